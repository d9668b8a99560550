import { builtInsOnly, type Engine, type TaskOptions } from "../../engine/engine.ts";
import { findByName, requireColumn } from "../../values/columns.ts";
import { quoteName } from "../../values/quote.ts";
import type { TableInfo } from "../../values/rows.ts";
import { inFormsWords } from "../form-errors.ts";
import type { Argument } from "./settings.ts";

export interface DrawnRow {
  /** As SQL would hand them to a function. */
  args: unknown[];
  /** As text. */
  keys: (string | null)[];
  /** In the table, from 1. */
  position: number;
}

/** No more rows than this leave DuckDB, however large the table. */
const mostDrawn = 1000;

/** A random draw of a table's rows, in random order, and the same each time. */
export async function drawRows(
  engine: Engine,
  table: TableInfo,
  wanted: { arguments: Argument[]; keys?: string[] },
  options?: TaskOptions,
): Promise<DrawnRow[]> {
  const from = quoteName(table.name);
  const column = (name: string): string => quoteName(requireColumn(table, name).name);
  const args = wanted.arguments.map((arg) => {
    if (typeof arg === "number") return `CAST('${arg}' AS DOUBLE)`;
    return isWholeRow(arg, table) ? from : column(arg);
  });
  const keys = (wanted.keys ?? []).map((key) => `CAST(${column(key)} AS VARCHAR)`);
  const items = ["row_number() OVER ()", ...keys, ...args].map((item, i) => `${item} AS c${i}`);
  const drawn = engine.arguments(
    `SELECT * FROM (SELECT ${items.join(", ")} FROM ${from}) ORDER BY hash(c0) LIMIT ${mostDrawn}`,
    { ...options, ...builtInsOnly },
  );
  const rows = await inFormsWords({ table }, drawn);
  return rows.map(([position, ...values]) => ({
    position: Number(position),
    keys: values.slice(0, keys.length) as (string | null)[],
    args: values.slice(keys.length),
  }));
}

/** As in SQL, a table's name stands for its whole row unless a column has that name too. */
function isWholeRow(name: string, table: TableInfo): boolean {
  return name.toLowerCase() === table.name.toLowerCase() && !findByName(table.columns, name);
}
