import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Loaded } from "../engine/engine.ts";
import { toFailure } from "../engine/failure.ts";
import { mergeOptions, type LoadRequest } from "../ingest/request.ts";
import { parseNotebook } from "../notebook/file.ts";
import type { DataSource, Notebook } from "../notebook/notebook.ts";
import { runOnce } from "../notebook/run/run-once.ts";
import type { RunState } from "../notebook/run/run-state.ts";
import { dataStepId, type DataFiles } from "../notebook/run/step.ts";
import { loadRequests, type DataFlags } from "./data-option.ts";
import { readTextFile, type CommandSession } from "./session.ts";

export interface OpenedNotebook {
  notebook: Notebook;
  files: DataFiles;
}

const samplesFolder = fileURLToPath(new URL(/* @vite-ignore */ "../app/samples", import.meta.url));

/** Reads a notebook file and finds its data: in `--data`, or else beside the notebook. */
export async function openNotebook(path: string, flags: DataFlags): Promise<OpenedNotebook> {
  const notebook = await readNotebook(path);
  const given = await loadRequests(flags);
  const byName = (table: string): LoadRequest | undefined =>
    given.find((request) => request.table.toLowerCase() === table.toLowerCase());
  const spare = given.filter(
    (request) => !notebook.data.some(({ table }) => byName(table) === request),
  );
  const extra = new Set(spare);

  const requests: LoadRequest[] = [];
  for (const source of notebook.data) {
    const request =
      byName(source.table) ??
      spare.find(
        ({ files }) => files.map(({ name }) => name).join("/") === source.files.join("/"),
      ) ??
      (await findFiles(source, source.sample ? samplesFolder : dirname(path), flags));
    extra.delete(request);
    requests.push({
      table: source.table,
      files: request.files,
      options: mergeOptions(source.options, request.options),
    });
  }
  requests.push(...extra);

  const data = requests.map(({ table, files, options }) => ({
    table,
    files: files.map(({ name }) => name),
    options,
  }));
  return {
    notebook: { ...notebook, data },
    files: new Map(requests.map(({ table, files }) => [table, files])),
  };
}

/** Runs every cell, and passes on what was noticed in the data. Throws if a file does not load. */
export async function runNotebook(
  { notebook, files }: OpenedNotebook,
  { engine, options, notify }: CommandSession,
): Promise<RunState> {
  const state = await runOnce(engine, notebook, files, options);
  for (const { table } of notebook.data) {
    const { failure, output } = state.steps.get(dataStepId(table)) ?? {};
    if (failure) throw new Error(failure.message);
    for (const { message } of (output as Loaded).report.notices) notify(`${table}: ${message}`);
  }
  return state;
}

async function readNotebook(path: string): Promise<Notebook> {
  const text = await readTextFile(path);
  try {
    return parseNotebook(text);
  } catch (cause) {
    throw new Error(`${path}: ${toFailure(cause).message}`, { cause });
  }
}

async function findFiles(
  { table, files }: DataSource,
  folder: string,
  flags: DataFlags,
): Promise<LoadRequest> {
  const paths = files.map((name) => join(folder, basename(name)));
  const missing = paths.filter((path) => !existsSync(path)).map((path) => basename(path));
  if (missing.length > 0) {
    throw new Error(
      `The table ${table} needs ${missing.join(", ")}. Put the data beside the notebook, or give --data ${table}=FILE.`,
    );
  }
  const [request] = await loadRequests({ ...flags, data: paths.map((path) => `found=${path}`) });
  return request;
}
