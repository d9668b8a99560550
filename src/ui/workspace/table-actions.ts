/** What the user can do to the tables that come from files. */
import type { Loaded } from "../../engine/engine.ts";
import type { NamedFile, ReadOptions } from "../../ingest/request.ts";
import * as edits from "../../notebook/edits.ts";
import {
  type DataFile,
  differsFrom,
  withFiles,
  withFingerprint,
} from "../../notebook/file-identity.ts";
import type { DataSource } from "../../notebook/notebook.ts";
import { dataStepId } from "../../notebook/run/step.ts";
import { freeTableName } from "../../notebook/table-names.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { Arrival } from "./arrival.ts";
import type { Snapshot, Workspace } from "./workspace.ts";

type Data = Pick<Snapshot, "notebook" | "files">;

export function withTable(
  { notebook, files: all }: Data,
  source: DataSource,
  files: NamedFile[],
): Data {
  return {
    notebook: edits.withSource(notebook, source),
    files: new Map(all).set(source.table, files),
  };
}

export function withoutTable({ notebook, files }: Data, table: string): Data {
  return {
    notebook: edits.withoutSource(notebook, table),
    files: new Map([...files].filter(([name]) => name !== table)),
  };
}

export function loadedTable({ runner }: Workspace, table: string): TableInfo | undefined {
  const step = runner.state.steps.get(dataStepId(table));
  return step?.status === "done" ? (step.output as Loaded).table : undefined;
}

export function noteArrival(workspace: Workspace, arrival: Arrival): void {
  workspace.setArrivals([...workspace.state.arrivals, arrival]);
}

/** Gives a table the files that it waits for, or others in their place. */
export function supplyFiles(workspace: Workspace, source: DataSource, given: DataFile[]): void {
  const position = ({ fingerprint }: DataFile): number =>
    source.fingerprints?.indexOf(fingerprint) ?? 0;
  const files = given.toSorted((a, b) => position(a) - position(b));
  const differs = differsFrom(source, files);
  const supplied = source.fingerprints && !differs ? source : withFiles(source, files);
  workspace.edit({ label: "File supplied" }, withTable(workspace.state, supplied, files));
  if (differs) noteArrival(workspace, { kind: "substituted", files, expected: source.files });
}

/**
 * Puts files in place of a table's own, or after them. Its name, reading options and cells stay.
 * `prepare` makes any other changes that are to be undone with this one.
 */
export async function updateTable(
  workspace: Workspace,
  source: DataSource,
  how: "replaced" | "added",
  incoming: NamedFile[],
  prepare: (data: Data) => Data = (data) => data,
): Promise<void> {
  const kept = how === "added" ? (workspace.state.files.get(source.table) ?? []) : [];
  const files = await Promise.all([...kept, ...incoming].map(withFingerprint));
  const repeated = files
    .slice(kept.length)
    .find(({ fingerprint }) =>
      files.slice(0, kept.length).some((it) => it.fingerprint === fingerprint),
    );
  if (repeated)
    throw new Error(
      `${source.table} has the rows of ${repeated.name} already, so nothing was added.`,
    );
  const before = loadedTable(workspace, source.table);
  const details = { label: how === "added" ? "Rows added" : "Data replaced", offersUndo: true };
  workspace.edit(details, withTable(prepare(workspace.state), withFiles(source, files), files));
  noteArrival(workspace, { kind: how, files, before });
}

export function setReadOptions(
  workspace: Workspace,
  source: DataSource,
  options: ReadOptions,
): void {
  const notebook = edits.withSource(workspace.state.notebook, { ...source, options });
  workspace.edit({ label: "Reading options changed" }, { notebook });
}

export function removeTable(workspace: Workspace, table: string): void {
  workspace.edit(
    { label: "Table removed", offersUndo: true },
    withoutTable(workspace.state, table),
  );
}

/** Why a table cannot have this name, if it cannot. */
export function nameProblem({ state }: Workspace, table: string, name: string): string | undefined {
  if (name === "") return "A table needs a name.";
  const isFree = freeTableName(name, edits.withoutSource(state.notebook, table)) === name;
  return isFree ? undefined : `Another table is named ${name}. Choose another name.`;
}

export function renameTable(workspace: Workspace, from: string, to: string): void {
  const { notebook, files } = workspace.state;
  workspace.edit(
    { label: "Table renamed", offersUndo: true },
    {
      notebook: edits.withSourceRenamed(notebook, from, to, workspace.columnsOf(from)),
      files: new Map([...files].map(([table, its]) => [table === from ? to : table, its])),
    },
  );
}
