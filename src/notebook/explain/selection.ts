import { builtInsOnly, type Engine, type TaskOptions } from "../../engine/engine.ts";
import { type Filter, filterSql, isFilledIn } from "../../results/filters.ts";
import { requireColumn } from "../../values/columns.ts";
import { sqlName } from "../../values/quote.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { Counts } from "./evidence.ts";
import type { ExplainCell } from "./settings.ts";

/** The rows that an Explain cell looks at, and which of them it is to explain. */
export interface Selection {
  /** The FROM and WHERE clauses. Rows without a value are left out. */
  source: string;
  /** The value, as a DOUBLE. */
  value: string;
  /** How many times a row counts. */
  weight: string;
  /** A condition that is never NULL. */
  isSelected: string;
  /** The same as filters. */
  filters: Filter[];
  counts: Counts;
  /** The value at the cell's quantile, over all these rows. Null if there are none. */
  percentile: number | null;
}

export function conditionSql(filters: Filter[], table: TableInfo): string {
  const conditions = filters.map((filter) => {
    const column = requireColumn(table, filter.column);
    return filterSql(filter, column, sqlName(column.name));
  });
  return conditions.join(" AND ");
}

/** The exact percentile at the cell's quantile. */
export function percentileSql(
  { above, weight }: ExplainCell,
  value: string,
  count: string,
): string {
  return weight ? `percentile(${value}, ${above}, ${count})` : `quantile_cont(${value}, ${above})`;
}

export async function select(
  engine: Engine,
  cell: ExplainCell,
  table: TableInfo,
  options: TaskOptions,
): Promise<Selection> {
  const firstRow = async (sql: string) =>
    (await engine.query(sql, { ...options, ...builtInsOnly })).rows[0] as (number | null)[];
  const { name } = requireColumn(table, cell.value);
  const value = `CAST(${sqlName(name)} AS DOUBLE)`;
  const scope = conditionSql(cell.filters.filter(isFilledIn), table);
  const weight = cell.weight ? sqlName(requireColumn(table, cell.weight).name) : "1";
  const source = `FROM ${sqlName(table.name)} WHERE NOT isnan(${value}) AND ${weight} <> 0${scope && ` AND ${scope}`}`;
  const [percentile, largest] = await firstRow(
    `SELECT ${percentileSql(cell, value, weight)}, max(${value}) ${source}`,
  );

  // Time-outs often fill the whole tail with one value, and then no row is above the percentile.
  const test = percentile === largest || !Number.isFinite(percentile) ? ">=" : ">";
  const bound = Number.isFinite(percentile) ? percentile! : Number.MAX_VALUE;
  const filters = cell.region?.filter(isFilledIn) ?? [{ column: name, test, value: String(bound) }];
  const condition = cell.region
    ? conditionSql(filters, table)
    : `${value} ${test} ${bound.toExponential()}`;
  const isSelected = `(${condition || "false"}) IS TRUE`;
  const [selected, all] = await firstRow(
    `SELECT sum(${weight}) FILTER (WHERE ${isSelected}), sum(${weight}) ${source}`,
  );
  const counts = { selected: Number(selected), baseline: Number(all) - Number(selected) };
  return { source, value, weight, isSelected, filters, counts, percentile };
}
