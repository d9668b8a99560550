import { mkdir, readdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { RunState } from "../notebook/run/run-state.ts";
import { planJob } from "../notebook/spark-plan.ts";
import { jobFiles } from "../spark/files.ts";
import { buildCommand, inputWarnings, submitCommand } from "../spark/instructions.ts";
import type { OpenedNotebook } from "./open-notebook.ts";
import type { CommandSession } from "./session.ts";

/** Writes the job's folder and prints its commands. A cell that failed fails the command. */
export async function writeSparkJob(
  { notebook }: OpenedNotebook,
  state: RunState,
  { engine, options, print, notify }: CommandSession,
  folder: string,
): Promise<void> {
  await refuseOthersFolder(folder);
  const job = await planJob(notebook, state, engine, options);
  for (const [name, text] of jobFiles(job)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text);
  }
  for (const { name, reason } of job.leftOut) notify(`Left out ${name}: ${reason}`);
  for (const warning of inputWarnings(job)) notify(warning);
  notify(`Wrote ${folder}. In that folder, build the JAR and run the job:`);
  print(`${buildCommand}\n${submitCommand(job)}`);
  if ([...state.steps.values()].some(({ failure }) => failure)) process.exitCode = 1;
}

/** An earlier export may be replaced, but not somebody's own README.md or job.py. */
async function refuseOthersFolder(folder: string): Promise<void> {
  const names = await readdir(folder).catch((cause: NodeJS.ErrnoException): string[] => {
    if (cause.code === "ENOENT") return [];
    throw new Error(`${folder} cannot be the job's folder: ${cause.message}`, { cause });
  });
  const isExport = names.includes("functions.js") && names.includes("job.py");
  const clash = ["README.md", "job.py", "functions.js", "jar"].find((name) => names.includes(name));
  if (clash && !isExport) {
    throw new Error(`${folder} has a ${clash} that is not from an export. Give another --output.`);
  }
}
