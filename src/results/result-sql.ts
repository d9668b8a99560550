import { otherZoneOf } from "../values/column-zone.ts";
import { quoteName, quoteText } from "../values/quote.ts";
import type { ColumnInfo, TableInfo } from "../values/rows.ts";

/**
 * A result as a subquery whose names cannot clash with ours: `id` is a row's place in the result,
 * from 0, and its columns are `c0`, `c1` and so on.
 */
export function numbered({ name, columns }: TableInfo): string {
  const hidesRowId = columns.some((column) => column.name.toLowerCase() === "rowid");
  const items = [
    `${hidesRowId ? "row_number() OVER () - 1" : "rowid"} AS id`,
    ...columns.map((column, index) => `${quoteName(column.name)} AS c${index}`),
  ];
  return `(SELECT ${items.join(", ")} FROM ${quoteName(name)}) AS result`;
}

/** A column's values as its table shows them: its times are on the clock of its zone. */
export function readingSql(column: ColumnInfo, name: string): string {
  const zone = column.kind === "timestamp" && otherZoneOf(column);
  return zone ? `from_utc_timestamp(${name}, ${quoteText(zone)})` : name;
}

/** What `numbered` calls a column. */
export function numberedColumn({ columns }: TableInfo, name: string): string {
  return `c${columns.findIndex((column) => column.name === name)}`;
}
