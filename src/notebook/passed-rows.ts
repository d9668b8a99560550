// The real rows that a notebook passes to an aggregate, for the law checker.
import { findByName } from "../values/columns.ts";
import { quoteName } from "../values/quote.ts";
import type { TableInfo } from "../values/rows.ts";
import { drawsIn, type PassedQuery } from "./call-rows.ts";
import { groupByQuery } from "./group-by/query.ts";
import type { CellEntry, Notebook } from "./notebook.ts";
import type { RunState } from "./run/run-state.ts";

const mostCalls = 4;

/** For the first few different calls of an aggregate, in cells that have run or failed. */
export function passedQueries(
  name: string,
  { cells, zone }: Notebook,
  { steps, tables }: RunState,
): PassedQuery[] {
  const queries = new Map<string, PassedQuery>();
  for (const { id, cell } of cells) {
    const status = steps.get(id)?.status;
    if (status !== "done" && status !== "failed") continue;
    const description = `real rows from ${"name" in cell ? cell.name : "a Lifecycle cell"}`;
    for (const sql of drawsIn(() => sqlOf(cell, tables), name.toLowerCase())) {
      if (!queries.has(sql)) queries.set(sql, { description, sql, zone });
    }
  }
  return [...queries.values()].slice(0, mostCalls);
}

function sqlOf(cell: CellEntry["cell"], tables: TableInfo[]): string {
  if (cell.kind === "sql") return cell.source;
  const table = "table" in cell && findByName(tables, cell.table);
  if (table && cell.kind === "group-by") return groupByQuery(cell, table).sql;
  if (!table || cell.kind !== "lifecycle" || cell.example) return "";
  const args = cell.arguments.map((arg) => (typeof arg === "number" ? arg : quoteName(arg)));
  return `SELECT ${quoteName(cell.function)}(${args.join(", ")}) FROM ${quoteName(table.name)}`;
}
