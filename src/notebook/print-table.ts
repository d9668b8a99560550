import type { Engine } from "../engine/engine.ts";
import { rowsInZone } from "../values/column-zone.ts";
import { formatInteger } from "../values/plural.ts";
import { quoteName } from "../values/quote.ts";
import type { TableInfo } from "../values/rows.ts";
import type { Printed } from "./cell-kind.ts";

const printedRows = 40;

/** A result's first rows, and a line that says so if there are more. */
export async function printTable(table: TableInfo | null, engine: Engine): Promise<Printed[]> {
  if (!table) return [];
  const { columns } = table;
  const first = await engine.query(`SELECT * FROM ${quoteName(table.name)} LIMIT ${printedRows}`);
  const rows = { columns, rows: rowsInZone({ ...first, columns }) };
  if (table.rowCount <= printedRows) return [rows];
  return [rows, `These are the first ${printedRows} of ${formatInteger(table.rowCount)} rows.`];
}
