/** Cuts a heatmap's times into columns. */
import { builtInsOnly } from "../../../engine/engine.ts";
import type { ColumnInfo } from "../../../values/rows.ts";
import { defaultZone, offsetAt } from "../../../values/time-zone.ts";
import { bucketEnd, bucketOf } from "../buckets.ts";
import type { ChartRequest } from "../chart-kind.ts";
import { gapsBetween } from "../line-gaps.ts";
import { dayLength } from "../time-places.ts";
import type { DistributionSource } from "./source.ts";

export interface TimeColumns {
  /** The number of a row's column, over the source's rows. */
  sql: string;
  /** The places at which a column starts and ends. */
  spanOf(column: number): [number, number];
}

const [second, minute, hour] = [1000, 60_000, 3_600_000];
const roundWidths = [
  ...[1, 2, 5, 10, 20, 50, 100, 200, 500],
  ...[second, minute].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit)),
  ...[1, 2, 3, 6, 12].map((count) => count * hour),
  ...[1, 2, 7, 14, 28].map((count) => count * dayLength),
];

/** Times that are already in few enough buckets keep them. Others get at most `most` even columns. */
export async function timeColumns(
  { engine, roles }: ChartRequest,
  { rows }: DistributionSource,
  key: ColumnInfo,
  most: number,
): Promise<TimeColumns> {
  const found = await engine.query(
    `SELECT min(time), max(time), (SELECT list(time) FROM (SELECT DISTINCT time FROM
       (SELECT time FROM ${rows} WHERE time IS NOT NULL LIMIT 100000) LIMIT 2000)) FROM ${rows}`,
    builtInsOnly,
  );
  const [first, last] = found.rows[0].slice(0, 2).map(Number);
  const sample = ((found.rows[0][2] ?? []) as number[]).map(Number);
  const bucket = bucketOf(key, roles);
  const least = key.kind === "date" ? dayLength : 1;
  const grain = bucket ? bucket.width : (gapsBetween(sample)[0] ?? Math.max(least, second));
  const wanted = (last - first) / most;
  const evenColumns = (start: number, width: number): TimeColumns => ({
    sql: `(time - ${start}) // ${width}`,
    spanOf: (column) => [start + column * width, start + (column + 1) * width],
  });

  if (bucket) {
    if (grain >= wanted) return { sql: "time", spanOf: (at) => [at, bucketEnd(at, key, bucket)] };
    // Buckets differ in length, so each column is made of whole ones and ends where its last does.
    const width = grain * Math.ceil(wanted / grain);
    const sql = `(time - ${first} + ${Math.floor(grain / 2)}) // ${width}`;
    const ends = await engine.query(
      `SELECT ${sql}, min(time), max(time) FROM ${rows} WHERE time IS NOT NULL GROUP BY 1`,
      builtInsOnly,
    );
    const byColumn = new Map(ends.rows.map((row) => [Number(row[0]), row.slice(1).map(Number)]));
    const spanOf = (column: number): [number, number] => {
      const [from, to] = byColumn.get(column)!;
      return [from, bucketEnd(to, key, bucket)];
    };
    return { sql, spanOf };
  }
  if (grain >= wanted) return evenColumns(first, grain);
  const width =
    roundWidths.find((each) => each >= Math.max(wanted, least)) ??
    Math.ceil(wanted / dayLength) * dayLength;
  const offset = offsetAt(key.zone ?? defaultZone, first);
  return evenColumns(Math.floor((first + offset) / width) * width - offset, width);
}
