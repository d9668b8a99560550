import { isNumeric } from "../values/columns.ts";
import type { ColumnInfo } from "../values/rows.ts";

const named: [RegExp, number][] = [
  [/median/i, 0.5],
  [/(^|_)min(imum)?($|[_(])/i, 0],
  [/(^|_)max(imum)?($|[_(])/i, 1],
];

/** The quantiles that a column's name speaks of: `p99_9`, `median`, `get_quantile(d, [0.5, 0.9])`. */
export function quantilesInName(name: string): number[] {
  const call = /(?:quantile|percentile)\w*\(.*?((?:[01]?\.\d+(?:, )?)+)[\])]*(?:, \d+)?\)$/i.exec(
    name,
  );
  if (call) return call[1].split(", ").map(Number);
  const [, whole, fraction] = /(?:^|[_ ])p(\d+)(?:[._](\d+))?(?:$|[_ ])/i.exec(name) ?? [];
  if (whole === "100" && !fraction) return [1];
  // People write p999 for p99.9, but p250 is anyone's guess.
  if (whole && (whole.length <= 2 || (whole.startsWith("99") && !fraction))) {
    return [Number(`0.${whole.padStart(2, "0")}${fraction ?? ""}`)];
  }
  return named.filter(([pattern]) => pattern.test(name)).map(([, q]) => q);
}

/** Columns named like percentiles, if they make one distribution. */
export function percentileColumns(columns: ColumnInfo[]): ColumnInfo[] {
  const found = columns
    .filter(isNumeric)
    .map((column) => ({ column, q: quantilesInName(column.name)[0] }))
    .filter(({ q }) => q > 0 && q < 1);
  const distinct = new Set(found.map(({ q }) => q)).size === found.length;
  const plausible = distinct && found.length > 1 && found.some(({ q }) => q >= 0.5);
  return plausible ? found.map(({ column }) => column) : [];
}
