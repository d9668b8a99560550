import { isNumeric, isTemporal } from "../../notebook/group-by/columns.ts";
import type { ColumnInfo, Value } from "../../sql/rows.ts";
import { columnDateFormat } from "./date.ts";
import { columnNumberFormat, formatNumber } from "./number.ts";
import { formatBytes } from "./units.ts";

/** A column with what is known of its meaning. */
export interface ShownColumn extends ColumnInfo {
  /** The percent or currency sign that its numbers carried in their file. */
  unit?: string;
  /** The column that it is a percentile, a mean or the like of. */
  quantity?: string;
  /** It comes from a digest or another sketch. */
  estimate?: boolean;
}

/** Integers that name a thing rather than count it read wrongly with thousands separators. */
const labelName =
  /(^|[_ ])(id|ID|Id|[Yy]ear|YEAR|zip|ZIP|code|status|port|pid)$|[a-z](Id|ID|Year)$/;
const longestText = 300;
const mostItems = 20;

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
  if (typeof value === "string") {
    return value.length > longestText ? `${value.slice(0, longestText)}…` : value;
  }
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

/** One format for a whole column, chosen from a sample of its values. */
export function columnFormat(column: ShownColumn, sample: Value[]): (value: Value) => string {
  if (isNumeric(column)) {
    const format = columnNumberFormat(sample.filter(isNumber), { grouped: !isLabel(column) });
    const sign = column.unit === "%" ? "%" : "";
    return (value) => (isNumber(value) ? format(value) + sign : formatValue(value));
  }
  if (isTemporal(column)) {
    const format = columnDateFormat(sample.filter((value) => typeof value === "string"));
    return (value) => (typeof value === "string" ? format(value) : formatValue(value));
  }
  return formatValue;
}
