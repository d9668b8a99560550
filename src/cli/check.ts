import type { Command } from "commander";
import { type CheckReport, verdictInWords } from "../functions/laws/report.ts";
import { drawRows } from "../notebook/lifecycle/draw-rows.ts";
import { repeated, wholeNumber } from "./arguments.ts";
import { addDataOptions, type DataFlags, loadRequests } from "./data-option.ts";
import {
  addTimeoutOption,
  type CommandSession,
  type SessionFlags,
  withSession,
} from "./session.ts";

interface CheckFlags extends DataFlags, SessionFlags {
  column?: string[];
  seed?: number;
}

const examples = `
Examples:
  foldbook check mine.ts                                      (on made-up inputs)
  foldbook check mine.ts --data staff.csv --column salary     (on your own values)`;

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("test each exported aggregate against the laws; fails if one breaks")
    .argument("<FILE.ts>", "a file that exports aggregates")
    .option("--column <NAME>", "a column of --data to draw from; one for each argument", repeated)
    .option("--seed <N>", "draw other inputs (default: 1)", wholeNumber(0, 2 ** 31 - 1));
  addDataOptions(addTimeoutOption(command)).addHelpText("after", examples).action(check);
}

async function check(path: string, flags: CheckFlags): Promise<void> {
  await withSession(flags, async (session) => {
    const aggregates = (await session.define(path)).filter(({ form }) => form !== "udf");
    if (aggregates.length === 0) {
      throw new Error(`${path} exports no aggregate. Write export const name = aggregator({ … }).`);
    }
    const rows = await chosenRows(flags, session);
    for (const { name, arity } of aggregates) {
      // An aggregate of fewer arguments takes the first columns.
      const own = rows?.map((row) => row.slice(0, arity.max));
      const report = await session.engine.check(
        { name, rows: own, seed: flags.seed },
        session.options,
      );
      session.print(describe(report));
      if (report.verdict === "broken") process.exitCode = 1;
    }
  });
}

async function chosenRows(
  flags: CheckFlags,
  session: CommandSession,
): Promise<unknown[][] | undefined> {
  if (!flags.data && !flags.column) return undefined;
  const requests = await loadRequests(flags);
  if (requests.length !== 1 || !flags.column) {
    throw new Error("To check on your own values, give one table with --data, and its --column.");
  }
  await session.load(requests);
  const { engine, options } = session;
  const [table] = await engine.tables();
  return (await drawRows(engine, table, { arguments: flags.column }, options)).map(
    ({ args }) => args,
  );
}

function describe(report: CheckReport): string {
  const { name, verdict, laws, inputs, note } = report;
  const lines = [
    `${name} ${verdictInWords(report)}${verdict === "unchecked" ? "" : `, on ${inputs}`}.`,
  ];
  for (const law of verdict === "broken" ? laws : []) {
    lines.push(`  ${law.holds ? "holds " : "BROKEN"}  ${law.statement}`);
    if (!law.holds) lines.push(`          ${law.counterExample.explanation}`);
  }
  return [...lines, ...(note ? [`  ${note}`] : [])].join("\n");
}
