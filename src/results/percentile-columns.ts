import { isNumeric } from "../values/columns.ts";
import type { ColumnInfo } from "../values/rows.ts";

/** A result's columns of percentiles, if they make one distribution. */
export function percentileColumns(columns: ColumnInfo[]): ColumnInfo[] {
  const quantileOf = (column: ColumnInfo): number => column.quantiles?.[0] ?? NaN;
  const found = columns.filter((it) => isNumeric(it) && quantileOf(it) > 0 && quantileOf(it) < 1);
  const quantiles = new Set(found.map(quantileOf));
  const quantities = new Set(found.flatMap(({ quantity }) => quantity ?? []));
  const isDistribution =
    found.length > 1 && quantiles.size === found.length && quantities.size <= 1;
  return isDistribution && Math.max(...quantiles) >= 0.5 ? found : [];
}
