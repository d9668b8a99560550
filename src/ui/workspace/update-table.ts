/** Replacing a table's files, and adding to them. */
import { toFailure } from "../../engine/failure.ts";
import type { NamedFile } from "../../ingest/request.ts";
import { withoutCell } from "../../notebook/edits.ts";
import { refuseRepeats } from "../../notebook/file-groups.ts";
import { withFiles, withFingerprint } from "../../notebook/file-identity.ts";
import { untouchedFirstChart } from "../../notebook/group-by/first-chart.ts";
import type { DataSource } from "../../notebook/notebook.ts";
import { stepsOf } from "../../notebook/run/step.ts";
import { tryFiles } from "../../notebook/try-files.ts";
import type { Shelf } from "./shelf.ts";
import {
  loadedTable,
  noteArrival,
  withoutTable,
  withTable,
  withTableRenamed,
} from "./table-actions.ts";
import type { Workspace } from "./workspace.ts";
import type { Snapshot } from "./workspace-state.ts";

/**
 * Puts files in place of a table's own, or after them, once they have proved readable. Its name,
 * reading options and cells stay. `from` is a table that held the files, and gives way.
 */
export async function updateTable(
  shelf: Shelf,
  source: DataSource,
  how: "replaced" | "added",
  incoming: NamedFile[],
  from?: string,
): Promise<void> {
  const { workspace } = shelf;
  const kept = how === "added" ? (workspace.state.files.get(source.table) ?? []) : [];
  const files = await Promise.all([...kept, ...incoming].map(withFingerprint));
  const doubts = await shelf
    .stoppable(async (task) => {
      refuseRepeats(files, kept.length);
      return tryFiles(workspace.engine, files, incoming, source.options, task);
    })
    .catch((cause: unknown) => {
      throw new Error(`${source.table} is unchanged. ${toFailure(cause).message}`, { cause });
    });
  if (!doubts) return;
  const leaving = from === undefined ? undefined : loadedTable(workspace, from);
  const chart =
    leaving &&
    (await untouchedFirstChart(workspace.engine, leaving, workspace.state.notebook.cells));
  if (!workspace.state.notebook.data.includes(source)) {
    throw new Error(`${source.table} changed meanwhile. Choose its file again.`);
  }
  const before = loadedTable(workspace, source.table);
  const data =
    from === undefined ? workspace.state : mergedInto(workspace, from, source.table, chart);
  workspace.edit(
    { label: how === "added" ? "Rows added" : "Data replaced", offersUndo: true },
    { drafts: data.drafts, ...withTable(data, withFiles(source, files), files) },
  );
  noteArrival(workspace, { kind: how, files, before, doubts });
}

/** Without one table, whose readers read the other. Its untouched chart goes too, unless a cell reads that. */
function mergedInto(
  workspace: Workspace,
  from: string,
  into: string,
  chart?: { id: string; cell: { name: string } },
): Snapshot {
  const { notebook, files, drafts } = workspace.state;
  const isUnused =
    chart && !stepsOf(notebook, files).some(({ links }) => links.reads.includes(chart.cell.name));
  const rest = { files, notebook: isUnused ? withoutCell(notebook, chart.id) : notebook };
  const without = { drafts, ...withoutTable(rest, from) };
  return withTableRenamed(without, from, into, workspace.columnsOf(from));
}
