import { show } from "../../aggregate/show.ts";
import { agree } from "../../functions/laws/agreement.ts";
import { withDecimalsRounded } from "../../values/decimal.ts";
import { formatCount } from "../../values/plural.ts";
import type { Rows, Value } from "../../values/rows.ts";

/** The first way in which rows differ from the expected ones, in words. The first column is a key. */
export function differenceOf(actual: Rows, expected: Rows, tolerance: number): string | undefined {
  const names = expected.columns.map(({ name }) => name);
  if (actual.columns.length !== names.length) {
    return `It gives ${formatCount(actual.columns.length, "column")}, and should give ${names.length}: ${names.join(", ")}.`;
  }
  if (actual.rows.length !== expected.rows.length) {
    return `It gives ${formatCount(actual.rows.length, "row")}, and should give ${expected.rows.length}.`;
  }
  const close = (a: number | null, b: number | null): boolean =>
    a !== null && b !== null && Math.abs(a - b) <= tolerance * Math.abs(b);
  const rows = byKey(actual);
  for (const [r, right] of byKey(expected).entries()) {
    const column = right.findIndex((value, c) => !agree(rows[r][c], value, close));
    if (column < 0) continue;
    const [given, wanted] = [rows[r][column], right[column]].map(inWords);
    const where = column > 0 ? `For ${names[0]} ${inWords(right[0])}, ` : "";
    return `${where}${names[column]} is ${given}, and should be ${wanted}.`;
  }
  return undefined;
}

function byKey(rows: Rows): Value[][] {
  return withDecimalsRounded(rows).sort(([a], [b]) => String(a).localeCompare(String(b)));
}

function inWords(value: Value): string {
  if (value === null) return "NULL";
  return show(typeof value === "number" ? Number(value.toPrecision(10)) : value);
}
