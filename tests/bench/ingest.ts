/** Prints the tables on loading in docs/performance.md. `node`, `log`, `memory` or `chromium` as an argument runs only that part. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { accessLog, shapes, writeLines } from "./ingest/files.ts";
import { loadInChromium } from "./ingest/in-chromium.ts";
import { printMemoryTable } from "./ingest/memory.ts";

const [only] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "foldbook-"));
const [small, large] = [join(folder, "small.csv"), join(folder, "large.csv")];
const size = () => `${Math.round(statSync(large).size / 1e6)} MB`;
const printRow = (...cells: string[]) => console.log(`| ${cells.join(" | ")} |`);

function measure(reader: string, rows: number): { seconds: number; megabytes: number } {
  const script = fileURLToPath(new URL("ingest/measure.ts", import.meta.url));
  const output = execFileSync(process.execPath, [
    ...process.execArgv,
    script,
    reader,
    small,
    large,
  ]);
  const result = JSON.parse(output.toString());
  if (result.rows !== rows) throw new Error(`${reader} read ${result.rows} of ${rows} rows.`);
  return result;
}

function compare(shape: string, rows: number) {
  writeLines(small, shapes[shape], { rows: 100_000 });
  writeLines(large, shapes[shape], { rows });
  const runs = [1, 2].map(() => [measure("foldbook", rows), measure("read_csv", rows)]);
  const [ours, theirs] = [0, 1].map(
    (reader) => runs.map((run) => run[reader]).sort((a, b) => a.seconds - b.seconds)[0],
  );
  printRow(
    shape,
    rows.toLocaleString("en-US"),
    size(),
    ...[ours, theirs].map(({ seconds }) => `${seconds.toFixed(2)} s`),
    (ours.seconds / theirs.seconds).toFixed(2),
    ...[ours, theirs].map(({ megabytes }) => `${Math.round(megabytes)} MB`),
  );
}

/** An access log against CSV of the same size, both through Foldbook's reader. */
function compareLog(bytes: number) {
  console.log();
  printRow("File", "Rows", "Size", "Foldbook", "Ratio to CSV");
  printRow("---", ...Array(4).fill("--:"));
  let csvSeconds: number | undefined;
  for (const [name, shape] of [
    ["request log, CSV", shapes["request log"]],
    ["access log", accessLog],
  ] as const) {
    writeLines(small, shape, { bytes: 5e6 });
    const rows = writeLines(large, shape, { bytes });
    const seconds = Math.min(...[1, 2].map(() => measure("foldbook", rows).seconds));
    const ratio = (seconds / (csvSeconds ??= seconds)).toFixed(2);
    printRow(name, rows.toLocaleString("en-US"), size(), `${seconds.toFixed(2)} s`, ratio);
  }
}

try {
  if (only !== "node" && only !== "log" && !existsSync("dist/app"))
    throw new Error("First run: npm run build");
  console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}\n`);
  if (!only || only === "node") {
    printRow(
      "File",
      "Rows",
      "Size",
      "Foldbook",
      "`read_csv`",
      "Ratio",
      "Memory",
      "`read_csv` memory",
    );
    printRow("---", ...Array(7).fill("--:"));
    for (const millions of [1, 3, 10]) compare("request log", millions * 1e6);
    for (const shape of ["17-digit doubles", "quoted text"]) compare(shape, 1e6);
  }
  if (!only || only === "log") compareLog(150e6);
  if (!only || only === "memory") printMemoryTable(folder);
  if (!only || only === "chromium") {
    const rows = writeLines(large, shapes["request log"], { bytes: 500e6 });
    const { loaded, charted, version } = await loadInChromium(large, rows);
    console.log(
      `\nIn Chromium ${parseInt(version)}, a request log of ${size()} and ${rows.toLocaleString("en-US")} ` +
        `rows is loaded after ${loaded.toFixed(1)} s and charted after ${charted.toFixed(1)} s.`,
    );
  }
} finally {
  rmSync(folder, { recursive: true });
}
