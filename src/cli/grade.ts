import { pipeline } from "node:stream/promises";
import { type Command, Option } from "commander";
import { createEngine } from "../engine/create-engine.ts";
import { confinedHost } from "../engine/hosts/confined-host.ts";
import { grade, type Mark, marksAsRows } from "../notebook/grading/grade.ts";
import { exportRows } from "../results/export/formats.ts";
import { seconds } from "./arguments.ts";
import { addDataOptions, type DataFlags } from "./data-option.ts";
import { openNotebook } from "./open-notebook.ts";
import { openFile } from "./open-path.ts";
import { ProgressLine } from "./progress-line.ts";
import { textTable } from "./text-table.ts";

interface GradeFlags extends DataFlags {
  format: "table" | "csv" | "json";
  timeout?: number;
}

const help = `
Examples:
  foldbook grade week1.md handed-in/*.md
  foldbook grade week1.zip handed-in/*.md --format csv > marks.csv

Only the answers are taken from a submission. The checks and the data are the assignment's.

Students' functions run in a process that may not use files or start programs, inside a context
that has no network functions. Their SQL has no files or network either. Node does not promise
that its guards hold against a determined attacker, and before version 25 only the context keeps
code off the network. If you suspect an attack, mark in the app, which has the browser's sandbox.`;

export function addGradeCommand(program: Command): void {
  const format = new Option("--format <FORMAT>", "how to print the marks")
    .choices(["table", "csv", "json"])
    .default("table");
  const command = program
    .command("grade")
    .description("mark students' notebooks by an assignment's exercises")
    .argument("<ASSIGNMENT>", "the teacher's notebook file, or a bundle")
    .argument("<SUBMISSION...>", "students' notebook files or bundles")
    .addOption(format)
    .option("--timeout <SECONDS>", "fail an answer after this long (default: 15 or more)", seconds);
  addDataOptions(command).addHelpText("after", help).action(printMarks);
}

async function printMarks(path: string, paths: string[], flags: GradeFlags): Promise<void> {
  const assignment = await openNotebook(path, flags);
  const submissions = paths.map((file) => ({ file, open: () => openFile(file) }));
  const line = new ProgressLine(process.stderr);
  // Exiting ends the confined process too, which a loop would otherwise keep alive.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(1));
  const marks: Mark[] = [];
  try {
    const marking = grade(assignment, submissions, {
      startEngine: () => createEngine(confinedHost()),
      seconds: flags.timeout,
      onProgress: (progress) => line.show(progress),
      onWarning(warning) {
        line.clear();
        console.error(warning);
      },
    });
    for await (const mark of marking) marks.push(mark);
  } finally {
    line.clear();
  }
  const rows = marksAsRows(marks);
  const { format } = flags;
  const pieces = format === "table" ? [`${textTable(rows)}\n`] : exportRows(rows, format);
  await pipeline(pieces, process.stdout, { end: false });
}
