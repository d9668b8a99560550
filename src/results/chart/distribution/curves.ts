/** Each series' percentiles, from the least value out to as many nines as its count can tell. */
import { builtInsOnly } from "../../../engine/engine.ts";
import { formatCount } from "../../../values/plural.ts";
import type { ChartRequest } from "../chart-kind.ts";
import { type DistributionData, type DistributionSource, mergedSketches } from "./source.ts";

export interface Curve {
  series: number;
  count: number;
  /** One for each of `curveQuantiles`. */
  values: number[];
  estimated: boolean;
}

export interface CurveData extends DistributionData {
  curves: Curve[];
}

export const mostNines = 6;

/** Every second percentile up to p90, nine steps for each further nine, and the greatest value. */
export const curveQuantiles = [
  ...Array.from({ length: 46 }, (_, step) => step / 50),
  ...Array.from({ length: 9 * (mostNines - 1) }, (_, step) =>
    Number(`0.${"9".repeat(1 + Math.floor(step / 9))}${1 + (step % 9)}`),
  ),
  1,
];

export async function loadCurves(
  request: ChartRequest,
  source: DistributionSource,
): Promise<CurveData> {
  const omissions = [...source.data.omissions];
  let curves: Curve[];
  if (source.sketch) {
    curves = (await mergedSketches(request, source)).map(({ series, sketch }) => ({
      ...{ series, count: sketch.count, estimated: !sketch.isExact },
      values: curveQuantiles.map((q) => sketch.quantile(q)),
    }));
  } else {
    const { rows } = await request.engine.query(
      `SELECT series, count(d), quantile_cont(d, [${curveQuantiles.join(", ")}]::DOUBLE[]), count(*) - count(d)
       FROM (SELECT series, CASE WHEN isfinite(CAST(v AS DOUBLE)) THEN CAST(v AS DOUBLE) END AS d FROM ${source.rows})
       GROUP BY series`,
      builtInsOnly,
    );
    const found = rows as [series: number, count: number, values: number[], left: number][];
    curves = found
      .filter(([, count]) => count > 0)
      .map(([series, count, values]) => ({ series, count, values, estimated: false }));
    const left = found.reduce((sum, row) => sum + row[3], 0);
    if (left > 0)
      omissions.push(
        `Not shown: ${formatCount(left, "row")} with no finite ${source.data.quantity}.`,
      );
  }
  if (curves.some(({ estimated }) => estimated)) omissions.unshift("Percentiles are estimates.");
  if (curves.some(({ values }) => !values.every(Number.isFinite)))
    omissions.push("Infinite values are drawn at the edge.");
  return { ...source.data, omissions, curves: curves.sort((a, b) => a.series - b.series) };
}
