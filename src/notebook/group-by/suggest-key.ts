import type { Engine } from "../../engine/engine.ts";
import type { Filter } from "../../results/filters.ts";
import { clamp } from "../../values/clamp.ts";
import { isNumeric, isTemporal } from "../../values/columns.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import { namesSomething } from "./column-names.ts";
import { surveyColumns, type SurveyedColumn } from "./column-survey.ts";
import { unitMilliseconds } from "./keys.ts";
import type { DateUnit, GroupKey } from "./settings.ts";

/** A column with no more different values than this is a key as it is. */
export const fewValues = 60;
/** A bucket's percentiles need about so many rows to be steady. */
export const rowsPerBucket = 20;
export const fewestBuckets = 10;
const mostBuckets = 150;
const mostBins = 30;

const usualSizes: [DateUnit, number[]][] = [
  ["second", [1, 5, 10, 30]],
  ["minute", [1, 5, 10, 30]],
  ["hour", [1, 3, 6]],
  ["day", [1]],
  ["week", [1]],
  ["month", [1, 3]],
  ["year", [1, 10]],
];

/** The units that a column's times can be cut into. */
export function suitsUnit({ kind }: ColumnInfo, unit: DateUnit): boolean {
  return kind === "timestamp" || unitMilliseconds[unit] >= unitMilliseconds.day;
}

/** A key on the column whose buckets or bins suit its span. Each of `rows` falls in one of them. */
export function fittedKey(column: SurveyedColumn, rows = column.filled): GroupKey {
  const { name, span, distinct } = column;
  if (isTemporal(column)) {
    if (!(span > 0)) return { column: name, unit: "day" };
    // Buckets finer than the times themselves would mostly be empty.
    const buckets = Math.min(distinct, clamp(rows / rowsPerBucket, fewestBuckets, mostBuckets));
    const sizes = usualSizes
      .filter(([unit]) => suitsUnit(column, unit))
      .flatMap(([unit, counts]) => counts.map((every) => ({ unit, every })));
    const { unit, every } =
      sizes.find((size) => size.every * unitMilliseconds[size.unit] * buckets >= span) ??
      sizes.at(-1)!;
    return every === 1 ? { column: name, unit } : { column: name, unit, every };
  }
  const isContinuous = isNumeric(column) && distinct > fewValues && !namesSomething(column);
  if (!isContinuous || !(span > 0 && span < Infinity)) return { column: name };
  const exponent = Math.floor(Math.log10(span / mostBins));
  const widths = [1, 2, 5, 10].map((digit) => Number(`${digit}e${exponent}`));
  return { column: name, every: widths.find((width) => width * mostBins >= span) };
}

/** A key on each column, fitted to the rows that pass the filters. Without a survey, times go by day. */
export async function suggestKeys(
  engine: Engine,
  table: TableInfo,
  columns: ColumnInfo[],
  filters: Filter[],
): Promise<GroupKey[]> {
  const ordered = columns.filter((column) => isTemporal(column) || isNumeric(column));
  // The cell itself reports a filter that is wrong.
  const surveyed = await surveyColumns(engine, table, ordered, filters).catch(() => []);
  return columns.map((column) => {
    const found = surveyed.find(({ name }) => name === column.name);
    if (found) return fittedKey(found);
    return isTemporal(column) ? { column: column.name, unit: "day" } : { column: column.name };
  });
}
