import type { Loaded } from "../../engine/engine.ts";
import type { GroupByOutput } from "../../notebook/cells/group-by.ts";
import type { CellEntry } from "../../notebook/notebook.ts";
import type { RunState } from "../../notebook/run/run-state.ts";
import { dataStepId } from "../../notebook/run/step.ts";
import { lineageOf, type Lineage } from "../../results/lineage.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";

export interface ShownTable extends TableInfo {
  columns: ColumnInfo[];
}

/** A cell's result with its units and estimates marked, found by way of the cells that it reads. */
export function describeColumns(
  table: TableInfo,
  cells: CellEntry[],
  { steps, tables }: RunState,
): ShownTable {
  const known = new Map<string, Lineage[]>();

  function columnsOf(name: string): Lineage[] {
    if (known.has(name)) return known.get(name)!;
    const found = [table, ...tables].find((each) => each.name.toLowerCase() === name);
    const names = found?.columns.map((column) => column.name.toLowerCase()) ?? [];
    // A cell that reads itself must not lead round for ever.
    known.set(name, []);
    const traced = found ? trace(found.name) : [];
    const lineages = names.map((name, index) => {
      const byPlace = traced.length === names.length && traced.every((each) => !each.fromStar);
      const { unit, quantity, estimate } =
        (byPlace ? traced[index] : traced.find((t) => t.name === name)) ?? {};
      return { name, unit, quantity, estimate };
    });
    known.set(name, lineages);
    return lineages;
  }

  function trace(name: string): Lineage[] {
    const loaded = steps.get(dataStepId(name))?.output as Loaded | undefined;
    if (loaded) return loaded.report.columns.map((c) => ({ ...c, name: c.name.toLowerCase() }));
    const { id = "", cell } = cells.find(({ cell }) => "name" in cell && cell.name === name) ?? {};
    if (cell?.kind === "sql") return lineageOf(cell.source, columnsOf);
    const grouped = cell?.kind === "group-by" && (steps.get(id)?.output as GroupByOutput);
    return grouped ? lineageOf(grouped.query.sql, columnsOf) : [];
  }

  const lineages = columnsOf(table.name.toLowerCase());
  const columns = table.columns.map((column, index) => {
    const { unit, quantity, estimate } = lineages[index];
    return { ...column, unit, quantity, estimate };
  });
  return { ...table, columns };
}
