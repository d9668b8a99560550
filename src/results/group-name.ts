import { zoneLabel, zoneWriter } from "../values/column-zone.ts";
import { isTemporal } from "../values/columns.ts";
import { formatDate } from "../values/format/date.ts";
import { formatValue, isNumber, shownTime } from "../values/format/value.ts";
import type { ColumnInfo, TableInfo, Value } from "../values/rows.ts";

/** A key is never rounded, and NULL, empty text and the text "NULL" all look different. */
function keyText(column: ColumnInfo, value: Value): string {
  if (isNumber(value)) return String(value);
  if (typeof value !== "string") return formatValue(zoneWriter(column)(value));
  if (isTemporal(column)) return formatDate(shownTime(column, value));
  return /^(\s*|NULL)$/.test(value) ? `"${value}"` : formatValue(value);
}

/** "ts (Europe/Berlin)" for a column of times, and just the name of any other. */
export function nameWithZone(column: ColumnInfo): string {
  const zone = zoneLabel(column);
  return zone ? `${column.name} (${zone})` : column.name;
}

/** A group by the values of its keys: "ORD · 2001-03-04". */
export function groupName(columns: ColumnInfo[], values: Value[]): string {
  return columns.map((column, index) => keyText(column, values[index])).join(" · ");
}

/** Under the title of a figure about one group: "The group where origin is ORD." */
export function groupScope(table: TableInfo, keys: string[], row: Record<string, Value>): string {
  const columns = table.columns.filter(({ name }) => keys.includes(name));
  const parts = columns.map(
    (column) => `${nameWithZone(column)} is ${keyText(column, row[column.name])}`,
  );
  return parts.length > 0 ? `The group where ${parts.join(" and ")}.` : "";
}
