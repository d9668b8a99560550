import { builtInsOnly, type Engine, type QueryOptions } from "../../engine/engine.ts";
import { filterSql } from "../../results/filters.ts";
import { requireColumn } from "../../values/columns.ts";
import { quoteText, sqlName } from "../../values/quote.ts";
import type { TableInfo, Value } from "../../values/rows.ts";
import { groupFilters } from "./group-filters.ts";
import type { GroupByQuery } from "./query.ts";

/** The most stored sketches that are shown one by one. */
const maxStoredParts = 100;

/** What lies behind one group's sketch. */
export interface CloserLook {
  /** The sketches that were merged into it: each partition's, or each stored row's. */
  parts: { label: string; bytes: Uint8Array }[];
  partsLabel: string;
  /** The true percentiles, when the rows are at hand. */
  exact?: { q: number; value: number }[];
}

interface Group {
  query: GroupByQuery;
  /** The Group by cell's result, and the group's row in it. */
  result: TableInfo;
  row: Record<string, Value>;
}

export async function lookCloser(
  engine: Engine,
  { query, result, row }: Group,
  grid: readonly number[],
  task: QueryOptions,
): Promise<CloserLook | undefined> {
  const { sketch, source, filtered } = query;
  if (!sketch) return undefined;
  const options = { ...task, ...builtInsOnly };
  const { name: kind, noun } = sketch.kind;
  const { weight } = query;
  const matches = query.keys.flatMap((key) => {
    const { expression, column } = key;
    if (key.window) {
      return groupFilters([key], row).map((it) => filterSql(it, key.source, sqlName(it.column)));
    }
    if (row[column] === null) return `${expression} IS NULL`;
    return `${expression} = CAST(${quoteText(String(row[column]))} AS ${requireColumn(result, column).type})`;
  });
  const inGroup = [...matches, `${sketch.value} IS NOT NULL`].join(" AND ");
  const rowsOfGroup = `${source} ${filtered ? "AND" : "WHERE"} ${inGroup}`;

  if (sketch.stored) {
    const label = sketch.partLabel ? `CAST(${sketch.partLabel} AS VARCHAR)` : "NULL";
    const sql = `SELECT ${label}, ${sketch.value}, count(*) OVER () ${rowsOfGroup} ORDER BY ${sketch.partLabel ?? 1} LIMIT ${maxStoredParts}`;
    const { rows } = await engine.query(sql, options);
    const total = Number(rows[0]?.[2] ?? 0);
    return {
      parts: rows.map(([name, bytes], index) => ({
        label: String(name ?? `Row ${index + 1}`),
        bytes: bytes as Uint8Array,
      })),
      partsLabel:
        total > rows.length
          ? `The first ${rows.length} of ${total} stored ${noun}s`
          : `Stored ${noun}s`,
    };
  }

  // FILTER, not WHERE: the partitions must be cut from the same rows as in the cell's own query.
  const args = [sketch.value, sketch.compression, ...(weight ? [weight] : [])];
  const partitions = `${kind}_partitions(${args.join(", ")}) FILTER (WHERE ${inGroup})`;
  const number = `CAST(${sketch.value} AS DOUBLE)`;
  const parts = await engine.query(`SELECT ${partitions} ${source}`, options);
  const quantiles = `[${grid.join(", ")}]::DOUBLE[]`;
  const percentiles = weight
    ? `percentile(${number}, ${quantiles}, ${weight})`
    : `quantile_cont(${number}, ${quantiles})`;
  const exact = await engine.query(
    `SELECT ${percentiles} ${rowsOfGroup} AND NOT isnan(${number})`,
    options,
  );
  return {
    parts: ((parts.rows[0][0] ?? []) as Uint8Array[]).map((bytes, index) => ({
      label: `Partial ${noun} ${index + 1}`,
      bytes,
    })),
    partsLabel: "Partitions",
    exact: (exact.rows[0][0] as number[] | null)?.map((value, index) => ({
      q: grid[index],
      value,
    })),
  };
}
