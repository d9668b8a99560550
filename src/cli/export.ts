import { writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { Option, type Command } from "commander";
import { kindOf } from "../notebook/cells/kinds.ts";
import type { Notebook } from "../notebook/notebook.ts";
import type { RunState } from "../notebook/run/run-state.ts";
import { addDataOptions, type DataFlags } from "./data-option.ts";
import { openNotebook, runNotebook, type OpenedNotebook } from "./open-notebook.ts";
import {
  addTimeoutOption,
  withSession,
  type CommandSession,
  type SessionFlags,
} from "./session.ts";

/** Writes a notebook that has run to `output`, and says on standard error what it wrote. */
type Target = (
  opened: OpenedNotebook,
  state: RunState,
  session: CommandSession,
  output: string,
) => Promise<void>;

const targets = {
  html: writeReport,
  spark: async (...args) => (await import("./spark-target.ts")).writeSparkJob(...args),
} satisfies Record<string, Target>;

interface ExportFlags extends DataFlags, SessionFlags {
  to: keyof typeof targets;
  output: string;
}

const examples = `
Examples:
  foldbook export latency.md --to html --output latency.html
  foldbook export latency.md --to spark --output job --data requests=tuesday.csv`;

export function addExportCommand(program: Command): void {
  const to = new Option("--to <TARGET>", "what to make of it").choices(Object.keys(targets));
  const command = program
    .command("export")
    .description("run a notebook and write it as an HTML report or a Spark job")
    .argument("<NOTEBOOK>", "a notebook file")
    .addOption(to.makeOptionMandatory())
    .requiredOption("--output <PATH>", "where to write it");
  addDataOptions(addTimeoutOption(command)).addHelpText("after", examples).action(exportNotebook);
}

async function exportNotebook(path: string, flags: ExportFlags): Promise<void> {
  if (resolve(flags.output) === resolve(path)) {
    throw new Error(`${flags.output} is the notebook itself. Give another --output.`);
  }
  const opened = await openNotebook(path, flags);
  await withSession(flags, async (session) => {
    const state = await runNotebook(opened, session);
    await targets[flags.to](opened, state, session, flags.output);
  });
}

/** A failed cell shows its message in the report, and fails the command. */
async function writeReport(
  { notebook }: OpenedNotebook,
  state: RunState,
  { engine, notify }: CommandSession,
  output: string,
): Promise<void> {
  const { htmlReport } = await import("../ui/report/html-report.tsx");
  const html = await htmlReport(notebook, state, engine);
  await writeFile(output, html).catch((cause: NodeJS.ErrnoException) => {
    const reason = { ENOENT: "its folder does not exist", EISDIR: "it is a folder" }[cause.code!];
    throw new Error(`${output} could not be written: ${reason ?? cause.message}.`, { cause });
  });
  for (const failure of failuresOf(notebook, state)) {
    notify(failure);
    process.exitCode = 1;
  }
  notify(`Wrote ${output}.`);
}

function failuresOf({ cells }: Notebook, { steps }: RunState): string[] {
  return cells.flatMap(({ id, cell }, index) => {
    const failure = steps.get(id)?.failure;
    return failure ? [`Cell ${index + 1}, ${kindOf(cell).label}, failed: ${failure.message}`] : [];
  });
}
