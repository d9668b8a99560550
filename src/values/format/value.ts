import { otherZoneOf, zoneWriter } from "../column-zone.ts";
import { isNumeric, isTemporal } from "../columns.ts";
import { cutText } from "../cut-text.ts";
import type { ColumnInfo, Value } from "../rows.ts";
import { readingInZone } from "../written-time.ts";
import { columnDateFormat } from "./date.ts";
import { formatInStyle, formatNumber, numberStyle, type NumberStyle } from "./number.ts";
import { formatBytes } from "./units.ts";

/** Integers that name a thing rather than count it read wrongly with thousands separators. */
const labelName =
  /(^|[_ ])(id|ID|Id|[Yy]ear|YEAR|zip|ZIP|code|status|port|pid)$|[a-z](Id|ID|Year)$/;
const longestText = 300;
/** A list shows no more items than this. */
export const mostItems = 20;

export function isNumber(value: Value): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

/** Whether a column of numbers seems to hold ids, codes or years. */
export function isLabel({ name }: ColumnInfo): boolean {
  return labelName.test(name);
}

/** Any value in a short form for reading, not for keeping: numbers are rounded, long things cut. */
export function formatValue(value: Value): string {
  if (value === null) return "NULL";
  if (isNumber(value)) return formatNumber(value);
  if (typeof value === "boolean") return String(value);
  if (typeof value === "string") return cutText(value, longestText);
  if (value instanceof Uint8Array) return `BLOB, ${formatBytes(value.length)}`;
  if (Array.isArray(value)) {
    const items = value.slice(0, mostItems).map(formatItem);
    return `[${items.join(", ")}${value.length > mostItems ? ", …" : ""}]`;
  }
  const fields = Object.entries(value).map(([name, item]) => `${name}: ${formatItem(item)}`);
  return `{${fields.join(", ")}}`;
}

/** Between commas, a number has no commas of its own. */
function formatItem(item: Value): string {
  return isNumber(item) ? formatNumber(item).replaceAll(",", "") : formatValue(item);
}

export function columnNumberStyle(column: ColumnInfo, sample: Value[]): NumberStyle {
  return numberStyle(sample.filter(isNumber), !isLabel(column));
}

/** One format for a whole column, chosen from a sample of its values. */
export function columnFormat(column: ColumnInfo, sample: Value[]): (value: Value) => string {
  if (isNumeric(column)) {
    const style = columnNumberStyle(column, sample);
    const sign = column.unit === "%" ? "%" : "";
    return (value) =>
      isNumber(value) || typeof value === "string"
        ? formatInStyle(value, style) + sign
        : formatValue(value);
  }
  if (isTemporal(column)) {
    const shown = (iso: string): string => shownTime(column, iso);
    const format = columnDateFormat(sample.filter((value) => typeof value === "string").map(shown));
    return (value) => (typeof value === "string" ? format(shown(value)) : formatValue(value));
  }
  const inZone = zoneWriter(column);
  return (value) => formatValue(inZone(value));
}

/** A column's time as ISO text on the clock of its zone. */
export function shownTime(column: ColumnInfo, iso: string): string {
  const zone = otherZoneOf(column);
  return zone ? readingInZone(iso, zone) : iso;
}
