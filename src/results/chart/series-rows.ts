/** Loads the rows of a chart along an x axis. The first key is the axis; the others make series. */
import { builtInsOnly } from "../../engine/engine.ts";
import { isNumeric } from "../../values/columns.ts";
import { formatNumber } from "../../values/format/number.ts";
import { formatCount } from "../../values/plural.ts";
import type { ColumnInfo, Value } from "../../values/rows.ts";
import { valueJson } from "../../values/value-text.ts";
import { maxSeries } from "../figure/colors.ts";
import { groupName } from "../group-name.ts";
import { numbered, numberedColumn } from "../result-sql.ts";
import type { ChartData, ChartRequest, ChartRow, Measured } from "./chart-kind.ts";
import { chartSource, toChartRows } from "./chart-rows.ts";
import { isOrdered } from "./columns.ts";

export interface SeriesData extends ChartData {
  /** The names that a row's `series` indexes. With a single key there is one, which is empty. */
  seriesNames: string[];
}

export const maxPoints = 1500;

/** A way to cut too many rows down to `maxPoints`. */
export interface Thinning {
  /** What is left, for the note. */
  kept: string;
  /** `rows` is a query with the columns of `chartSource`, then `series` and `total`. */
  sql(rows: string, by: { order: string; peak: string; seriesCount: number }): string;
}

export const keepSpikes: Thinning = {
  kept: "the highest and lowest of each stretch",
  sql(rows, { order, peak, seriesCount }) {
    const stretches = Math.floor(maxPoints / 2 / Math.max(1, seriesCount));
    const isFirst = (direction: string): string =>
      `row_number() OVER (PARTITION BY series, stretch ORDER BY ${peak} ${direction}, id) = 1`;
    return `SELECT * EXCLUDE (stretch) FROM (
        SELECT *, ntile(${stretches}) OVER (PARTITION BY series ORDER BY ${order}) AS stretch FROM (${rows})
      ) QUALIFY total <= ${maxPoints} OR ${isFirst("DESC")} OR ${isFirst("ASC")}`;
  },
};

/** The rows of the few series with the most points, thinned if there are too many. */
export async function loadSeries(
  request: ChartRequest,
  measured: Measured,
  thinning: Thinning,
): Promise<SeriesData> {
  const { engine, table, keys } = request;
  const [x, ...others] = keys.map(({ name }) => numberedColumn(table, name));
  const counts = await engine.query(
    `SELECT count(*), count(DISTINCT ${seriesSql(others)}) FROM ${numbered(table)}
     WHERE ${hasPlaceSql(keys[0], x)}`,
    builtInsOnly,
  );
  const [placed, allSeries] = counts.rows[0].map(Number);

  const peak = `v${measured.arePercentiles ? measured.measures.length - 1 : measured.lead}`;
  const order = isOrdered(keys[0]) ? "k0, id" : "id";
  let source = `SELECT *, ${seriesSql(others.map((_, index) => `k${index + 1}`))} AS series
    FROM ${chartSource(request, measured)} WHERE ${hasPlaceSql(keys[0], "k0")}`;
  if (allSeries > maxSeries) {
    source = `SELECT * FROM (
        SELECT *, count(*) OVER (PARTITION BY series) AS size, max(${peak}) OVER (PARTITION BY series) AS top
        FROM (${source})
      ) QUALIFY dense_rank() OVER (ORDER BY size DESC, top DESC, series) <= ${maxSeries}`;
  }
  const counted = `SELECT *, count(*) OVER () AS total FROM (${source})`;
  const thinned = thinning.sql(counted, {
    order,
    peak,
    seriesCount: Math.min(allSeries, maxSeries),
  });
  const found = await engine.query(
    `SELECT * EXCLUDE (series) FROM (${thinned}) ORDER BY ${order}`,
    builtInsOnly,
  );
  const total = Number(found.rows[0]?.at(-1) ?? 0);
  const { rows, seriesNames } = numberSeries(
    keys,
    await toChartRows(request, measured, found.rows),
  );

  const omissions: string[] = [];
  if (seriesNames.length < allSeries) {
    const count = formatNumber(allSeries);
    omissions.push(`Showing ${seriesNames.length} of ${count} series: those with the most points.`);
  }
  if (rows.length < total) {
    const count = formatCount(total, "point");
    omissions.push(`Showing ${formatNumber(rows.length)} of ${count}: ${thinning.kept}.`);
  }
  if (placed < table.rowCount) {
    const count = formatCount(table.rowCount - placed, "row");
    omissions.push(`Not shown: ${count} with no finite ${keys[0].name}.`);
  }
  return { ...measured, keys, rows, seriesNames, omissions };
}

function seriesSql(columns: string[]): string {
  return columns.length > 0 ? `row(${columns.join(", ")})` : "0";
}

function hasPlaceSql(key: ColumnInfo, name: string): string {
  if (key.kind === "integer" || !isOrdered(key)) return `${name} IS NOT NULL`;
  return `isfinite(CAST(${name} AS ${key.kind === "number" ? "DOUBLE" : "TIMESTAMP"}))`;
}

/** Puts the series in order of their keys, and tells each row which one it is in. */
function numberSeries(
  keys: ColumnInfo[],
  rows: ChartRow[],
): Pick<SeriesData, "rows" | "seriesNames"> {
  const identities = rows.map((row) => valueJson(row.keys.slice(1)));
  const byIdentity = new Map(rows.map((row, index) => [identities[index], row.keys.slice(1)]));
  const series = [...byIdentity]
    .map(([identity, values]) => ({ identity, values, name: groupName(keys.slice(1), values) }))
    .sort(
      (a, b) =>
        byNumber(keys[1], a.values[0], b.values[0]) ||
        a.name.localeCompare(b.name, "en", { numeric: true }),
    );
  const order = series.map(({ identity }) => identity);
  return {
    rows: rows.map((row, index) => ({ ...row, series: order.indexOf(identities[index]) })),
    seriesNames: series.map(({ name }) => name),
  };
}

/** Sorting by name would ignore signs and decimals. This is 0 unless both are numbers. */
function byNumber(key: ColumnInfo, a: Value, b: Value): number {
  return isNumeric(key) && a !== null && b !== null ? Number(a) - Number(b) : 0;
}
