/** The SQL that every chart's query starts from, and the rows that it ends in. */
import { builtInsOnly } from "../../engine/engine.ts";
import { readSketch } from "../../sketch/kinds.ts";
import { isTemporal } from "../../values/columns.ts";
import type { Value } from "../../values/rows.ts";
import { numbered, numberedColumn } from "../result-sql.ts";
import { bucketOf } from "./buckets.ts";
import type { ChartRequest, ChartRow, Measured } from "./chart-kind.ts";
import { placeSql, placesOfRange } from "./time-places.ts";

/** A subquery of `id`, the keys as `k0`, `k1` and so on, and the measures as `v0`, `v1` and so on. */
export function chartSource(request: ChartRequest, { measures }: Measured): string {
  const { table, keys } = request;
  const items = [
    "id",
    ...keys.map(({ name }, index) => `${numberedColumn(table, name)} AS k${index}`),
    ...measures.map(({ sql }, index) => `CAST(${sql} AS DOUBLE) AS v${index}`),
  ];
  const withoutNaN = measures.map((_, index) => `nullif(v${index}, 'NaN') AS v${index}`);
  return `(SELECT * REPLACE (${withoutNaN.join(", ")})
    FROM (SELECT ${items.join(", ")} FROM ${zoomedRows(request)}))`;
}

/** What follows FROM for the rows of `numbered`, or only those in the time range that is zoomed in on. */
export function zoomedRows({ table, keys, roles, settings: { zoom } }: ChartRequest): string {
  const time = keys.find(isTemporal);
  if (!zoom || !time) return numbered(table);
  const [from, to] = placesOfRange(zoom, time);
  const place = placeSql(numberedColumn(table, time.name));
  // A bucket that starts before the range may reach into it. A month may be a tenth shorter than usual.
  const reach = Math.floor(0.9 * (bucketOf(time, roles)?.width ?? 0));
  return `${numbered(table)} WHERE ${place} >= ${from - reach} AND ${place} < ${to}`;
}

/** Reads rows that begin with the columns of `chartSource`. */
export async function toChartRows(
  request: ChartRequest,
  { measures }: Measured,
  rows: Value[][],
): Promise<ChartRow[]> {
  const ids = rows.map(([id]) => Number(id));
  const mayBeExact = measures.some((measure) => measure.estimate && measure.fromGroupSketch);
  const exact = mayBeExact ? await exactGroups(request, ids) : new Set();
  const firstValue = 1 + request.keys.length;
  return rows.map((row, index) => ({
    id: ids[index],
    keys: row.slice(1, firstValue),
    values: row.slice(firstValue, firstValue + measures.length) as (number | null)[],
    estimated: measures.map(
      ({ estimate = false, fromGroupSketch }) =>
        estimate && !(fromGroupSketch && exact.has(ids[index])),
    ),
  }));
}

export function valuesOf(rows: ChartRow[]): number[] {
  return rows.flatMap(({ values }) => values).filter((value) => value !== null);
}

/** Those of a Group by cell's rows whose sketch still holds every value. */
async function exactGroups(
  { engine, table, roles }: ChartRequest,
  ids: number[],
): Promise<Set<number>> {
  if (!roles?.sketch || ids.length === 0) return new Set();
  const { rows } = await engine.query(
    `SELECT id, ${numberedColumn(table, roles.sketch)} FROM ${numbered(table)}
     WHERE id IN (SELECT unnest('[${ids.join(",")}]'::BIGINT[]))`,
    builtInsOnly,
  );
  const exact = rows.filter(
    ([, bytes]) => bytes instanceof Uint8Array && readSketch(bytes).isExact,
  );
  return new Set(exact.map(([id]) => Number(id)));
}
