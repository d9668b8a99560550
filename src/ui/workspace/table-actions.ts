/** What the user can do to the tables that come from files. */
import type { Loaded } from "../../engine/engine.ts";
import type { NamedFile } from "../../ingest/request.ts";
import { asLastRun } from "../../notebook/drafts.ts";
import * as edits from "../../notebook/edits.ts";
import {
  type DataFile,
  differsFrom,
  isPartOf,
  ownFiles,
  withFiles,
} from "../../notebook/file-identity.ts";
import type { DataSource } from "../../notebook/notebook.ts";
import { dataStepId, interpretedSource } from "../../notebook/run/step.ts";
import { freeTableName } from "../../notebook/table-names.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { Arrival } from "./arrival.ts";
import type { Workspace } from "./workspace.ts";
import type { Snapshot } from "./workspace-state.ts";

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

/** Writes the interpretations that loads have accepted into their tables' options. Says if any did. */
export function keepInterpretations(workspace: Workspace): boolean {
  const { state, runner } = workspace;
  const interpreted = new Map<DataSource, DataSource>();
  for (const source of state.notebook.data) {
    const step = runner.state.steps.get(dataStepId(source.table));
    if (step?.status !== "done") continue;
    const updated = interpretedSource(source, step.output as Loaded);
    if (updated !== source) interpreted.set(source, updated);
  }
  if (interpreted.size === 0) return false;
  workspace.amend(({ notebook }) => ({
    notebook: { ...notebook, data: notebook.data.map((it) => interpreted.get(it) ?? it) },
  }));
  return true;
}

export function noteArrival(workspace: Workspace, arrival: Arrival): void {
  workspace.setArrivals([...workspace.state.arrivals, arrival]);
}

/** The files that have come for a table which still waits for others. */
export function earlyFiles(arrivals: Arrival[], source: DataSource): DataFile[] {
  const early = arrivals.findLast((it) => it.kind === "early" && it.table === source.table);
  return early?.kind === "early" ? early.files : [];
}

/** Gives a table the files that it waits for, or others in their place. It may get its own one by one. */
export function supplyFiles(workspace: Workspace, source: DataSource, given: DataFile[]): void {
  const areOwn = given.every((file) => isPartOf(source, file));
  const early = earlyFiles(workspace.state.arrivals, source);
  const all = [
    ...early.filter((file) => !given.some((it) => it.fingerprint === file.fingerprint)),
    ...given,
  ];
  const own = ownFiles(source, all);
  if (areOwn && own.includes(undefined)) {
    return noteArrival(workspace, { kind: "early", table: source.table, files: all });
  }
  const files = areOwn ? (own as DataFile[]) : all;
  const supplied = differsFrom(source, files)
    ? { ...withFiles(source, files), standsInFor: source.standsInFor ?? source.files }
    : source.fingerprints
      ? source
      : withFiles(source, files);
  workspace.edit({ label: "File supplied" }, withTable(workspace.state, supplied, files));
}

/** Ends the warning that a table's files are not those that the notebook was made with. */
export function acceptStandIn(workspace: Workspace, source: DataSource): void {
  const notebook = edits.withSource(workspace.state.notebook, {
    ...source,
    standsInFor: undefined,
  });
  workspace.edit({ label: "Warning dismissed" }, { notebook });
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

/** Renames a table wherever cells read it. Code that was typed and not run stays so. */
export function withTableRenamed(
  data: Snapshot,
  from: string,
  to: string,
  columns: string[],
): Snapshot {
  const { notebook, files, drafts } = data;
  const lastRun = edits.withSourceRenamed(asLastRun(notebook, drafts), from, to, columns);
  return {
    notebook: edits.withSourceRenamed(notebook, from, to, columns),
    files: new Map([...files].map(([table, its]) => [table === from ? to : table, its])),
    drafts: new Map(lastRun.cells.filter(({ id }) => drafts.has(id)).map((it) => [it.id, it])),
  };
}

export function renameTable(workspace: Workspace, from: string, to: string): void {
  workspace.edit(
    { label: "Table renamed", offersUndo: true },
    withTableRenamed(workspace.state, from, to, workspace.columnsOf(from)),
  );
}
