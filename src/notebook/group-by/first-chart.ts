import type { Engine } from "../../engine/engine.ts";
import type { TableInfo } from "../../values/rows.ts";
import { newCell } from "../cells/kinds.ts";
import type { CellEntry } from "../notebook.ts";
import type { GroupByCell } from "./settings.ts";
import { suggestGrouping } from "./suggest.ts";

/** The cell that a new file gets. */
export async function firstChart(engine: Engine, table: TableInfo): Promise<GroupByCell> {
  return newCell("group-by", {
    ...(await suggestGrouping(engine, table)),
    name: `${table.name}_groups`,
  });
}

/**
 * The table's first chart, if all its settings are still those that it would be given now. So this
 * needs no record of edits, and holds after a reload. Its name stays when its table is renamed.
 */
export async function untouchedFirstChart(
  engine: Engine,
  table: TableInfo,
  cells: CellEntry[],
): Promise<(CellEntry & { cell: GroupByCell }) | undefined> {
  const charts = cells.filter(
    (entry): entry is CellEntry & { cell: GroupByCell } =>
      entry.cell.kind === "group-by" &&
      entry.cell.table === table.name &&
      /_groups(_\d+)?$/.test(entry.cell.name),
  );
  if (charts.length === 0) return undefined;
  const suggested = await firstChart(engine, table).catch(() => undefined);
  return suggested && charts.find(({ cell }) => haveSameSettings(cell, suggested));
}

export function haveSameSettings(a: GroupByCell, b: GroupByCell): boolean {
  const [first, second] = [a, b].map((cell) =>
    JSON.stringify(newCell("group-by", { ...cell, name: "groups" })),
  );
  return first === second;
}
