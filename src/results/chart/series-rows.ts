/** Loads the rows of a chart along an x axis. The first key is the axis; the others make series. */
import { builtInsOnly } from "../../engine/engine.ts";
import { isTemporal } from "../../values/columns.ts";
import { formatNumber } from "../../values/format/number.ts";
import { formatCount } from "../../values/plural.ts";
import type { ColumnInfo } from "../../values/rows.ts";
import type { Bucket } from "../roles.ts";
import { bucketOf } from "./buckets.ts";
import type { ChartData, ChartRequest, Measured, SeriesChoice } from "./chart-kind.ts";
import { chartSource, toChartRows } from "./chart-rows.ts";
import { isOrdered } from "./columns.ts";
import { chooseSeries } from "./series-choice.ts";
import { placeSql } from "./time-places.ts";

export interface SeriesData extends ChartData {
  /** A row's `series` indexes the shown ones. */
  series: SeriesChoice;
  /** What each x is the start of, in a Group by cell. */
  bucket?: Bucket;
  /** How much of the x axis each pair of points stands for, or 0 if all are drawn. */
  stretch: number;
}

export const maxPoints = 1500;

/** A way to cut too many rows down to about `maxPoints`. */
export interface Thinning {
  /** What is left, for the note. */
  kept: string;
  /**
   * A query of the ids to keep. `rows` is a subquery with the columns of `chartSource`, `series` and
   * `stretch`, which cuts the x axis into even parts. `peaks` are the measures whose spikes matter.
   */
  sql(rows: string, peaks: string[]): string;
}

export const keepSpikes: Thinning = {
  kept: "the highest and lowest of each stretch",
  sql(rows, peaks) {
    const ids = peaks.flatMap((peak) => [`arg_max(id, ${peak})`, `arg_min(id, ${peak})`]);
    return `SELECT unnest([${ids.join(", ")}]) FROM ${rows} GROUP BY series, stretch`;
  },
};

/** The rows of the chosen series, thinned if there are too many. */
export async function loadSeries(
  request: ChartRequest,
  measured: Measured,
  thinning: Thinning,
): Promise<SeriesData> {
  const { engine, keys } = request;
  const { measures, arePercentiles } = measured;
  const peaks = measures.map((_, index) => `v${index}`).slice(arePercentiles ? -1 : 0);
  const [source, hasPlace] = [chartSource(request, measured), hasPlaceSql(keys[0], "k0")];
  const { series, indexSql, omissions } = await chooseSeries(request, {
    rows: `${source} WHERE ${hasPlace}`,
    keys: keys.map((column, index) => ({ column, name: `k${index}` })).slice(1),
    value: peaks[0],
    measure: measures.at(arePercentiles ? -1 : 0)!.label,
  });

  const x = isTemporal(keys[0]) ? placeSql("k0") : isOrdered(keys[0]) ? "k0" : "id";
  const placed = `(SELECT *, CASE WHEN ${hasPlace} THEN ${indexSql} END AS series, CAST(${x} AS DOUBLE) AS x FROM ${source})`;
  const drawn = `${placed} WHERE series IS NOT NULL`;
  const counts = await engine.query(
    `SELECT count(series), min(x) FILTER (series IS NOT NULL), max(x) FILTER (series IS NOT NULL),
       count(*) FILTER ((${hasPlace}) IS NOT TRUE) FROM ${placed}`,
    builtInsOnly,
  );
  const [total, least, most, unplaced] = counts.rows[0].map(Number);

  let [kept, stretch] = ["", 0];
  if (total > maxPoints) {
    const stretches = Math.floor(maxPoints / 2 / peaks.length / series.shown.length);
    stretch = most / stretches - least / stretches;
    const index = `floor((x - ${least.toExponential()}) / ${(stretch || 1).toExponential()})`;
    const cut = `(SELECT *, least(${index}, ${stretches - 1}) AS stretch FROM ${drawn})`;
    kept = `AND id IN (${thinning.sql(cut, peaks)})`;
  }
  const found = await engine.query(
    `SELECT * EXCLUDE (x) FROM ${drawn} ${kept} ORDER BY x, id`,
    builtInsOnly,
  );
  const rows = (await toChartRows(request, measured, found.rows)).map((row, index) => ({
    ...row,
    series: Number(found.rows[index].at(-1)),
  }));

  if (rows.length < total) {
    const count = formatCount(total, "point");
    omissions.push(`Showing ${formatNumber(rows.length)} of ${count}: ${thinning.kept}.`);
  }
  if (unplaced > 0)
    omissions.push(`Not shown: ${formatCount(unplaced, "row")} with no finite ${keys[0].name}.`);
  const bucket = bucketOf(keys[0], request.roles);
  return { ...measured, keys, rows, series, bucket, stretch, omissions };
}

function hasPlaceSql(key: ColumnInfo, name: string): string {
  if (key.kind === "integer" || !isOrdered(key)) return `${name} IS NOT NULL`;
  return `isfinite(CAST(${name} AS ${key.kind === "number" ? "DOUBLE" : "TIMESTAMP"}))`;
}
