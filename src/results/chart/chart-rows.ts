/** The SQL that every chart's query starts from, and the rows that it ends in. */
import { builtInsOnly } from "../../engine/engine.ts";
import { readSketch } from "../../sketch/kinds.ts";
import type { Value } from "../../values/rows.ts";
import { numbered, numberedColumn } from "../result-sql.ts";
import type { ChartRequest, ChartRow, Measured } from "./chart-kind.ts";

/** A subquery of `id`, the keys as `k0`, `k1` and so on, and the measures as `v0`, `v1` and so on. */
export function chartSource({ table, keys }: ChartRequest, { measures }: Measured): string {
  const items = [
    "id",
    ...keys.map(({ name }, index) => `${numberedColumn(table, name)} AS k${index}`),
    ...measures.map(({ sql }, index) => `CAST(${sql} AS DOUBLE) AS v${index}`),
  ];
  const withoutNaN = measures.map((_, index) => `nullif(v${index}, 'NaN') AS v${index}`);
  return `(SELECT * REPLACE (${withoutNaN.join(", ")})
    FROM (SELECT ${items.join(", ")} FROM ${numbered(table)}))`;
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
