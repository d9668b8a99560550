import { builtInsOnly, type Engine, type QueryOptions } from "../../engine/engine.ts";
import { quoteName } from "../../values/quote.ts";
import type { ColumnInfo, Rows, TableInfo, Value } from "../../values/rows.ts";
import { groupByQuery } from "../group-by/query.ts";
import { groupBySchema } from "../group-by/settings.ts";
import type { CompareCell } from "./settings.ts";

/** Only the largest groups are compared. This also guards `approx_quantile`, which can abort DuckDB. */
export const mostGroups = 500;
/** So many values cross to the page at a time. */
const chunkValues = 100_000;

export interface Group {
  key: Value[];
  /** Its values, without NULL and NaN: the truth that answers are judged by. */
  sorted: Float64Array;
  /** Its row in the result of `perGroup`. */
  row: number;
}

/** The rows that a Compare cell is about. */
export interface ComparedRows {
  keys: ColumnInfo[];
  /** The value column, as SQL. */
  value: string;
  /** A condition that holds for the rows whose value is neither NULL nor NaN. */
  hasValue: string;
  groups: Group[];
  /** With those left out for being too many, and those that have no values. */
  groupCount: number;
  /** A query of these aggregates, with a row for each group. */
  perGroup(aggregates: string): string;
}

export async function loadComparedRows(
  cell: CompareCell,
  table: TableInfo,
  task: { id: string; engine: Engine; options: QueryOptions },
): Promise<ComparedRows> {
  const { engine, options } = task;
  const { filters, keys: groupKeys } = cell;
  const grouping = { kind: "group-by", filters, keys: groupKeys, value: cell.value };
  const query = groupByQuery(groupBySchema.parse(grouping), table);
  const { value, stored, kind } = query.sketch!;
  if (stored) {
    throw new Error(
      `${cell.value} holds ${kind.noun}s, and exact percentiles need the rows themselves. Choose a column of numbers.`,
    );
  }
  const hasValue = `NOT isnan(CAST(${value} AS DOUBLE))`;
  const size = `count(*) FILTER (WHERE ${hasValue})`;
  const keys = query.keys.map(({ expression }) => expression);
  const list = keys.join(", ");
  const and = query.filtered ? "AND" : "WHERE";

  const grouped = keys.length > 0 ? `GROUP BY ${list}` : "";
  const all = await engine.query(
    `SELECT count(*) FROM (SELECT count(*) ${query.source} ${grouped})`,
    options,
  );
  const groupCount = Number(all.rows[0][0]);
  const largest = `SELECT hash(${list}) ${query.source} ${grouped} ORDER BY ${size} DESC, ${list} LIMIT ${mostGroups}`;
  const source =
    groupCount > mostGroups ? `${query.source} ${and} hash(${list}) IN (${largest})` : query.source;
  const perGroup = (aggregates: string): string =>
    `SELECT ${aggregates} ${source} ${grouped} ${grouped && `ORDER BY ${list}`}`;

  const { columns, rows }: Rows = await engine.query(perGroup([size, ...keys].join(", ")), options);
  const sizes = rows.map(([count]) => Number(count));
  const number = `CAST(${value} AS DOUBLE)`;
  const where = `${source === query.source ? and : "AND"} ${hasValue}`;
  const sorting = `SELECT ${number} AS "compared value" ${source} ${where} ORDER BY ${[...keys, 1].join(", ")}`;
  const values = await readNumbers(sorting, task);
  if (values.length !== sizes.reduce((sum, count) => sum + count, 0)) {
    throw new Error(`${table.name} gives other rows each time it is read. Make it a table first.`);
  }

  let end = 0;
  const groups = rows.map(([, ...key], row) => ({
    key,
    row,
    sorted: values.subarray(end, (end += sizes[row])),
  }));
  return {
    keys: columns.slice(1).map((column, i) => ({
      ...column,
      name: query.keys[i].column,
      zone: column.kind === "timestamp" ? query.keys[i].zone : undefined,
    })),
    value,
    hasValue,
    groups: groups.filter(({ sorted }) => sorted.length > 0),
    groupCount,
    perGroup,
  };
}

/** A query's one column, in its order. It waits in a table, to be fetched in pieces. */
async function readNumbers(
  sql: string,
  { id, engine, options }: Parameters<typeof loadComparedRows>[2],
): Promise<Float64Array> {
  const name = `compared in ${id}`;
  try {
    const values = new Float64Array((await engine.store(name, sql, options))!.rowCount);
    for (let start = 0; start < values.length; start += chunkValues) {
      options.onProgress?.({ step: "Reading the exact values", share: start / values.length });
      const { rows } = await engine.query(
        `SELECT list("compared value") FROM ${quoteName(name)} WHERE rowid >= ${start} AND rowid < ${start + chunkValues}`,
        { ...builtInsOnly, signal: options.signal },
      );
      values.set(rows[0][0] as number[], start);
    }
    return values;
  } finally {
    await engine.drop(name);
  }
}
