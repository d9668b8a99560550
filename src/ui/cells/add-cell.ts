import { startingFunction } from "../../notebook/cells/function.ts";
import { newCell, type Cell, type KindName } from "../../notebook/cells/kinds.ts";
import { explaining } from "../../notebook/explain/follow-ups.ts";
import { suggestGrouping } from "../../notebook/group-by/suggest.ts";
import { isMeasure } from "../../values/columns.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** A new cell that already shows something, if there is data to show. */
async function startingCell({ engine, runner, state }: Workspace, kind: KindName): Promise<Cell> {
  const { tables, signatures, busy } = runner.state;
  if (kind === "function") return startingFunction(signatures);
  const newest = tables.find(({ name }) => name === state.notebook.data.at(-1)?.table);
  const table = newest ?? tables.find(({ columns }) => columns.some(isMeasure));
  if ((kind !== "group-by" && kind !== "compare" && kind !== "explain") || !table)
    return newCell(kind);
  // Suggesting takes a query, which would wait behind whatever is running.
  const plain = { table: table.name, value: table.columns.find(isMeasure)?.name ?? "", keys: [] };
  const grouping = busy ? plain : await suggestGrouping(engine, table).catch(() => plain);
  if (kind === "group-by") return newCell(kind, grouping);
  const { value, keys } = grouping;
  // Compare wants a few large groups, not one for each bucket of time.
  if (kind === "compare") return newCell(kind, { table: table.name, value, keys: keys.slice(-1) });
  return explaining(newCell("group-by", grouping));
}

export async function addCell(workspace: Workspace, kind: KindName, index: number): Promise<void> {
  const { visit } = workspace;
  const cell = await (kind === "lifecycle"
    ? import("../lifecycle/starting-cell.ts").then((it) => it.startingLifecycle(workspace))
    : startingCell(workspace, kind));
  if (workspace.visit === visit) workspace.insertCellsAt(index, [cell]);
}
