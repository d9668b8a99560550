import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { Option, type Command } from "commander";
import { defaultPartitions, maxPartitions } from "../engine/engine.ts";
import { exportRows, formatOfFile, type ExportFormat } from "../results/export/formats.ts";
import { rowsInZone, withZone } from "../values/column-zone.ts";
import { formatCount } from "../values/plural.ts";
import type { Rows } from "../values/rows.ts";
import { defaultZone } from "../values/time-zone.ts";
import { repeated, wholeNumber } from "./arguments.ts";
import { addDataOptions, loadRequests, type DataFlags } from "./data-option.ts";
import { describeFailure } from "./failure.ts";
import { addTimeoutOption, withSession, type SessionFlags } from "./session.ts";
import { textTable } from "./text-table.ts";
import { addZoneOption, type ZoneFlags } from "./zone-option.ts";

type Format = "table" | ExportFormat;

interface QueryFlags extends DataFlags, SessionFlags, ZoneFlags {
  functions?: string[];
  partitions: number;
  format?: Format;
  output?: string;
}

const examples = `
Examples:
  foldbook query "SELECT key, tdigest_median(value) FROM data GROUP BY key" --data data.csv
  foldbook query "SELECT myAverage(salary) FROM staff" --data staff=2024.jsonl --functions mine.ts
  foldbook query "SELECT day, tdigest_build(ms) AS digest FROM log GROUP BY day" \\
    --data log.csv.gz --output digests.parquet`;

export function addQueryCommand(program: Command): void {
  const command = program
    .command("query")
    .description("run SQL over files and print the last statement's rows")
    .argument("<SQL>", "one or more statements")
    .option("--functions <FILE.ts>", "make a file's exported functions callable", repeated)
    .option(
      "--partitions <N>",
      "how many partitions to fold",
      wholeNumber(1, maxPartitions),
      defaultPartitions,
    )
    .addOption(
      new Option("--format <FORMAT>", "how to print the rows (default: table)").choices([
        "table",
        "csv",
        "json",
      ]),
    )
    .option("--output <FILE>", "write a .csv, .tsv, .json or .parquet file instead");
  addZoneOption(command, defaultZone);
  addDataOptions(addTimeoutOption(command)).addHelpText("after", examples).action(query);
}

async function query(sql: string, flags: QueryFlags): Promise<void> {
  const format = chooseFormat(flags);
  const { timeZone: zone = defaultZone } = flags;
  const requests = await loadRequests(flags);
  const rows = await withSession(flags, async ({ engine, options, load, define, notify }) => {
    for (const path of flags.functions ?? []) await define(path);
    await load(requests);
    options.onProgress({ step: "Running the query" });
    return engine
      .query(sql, { ...options, partitions: flags.partitions, zone, onNotice: notify })
      .catch((cause) => {
        throw new Error(describeFailure(cause, sql), { cause });
      });
  });
  await write({ ...rows, rows: rowsInZone(withZone(rows, zone)) }, format, flags.output);
}

function chooseFormat({ format, output }: QueryFlags): Format {
  if (output === undefined) return format ?? "table";
  const implied = formatOfFile(output);
  if (implied && format && implied !== format) {
    throw new Error(`${output} would be ${implied}, but --format says ${format}. Leave it out.`);
  }
  const chosen = implied ?? format;
  if (chosen) return chosen;
  throw new Error(`End ${output} in .csv, .tsv, .json or .parquet, or give --format.`);
}

async function write(rows: Rows, format: Format, path?: string): Promise<void> {
  const pieces = format === "table" ? [`${textTable(rows)}\n`] : exportRows(rows, format);
  if (path === undefined) return pipeline(pieces, process.stdout, { end: false });
  await pipeline(pieces, createWriteStream(path)).catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.code === "ENOENT" ? "its folder does not exist" : cause.message;
    throw new Error(`${path} could not be written: ${reason}.`, { cause });
  });
  console.error(`Wrote ${formatCount(rows.rows.length, "row")} to ${path}.`);
}
