import type { Command } from "commander";
import type { CheckRequest } from "../functions/check.ts";
import { type CheckReport, verdictInWords } from "../functions/laws/report.ts";
import { drawPassedRows } from "../notebook/call-rows.ts";
import type { FunctionOutput } from "../notebook/cells/function.ts";
import { drawRows } from "../notebook/lifecycle/draw-rows.ts";
import { passedQueries } from "../notebook/passed-rows.ts";
import { repeated, wholeNumber } from "./arguments.ts";
import { addDataOptions, type DataFlags, loadRequests } from "./data-option.ts";
import { type OpenedNotebook, openNotebook, runNotebook } from "./open-notebook.ts";
import {
  addTimeoutOption,
  type CommandSession,
  type SessionFlags,
  withSession,
} from "./session.ts";

interface CheckFlags extends DataFlags, SessionFlags {
  column?: string[];
  seed?: number;
  strict?: boolean;
}

const examples = `
Examples:
  foldbook check mine.ts                                      (on made-up inputs)
  foldbook check mine.ts --data staff.csv --column salary     (on your own values)
  foldbook check pay.md --strict                              (also on the rows that its cells pass)`;

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("test each exported aggregate against the laws; fails if one breaks")
    .argument("<FILE>", "a .ts file that exports aggregates, a notebook or a bundle")
    .option("--strict", "also fail if an aggregate is not checked")
    .option("--column <NAME>", "a column of --data to draw from; one for each argument", repeated)
    .option("--seed <N>", "draw other inputs (default: 1)", wholeNumber(0, 2 ** 31 - 1));
  addDataOptions(addTimeoutOption(command)).addHelpText("after", examples).action(check);
}

async function check(path: string, flags: CheckFlags): Promise<void> {
  const isNotebook = /\.(md|markdown|zip)$/i.test(path);
  if (isNotebook && flags.column) {
    throw new Error(
      "A notebook is checked on the columns that its cells pass. Leave out --column.",
    );
  }
  const opened = isNotebook ? await openNotebook(path, flags) : undefined;
  await withSession(flags, async (session) => {
    const requests = await (opened
      ? notebookRequests(opened, session)
      : fileRequests(path, flags, session));
    if (requests.length === 0 && !process.exitCode) {
      throw new Error(`${path} exports no aggregate. Write export const name = aggregator({ … }).`);
    }
    for (const request of requests) {
      const report = await session.engine.check({ ...request, seed: flags.seed }, session.options);
      session.print(describe(report));
      if (flags.strict ? report.verdict !== "holds" : report.verdict === "broken")
        process.exitCode = 1;
    }
  });
}

async function fileRequests(
  path: string,
  flags: CheckFlags,
  session: CommandSession,
): Promise<CheckRequest[]> {
  const aggregates = (await session.define(path)).filter(({ form }) => form !== "udf");
  const rows = await chosenRows(flags, session);
  // An aggregate of fewer arguments takes the first columns.
  return aggregates.map(({ name, arity }) => ({
    name,
    rows: rows?.map((row) => row.slice(0, arity.max)),
  }));
}

/** The aggregates of its Function cells. A cell that does not load fails the check. */
async function notebookRequests(
  opened: OpenedNotebook,
  session: CommandSession,
): Promise<CheckRequest[]> {
  const { notebook } = opened;
  const state = await runNotebook(opened, session);
  const requests: CheckRequest[] = [];
  for (const [index, { id, cell }] of notebook.cells.entries()) {
    if (cell.kind !== "function") continue;
    const { failure, output } = state.steps.get(id) ?? {};
    if (failure) {
      session.notify(`Cell ${index + 1}, Function, failed: ${failure.message}`);
      process.exitCode = 1;
      continue;
    }
    for (const { name, form } of (output as FunctionOutput).signatures) {
      if (form === "udf") continue;
      const queries = passedQueries(name, notebook, state);
      requests.push({
        name,
        passed: await drawPassedRows(session.engine, queries, session.options),
      });
    }
  }
  return requests;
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
