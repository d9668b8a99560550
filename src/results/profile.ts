import { builtInsOnly, type Engine } from "../engine/engine.ts";
import { isNumeric, isTemporal } from "../values/columns.ts";
import { quoteName } from "../values/quote.ts";
import type { ColumnInfo, Value } from "../values/rows.ts";

const binCount = 24;
const topCount = 5;

/** Beyond this many rows, an exact count of distinct values can take more memory than the table. */
const exactRows = 1_000_000;

export interface Profile {
  rowCount: number;
  nulls: number;
  distinct: number;
  /** `distinct` is an estimate. */
  estimated: boolean;
  /** Equal bins from the least finite value to the greatest. */
  histogram?: { min: Value; max: Value; counts: number[] };
  top: { value: Value; count: number }[];
}

type QueryEngine = Pick<Engine, "query">;

/** A column at a glance: numbers and times as a histogram, anything else by its top values. */
export async function profileColumn(
  engine: QueryEngine,
  table: { name: string; rowCount: number },
  column: ColumnInfo,
): Promise<Profile> {
  const { name, kind } = column;
  const values = `(SELECT ${quoteName(name)} AS v FROM ${quoteName(table.name)})`;
  const estimated = table.rowCount > exactRows;
  const distinctSql = estimated ? "approx_count_distinct(v)" : "count(DISTINCT v)";
  const totals = await engine.query(
    `SELECT count(*), count(v), ${distinctSql} FROM ${values}`,
    builtInsOnly,
  );
  const [rowCount, nonNull, counted] = totals.rows[0] as number[];
  const distinct = Math.min(counted, nonNull);
  const profile = { rowCount, nulls: rowCount - nonNull, distinct, estimated, top: [] };

  if ((isTemporal(column) || isNumeric(column)) && distinct > topCount) {
    const position = isTemporal(column) ? "epoch(v)" : "v::DOUBLE";
    return { ...profile, histogram: await histogram(engine, values, position) };
  }
  if (kind === "sketch" || kind === "binary" || distinct > exactRows) return profile;
  const top = await engine.query(
    `SELECT v, count(*) FROM ${values} WHERE v IS NOT NULL GROUP BY v ORDER BY 2 DESC, 1 LIMIT ${topCount}`,
    builtInsOnly,
  );
  return { ...profile, top: top.rows.map(([value, count]) => ({ value, count: count as number })) };
}

async function histogram(
  engine: QueryEngine,
  values: string,
  position: string,
): Promise<Profile["histogram"]> {
  const finite = `(SELECT v, ${position} AS x FROM ${values} WHERE isfinite(x))`;
  const ends = await engine.query(
    `SELECT min(v), max(v), min(x), max(x), bool_and(x = floor(x)) FROM ${finite}`,
    builtInsOnly,
  );
  const [min, max, low, high, whole] = ends.rows[0] as [Value, Value, number, number, boolean];
  if (!Number.isFinite(high - low) || high === low) return undefined;
  // Each bin must span as many integers as the next, or the bars would alternate in height.
  const width = whole ? Math.ceil((high - low + 1) / binCount) : (high - low) / binCount;
  const last = Math.min(binCount - 1, Math.floor((high - low) / width));
  const bins = await engine.query(
    `SELECT least(${last}, floor((x - (${low})::DOUBLE) / ${width})), count(*) FROM ${finite} GROUP BY 1`,
    builtInsOnly,
  );
  const counts = Array<number>(last + 1).fill(0);
  for (const [bin, count] of bins.rows as number[][]) counts[Math.max(0, bin)] += count;
  return { min, max, counts };
}
