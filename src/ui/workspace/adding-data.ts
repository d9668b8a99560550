import type { Loaded } from "../../engine/engine.ts";
import type { NamedFile } from "../../ingest/request.ts";
import { newCell } from "../../notebook/cells/kinds.ts";
import { withSource } from "../../notebook/edits.ts";
import type { FileGroup } from "../../notebook/file-groups.ts";
import { suggestGrouping } from "../../notebook/group-by/suggest.ts";
import { emptyNotebook, type DataSource } from "../../notebook/notebook.ts";
import { dataStepId } from "../../notebook/run/step.ts";
import { freeTableName } from "../../notebook/table-names.ts";
import type { Shelf } from "./shelf.ts";
import type { Workspace } from "./workspace.ts";

/** Gives files to the tables that are waiting for them by name, and returns the rest. */
export function supplyMissing(workspace: Workspace, files: NamedFile[]): NamedFile[] {
  const used = new Set<NamedFile>();
  for (const source of workspace.state.notebook.data) {
    const found = source.files.flatMap((name) => files.find((file) => file.name === name) ?? []);
    if (workspace.state.files?.has(source.table) || found.length < source.files.length) continue;
    supply(workspace, source, found);
    for (const file of found) used.add(file);
  }
  return files.filter((file) => !used.has(file));
}

/** Gives a table other files. */
export function supply(
  workspace: Workspace,
  { table, options }: DataSource,
  files: NamedFile[],
): void {
  workspace.putSource({ table, files: files.map((file) => file.name), options }, files);
}

/** Loads each group of files as a table, and charts it in a new Group by cell. */
export async function addTables(shelf: Shelf, groups: FileGroup[]): Promise<void> {
  const { workspace } = shelf;
  await until(workspace, () => workspace.state.files);
  // Data dropped on an untouched lesson starts a notebook of its own, once it proves readable.
  const onLesson = (): boolean => shelf.state.address?.kind === "lesson";
  const tables: string[] = [];
  for (const { table: wanted, files } of groups) {
    const { notebook, files: all } = workspace.state;
    const table = freeTableName(wanted, notebook);
    const source = { table, files: files.map((file) => file.name), options: {} };
    if (onLesson())
      workspace.show({
        notebook: withSource(notebook, source),
        files: new Map(all).set(table, files),
      });
    else workspace.putSource(source, files);
    tables.push(table);
  }

  const chart = async (table: string, wanted: string): Promise<void> => {
    const loaded = await whenLoaded(workspace, table);
    if (!loaded) return;
    const grouping = await suggestGrouping(workspace.engine, loaded.table);
    const { notebook, files = new Map<string, NamedFile[]>() } = workspace.state;
    if (!notebook.data.some((source) => source.table === table)) return;
    if (onLesson()) {
      const data = notebook.data.filter((source) => !source.sample);
      shelf.create(
        { ...emptyNotebook(wanted), data },
        new Map([...files].filter(([name]) => data.some((source) => source.table === name))),
      );
    }
    workspace.insertCell(newCell("group-by", { ...grouping, name: `${table}_groups` }));
  };
  await shelf.attempt(() =>
    Promise.all(tables.map((table, index) => chart(table, groups[index].table))),
  );
}

/** Waits through failures, since other reading options may mend them. Null if the table is removed. */
function whenLoaded({ runner }: Workspace, table: string): Promise<Loaded | null> {
  return until(runner, () => {
    const step = runner.state.steps.get(dataStepId(table));
    if (!step) return null;
    return step.status === "done" ? (step.output as Loaded) : undefined;
  });
}

function until<Found>(
  source: Pick<Workspace, "subscribe">,
  find: () => Found | undefined,
): Promise<Found> {
  return new Promise((resolve) => {
    const look = (): void => {
      const found = find();
      if (found === undefined) return;
      unsubscribe();
      resolve(found);
    };
    const unsubscribe = source.subscribe(look);
    look();
  });
}
