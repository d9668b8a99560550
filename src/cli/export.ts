import { resolve } from "node:path";
import { Option, type Command } from "commander";
import { kindOf } from "../notebook/cells/kinds.ts";
import { makeStudentCopy } from "../notebook/grading/student-copy.ts";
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
import { writeOutput } from "./write-output.ts";
import { addZoneOption, type ZoneFlags } from "./zone-option.ts";

/** Writes a notebook that has run to `output`, and says on standard error what it wrote. */
type Target = (
  opened: OpenedNotebook,
  state: RunState,
  session: CommandSession,
  output: string,
  flags: ExportFlags,
) => Promise<void>;

const targets = {
  html: writeReport,
  spark: async (opened, state, session, output) =>
    (await import("./spark-target.ts")).writeSparkJob(opened, state, session, output),
} satisfies Record<string, Target>;

interface ExportFlags extends DataFlags, SessionFlags, ZoneFlags {
  to: keyof typeof targets | "bundle";
  output: string;
  hideCode?: boolean;
  withoutSolutions?: boolean;
}

const examples = `
Examples:
  foldbook export latency.md --to html --output latency.html
  foldbook export latency.md --to spark --output job --data requests=tuesday.csv
  foldbook export latency.md --to bundle --output latency.zip`;

export function addExportCommand(program: Command): void {
  const to = new Option("--to <TARGET>", "what to make of it").choices([
    ...Object.keys(targets),
    "bundle",
  ]);
  const command = program
    .command("export")
    .description("write a notebook as an HTML report, a Spark job, or a bundle with its data")
    .argument("<NOTEBOOK>", "a notebook file, or a bundle")
    .addOption(to.makeOptionMandatory())
    .requiredOption("--output <PATH>", "where to write it")
    .option("--hide-code", "leave SQL and TypeScript out of the report")
    .option("--without-solutions", "export the copy for students; this runs the notebook");
  addZoneOption(command, "the notebook's");
  addDataOptions(addTimeoutOption(command)).addHelpText("after", examples).action(exportNotebook);
}

async function exportNotebook(path: string, flags: ExportFlags): Promise<void> {
  if (flags.hideCode && flags.to !== "html")
    throw new Error("--hide-code is only for --to html. Leave it out.");
  if (resolve(flags.output) === resolve(path)) {
    throw new Error(`${flags.output} is the notebook itself. Give another --output.`);
  }
  const opened = await openNotebook(path, flags);
  if (flags.withoutSolutions) opened.notebook = await studentCopy(opened, flags);
  const { to, output } = flags;
  if (to === "bundle") return (await import("./bundle-target.ts")).exportBundle(opened, output);
  await withSession(flags, async (session) => {
    const state = await runNotebook(opened, session);
    await targets[to](opened, state, session, output, flags);
  });
}

function studentCopy(opened: OpenedNotebook, flags: SessionFlags): Promise<Notebook> {
  return withSession(flags, async ({ engine, options, notify }) => {
    const { notebook, warnings } = await makeStudentCopy(opened, engine, options);
    for (const warning of warnings) notify(warning);
    return notebook;
  });
}

/** A failed cell shows its message in the report, and fails the command. */
async function writeReport(
  { notebook, warnings }: OpenedNotebook,
  state: RunState,
  { engine, options, notify }: CommandSession,
  output: string,
  { hideCode }: ExportFlags,
): Promise<void> {
  const { htmlReport } = await import("../ui/report/html-report.tsx");
  const html = await htmlReport(notebook, state, engine, { ...options, hideCode, warnings });
  await writeOutput(output, html);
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
