import type { ZoneFlags } from "./zone-option.ts";
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Loaded } from "../engine/engine.ts";
import { toFailure } from "../engine/failure.ts";
import { mergeOptions, type NamedFile } from "../ingest/request.ts";
import { kindOf } from "../notebook/cells/kinds.ts";
import { parseNotebook } from "../notebook/file.ts";
import { type DataFile, isZip, withFiles, withFingerprint } from "../notebook/file-identity.ts";
import type { Notebook } from "../notebook/notebook.ts";
import { runOnce } from "../notebook/run/run-once.ts";
import type { RunState } from "../notebook/run/run-state.ts";
import { dataStepId, type DataFiles, stepsOf } from "../notebook/run/step.ts";
import { assignFiles, type OwnFiles } from "./assign-files.ts";
import { checkIdentity } from "./check-identity.ts";
import {
  type DataArgument,
  dataArguments,
  type DataFlags,
  noticeWithFlags,
  readOptions,
} from "./data-option.ts";
import { openFile, openPath } from "./open-path.ts";
import type { CommandSession } from "./session.ts";

export interface OpenedNotebook {
  notebook: Notebook;
  files: DataFiles;
  /** Of data that may not be what was meant. */
  warnings: string[];
}

const samplesFolder = fileURLToPath(new URL(/* @vite-ignore */ "../app/samples", import.meta.url));

/**
 * Reads a notebook file or a bundle, and finds its data: in `--data`, or else in the bundle or
 * beside the notebook. It warns on standard error of data that may not be what was meant.
 */
export async function openNotebook(
  path: string,
  flags: DataFlags & ZoneFlags,
): Promise<OpenedNotebook> {
  const { notebook, ownFiles } = await readNotebook(path);
  const given: DataArgument<DataFile>[] = [];
  for (const argument of await dataArguments(flags)) {
    given.push({ ...argument, files: await identify(argument.files) });
  }
  const readTables = stepsOf(notebook, new Map()).flatMap(({ links }) => [
    ...links.reads,
    ...links.changes,
  ]);
  const { assignments, others } = await assignFiles(notebook.data, given, readTables, ownFiles);
  const warnings = checkIdentity(assignments);
  for (const { table } of others) {
    if (notebook.data.length === 0 || readTables.includes(table.toLowerCase())) continue;
    warnings.push(
      `${table}: Warning: no cell reads this table. To use its data in place of the notebook's own, give --data TABLE=FILE, where TABLE is one of: ${notebook.data.map((source) => source.table).join(", ")}.`,
    );
  }
  for (const warning of warnings) console.error(warning);

  const tables = [
    ...assignments.map(({ source, files }) => ({ ...source, files })),
    ...others.map((other) => ({ ...other, options: {} })),
  ];
  const data = tables.map(({ table, options, files }) =>
    withFiles({ table, options: mergeOptions(options, readOptions(flags)) }, files),
  );
  return {
    notebook: { ...notebook, data, zone: flags.timeZone ?? notebook.zone },
    files: new Map(tables.map(({ table, files }) => [table, files])),
    warnings,
  };
}

/** Runs every cell, and passes on what was noticed. Throws if a file does not load. */
export async function runNotebook(
  { notebook, files }: OpenedNotebook,
  { engine, options, notify }: CommandSession,
): Promise<RunState> {
  const state = await runOnce(engine, notebook, files, options);
  for (const { table } of notebook.data) {
    const { failure, output } = state.steps.get(dataStepId(table)) ?? {};
    if (failure) throw new Error(failure.message);
    const { notices } = (output as Loaded).report;
    for (const notice of notices) notify(`${table}: ${noticeWithFlags(notice)}`);
  }
  for (const [index, { id, cell }] of notebook.cells.entries()) {
    const { output } = state.steps.get(id) ?? {};
    const notices = output ? kindOf(cell).notices?.(output) : [];
    for (const message of notices ?? []) notify(`Cell ${index + 1}: ${message}`);
  }
  return state;
}

async function readNotebook(path: string): Promise<{ notebook: Notebook; ownFiles: OwnFiles }> {
  const blob = await openFile(path);
  try {
    if (await isZip(blob)) {
      const { readBundle } = await import("../notebook/bundle/read.ts");
      const { notebook, files } = await readBundle(blob);
      return { notebook, ownFiles: async ({ table }, index) => [files.get(table)![index]] };
    }
    return { notebook: parseNotebook(await blob.text()), ownFiles: filesIn(dirname(path)) };
  } catch (cause) {
    throw new Error(`${path}: ${toFailure(cause).message}`, { cause });
  }
}

function filesIn(folder: string): OwnFiles {
  return async ({ files, sample }, index) => {
    const path = join(sample ? samplesFolder : folder, basename(files[index]));
    return existsSync(path) ? identify(await openPath(path)) : undefined;
  };
}

/** One at a time, since a folder may have thousands. */
async function identify(files: NamedFile[]): Promise<DataFile[]> {
  const identified: DataFile[] = [];
  for (const file of files) identified.push(await withFingerprint(file));
  return identified;
}
