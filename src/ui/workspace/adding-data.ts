import { tableNameFor } from "../../ingest/request.ts";
import {
  type FileGroup,
  groupFiles,
  joinGroups,
  refuseRepeats,
} from "../../notebook/file-groups.ts";
import {
  type DataFile,
  isPartOf,
  matchFiles,
  pastedName,
  withFiles,
} from "../../notebook/file-identity.ts";
import { firstChart } from "../../notebook/group-by/first-chart.ts";
import { type DataSource, emptyNotebook } from "../../notebook/notebook.ts";
import { freeTableName } from "../../notebook/table-names.ts";
import { until } from "../../values/observable.ts";
import type { Shelf } from "./shelf.ts";
import { loadedTable, noteArrival, supplyFiles, withTable } from "./table-actions.ts";
import { updateTable } from "./update-table.ts";
import type { Workspace } from "./workspace.ts";

export type Destination =
  { how: "new" } | { how: "replaced" | "added" | "supplied"; source: DataSource };

/** What only the user can say about files that come in. Undefined means that they cancelled. */
export interface Questions {
  stack(groups: FileGroup<DataFile>[]): Promise<boolean | undefined>;
  destination(files: DataFile[], likeliest: DataSource): Promise<Destination | undefined>;
}

/** Gives files to the tables that wait for them, and makes tables of the rest, asking where in doubt. */
export async function addFiles(shelf: Shelf, files: DataFile[], ask: Questions): Promise<void> {
  const { workspace } = shelf;
  await until(workspace, () => !workspace.state.opening || undefined);
  const matches = matchFiles(waitingSources(workspace), workspace.state.notebook.data, files);
  for (const [source, found] of matches) supplyFiles(workspace, source, found);

  const used = [...matches.values()].flat();
  for (const source of waitingSources(workspace)) {
    const parts = files.filter((file) => !used.includes(file) && isPartOf(source, file));
    if (parts.length > 0) supplyFiles(workspace, source, parts);
    used.push(...parts);
  }
  let groups = groupFiles(files.filter((file) => !used.includes(file)));
  const stack = groups.length > 1 && (await ask.stack(groups));
  if (stack === undefined) return;
  if (stack) {
    groups = [joinGroups(groups)];
    refuseRepeats(groups[0].files);
  }

  const earlier = workspace.state.notebook.data.map(({ table }) => table);
  for (const group of groups) {
    const likeliest = shelf.isLesson ? undefined : likeliestSource(workspace, group, earlier);
    const to: Destination | undefined = likeliest
      ? await ask.destination(group.files, likeliest)
      : { how: "new" };
    if (!to) continue;
    if (to.how === "new") addTable(shelf, group, !likeliest && groups.length === 1);
    else if (to.how === "supplied") supplyFiles(workspace, to.source, group.files);
    else await updateTable(shelf, to.source, to.how, group.files);
  }
}

function waitingSources({ state }: Workspace): DataSource[] {
  return state.notebook.data.filter(({ table }) => !state.files.has(table));
}

/** Of the tables named in `among`, one whose file had such a name or content, or that waits for one. */
function likeliestSource(
  workspace: Workspace,
  { files }: FileGroup<DataFile>,
  among: string[],
): DataSource | undefined {
  // A browser saves a second "sales.csv" as "sales (1).csv". A folder's files go by its name.
  const stem = (name: string): string =>
    tableNameFor(name.split("/")[0].replace(/ ?\(\d+\)(?=\.|$)/, "")).replace(/^part_\d.*/, "part");
  const stems = files.filter(({ name }) => name !== pastedName).map(({ name }) => stem(name));
  const isAlike = (source: DataSource): boolean =>
    source.files.some((name) => stems.includes(stem(name))) ||
    files.some(({ fingerprint }) => source.fingerprints?.includes(fingerprint));
  const waiting = waitingSources(workspace);
  const sources = workspace.state.notebook.data.filter(({ table }) => among.includes(table));
  return waiting.find(isAlike) ?? sources.find(isAlike) ?? waiting[0];
}

/** `offerOthers`: the user was not asked, so a notice may offer another table of the same columns. */
function addTable(
  shelf: Shelf,
  { table: wanted, files }: FileGroup<DataFile>,
  offerOthers: boolean,
): void {
  const { workspace } = shelf;
  const table = freeTableName(wanted, workspace.state.notebook);
  const source = withFiles({ table, options: { interpret: true } }, files);
  const series = { name: `adding ${table}`, until: Infinity };
  // Data dropped on an untouched lesson starts a notebook of its own, once it proves readable.
  if (shelf.isLesson) workspace.amend((data) => withTable(data, source, files));
  else workspace.edit({ label: "Table added", series }, withTable(workspace.state, source, files));
  if (offerOthers) noteArrival(workspace, { kind: "new", files });

  void shelf.attempt(async () => {
    const currentName = (): string | undefined =>
      [...workspace.state.files].find(([, its]) => its === files)?.[0];
    // It waits through failures, since other reading options may mend them.
    const loaded = await until(workspace.runner, () => {
      const name = currentName();
      return name === undefined ? null : loadedTable(workspace, name);
    });
    const cell = loaded && (await firstChart(workspace.engine, loaded).catch(() => undefined));
    if (!cell || currentName() !== loaded.name) return;
    if (shelf.isLesson) shelf.create(...ownData(workspace, wanted));
    workspace.insertCellsAt(workspace.state.notebook.cells.length, [cell], { series });
  });
}

/** A notebook of the files that were dropped on a lesson. */
function ownData({ state }: Workspace, title: string): Parameters<Shelf["create"]> {
  const data = state.notebook.data.filter((source) => !source.sample);
  return [
    { ...emptyNotebook(title), data },
    new Map(data.map(({ table }) => [table, state.files.get(table)!])),
  ];
}
