import { isPlainObject, mapFields } from "../../aggregate/plain-data.ts";
import { show } from "../../aggregate/show.ts";
import { agree } from "../../functions/laws/agreement.ts";
import { withDecimalsRounded } from "../../values/decimal.ts";
import { formatCount } from "../../values/plural.ts";
import type { Rows, Value } from "../../values/rows.ts";

/** A query's result as it is compared: its rows in one fixed order. */
export interface SortedRows {
  /** Empty for a column with no alias, because DuckDB names that after the SQL that made it. */
  names: string[];
  rows: Value[][];
}

/** Two ways to reach 0 may differ by rounding, which no relative tolerance allows. */
const roundingError = 1e-12;

export function sortRows(result: Rows): SortedRows {
  return {
    names: result.columns.map(({ name }) => (/^[\p{L}\p{N}_]+$/u.test(name) ? name : "")),
    rows: withDecimalsRounded(result).sort(compareRows),
  };
}

/** The first way in which rows differ from the expected ones, in words. The first column is a key. */
export function differenceOf(
  actual: SortedRows,
  expected: SortedRows,
  tolerance: number,
): string | undefined {
  const width = expected.names.length;
  if (actual.names.length !== width) {
    const named = expected.names.every(Boolean) ? `: ${expected.names.join(", ")}` : "";
    return `It gives ${formatCount(actual.names.length, "column")}, and should give ${width}${named}.`;
  }
  if (actual.rows.length !== expected.rows.length) {
    return rowCountDifference(actual.rows.length, expected);
  }
  const names = expected.names.map(
    (name, c) => name || actual.names[c] || (width > 1 ? `column ${c + 1}` : "the result"),
  );
  for (const [r, right] of expected.rows.entries()) {
    const column = right.findIndex((value, c) => !isClose(actual.rows[r][c], value, tolerance));
    if (column < 0) continue;
    const [given, wanted] = [actual.rows[r][column], right[column]].map(inWords);
    const where = column > 0 ? `For ${names[0]} ${inWords(right[0])}, ` : "";
    return `${where}${names[column]} is ${given}, and should be ${wanted}.`.replace(
      /^the /,
      "The ",
    );
  }
  return undefined;
}

export function rowCountDifference(count: number, expected: SortedRows): string {
  return `It gives ${formatCount(count, "row")}, and should give ${expected.rows.length}.`;
}

/** The positions of the columns that hold other values in `b` than in `a`. */
export function changedColumns(a: SortedRows, b: SortedRows, tolerance: number): number[] {
  const differs = (c: number): boolean =>
    a.rows.length !== b.rows.length ||
    a.rows.some((row, r) => !isClose(b.rows[r][c], row[c], tolerance));
  return [...a.names.keys()].filter(differs);
}

function isClose(actual: Value, expected: Value, tolerance: number): boolean {
  return agree(
    comparable(actual),
    comparable(expected),
    (a, b) =>
      a !== null &&
      b !== null &&
      Number.isFinite(b) &&
      Math.abs(a - b) <= tolerance * Math.abs(b) + roundingError,
  );
}

/** A function cannot return a DATE, so a midnight counts as its day. A map's entries have no order. */
function comparable(value: unknown): unknown {
  if (typeof value === "string") return /^(\d{4}-\d\d-\d\d)T00:00:00$/.exec(value)?.[1] ?? value;
  if (isPlainObject(value)) return mapFields(value, comparable);
  if (!Array.isArray(value)) return value;
  const items = value.map(comparable);
  const isEntry = (item: unknown): item is Record<string, unknown> =>
    isPlainObject(item) && String(Object.keys(item)) === "key,value";
  if (!items.every(isEntry)) return items;
  return items.sort((a, b) => (show(a.key) < show(b.key) ? -1 : 1));
}

function compareRows(a: Value[], b: Value[]): number {
  for (const [c, left] of a.entries()) {
    const [x, y] = [sortKey(left), sortKey(b[c])];
    if (typeof x !== typeof y) return typeof x === "number" ? -1 : 1;
    if (x !== y) return x < y ? -1 : 1;
  }
  return 0;
}

function sortKey(value: Value): number | string {
  if (typeof value === "number" && !Number.isNaN(value)) return Number(value.toPrecision(12));
  return typeof value === "string" ? `'${value}` : show(value);
}

function inWords(value: Value): string {
  if (value === null) return "NULL";
  return show(typeof value === "number" ? Number(value.toPrecision(10)) : value);
}
