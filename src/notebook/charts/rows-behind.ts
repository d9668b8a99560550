/** From what is selected in a chart to the rows that it was made from. */
import { builtInsOnly, type Engine } from "../../engine/engine.ts";
import type { ChartData } from "../../results/chart/chart-kind.ts";
import type { LoadedChart } from "../../results/chart/plan.ts";
import { shownPlace } from "../../results/chart/time-places.ts";
import type { Selection } from "../../results/figure/selection.ts";
import {
  describeFilters,
  type Filter,
  filterSql,
  isFilledIn,
  numberText,
} from "../../results/filters.ts";
import { withZone } from "../../values/column-zone.ts";
import { findByName, isNumeric, isTemporal, requireColumn } from "../../values/columns.ts";
import { formatNumber } from "../../values/format/number.ts";
import { sqlName } from "../../values/quote.ts";
import type { ColumnInfo, TableInfo, Value } from "../../values/rows.ts";
import type { GroupByOutput } from "../cells/group-by.ts";
import { groupFilters } from "../group-by/group-filters.ts";
import { type QueryKey, queryKey } from "../group-by/keys.ts";

/** The table behind a chart. */
export interface Origin {
  table: TableInfo;
  /** Those that the whole chart has passed. */
  filters: Filter[];
  keys: QueryKey[];
  /** The column of numbers that the chart is about, unless it holds sketches. */
  value?: ColumnInfo;
  /** It is the charted result itself. */
  isResult: boolean;
}

export function groupsOrigin({ source, cell, query }: NonNullable<GroupByOutput>): Origin {
  const value = source.columns.filter(isNumeric);
  const filters = cell.filters.filter(isFilledIn);
  return {
    table: source,
    filters,
    keys: query.keys,
    value: findByName(value, cell.value),
    isResult: false,
  };
}

export function resultOrigin(table: TableInfo, { plan }: LoadedChart): Origin {
  const keys = plan.keys.chosen.map(({ name }) => queryKey({ column: name }, table));
  return {
    table,
    filters: [],
    keys,
    value: plan.values.chosen.findLast(isNumeric),
    isResult: true,
  };
}

export interface RowsBehind {
  /** Which rows they are, as a sentence. */
  words: string;
  /** A query of them all, and an ORDER BY clause that puts the highest values first, or nothing. */
  sql: string;
  order: string;
  /** What sets them apart from the chart's other rows, if an Explain cell can be told that. */
  region?: Filter[];
}

export function rowsBehind(origin: Origin, data: ChartData, selection: Selection): RowsBehind {
  const { table, value } = origin;
  const all = `SELECT *\nFROM ${sqlName(table.name)}`;
  if (origin.isResult && selection.id !== undefined) {
    const words = `Row ${formatNumber(selection.id + 1)} of ${table.name}.`;
    return { words, sql: `${all}\nLIMIT 1 OFFSET ${selection.id}`, order: "" };
  }
  const region = filtersOf(origin, data, selection);
  const conditions = [...origin.filters, ...region].map((filter) => {
    const column = requireColumn(table, filter.column);
    return filterSql(filter, column, sqlName(column.name));
  });
  const where = conditions.length > 0 ? `\nWHERE ${conditions.join("\n  AND ")}` : "";
  const order = value ? `\nORDER BY ${sqlName(value.name)} DESC` : "";
  const canBeStored = region.every((filter) => isFilledIn(filter) && !filter.asText);
  const readable = region.map((it) => (isFilledIn(it) ? it : { ...it, value: '""' }));
  const words =
    describeFilters(readable, table.columns).replace("Only rows", "Rows") || "All rows.";
  const isWholeSketches = !value && selection.low !== undefined;
  return {
    words: isWholeSketches ? `${words} Stored sketches are listed whatever their values.` : words,
    sql: all + where,
    order,
    ...(value && canBeStored && selection.id === undefined && region.length > 0 && { region }),
  };
}

function filtersOf({ keys, value }: Origin, data: ChartData, selection: Selection): Filter[] {
  const { id, series, from, to, low, high } = selection;
  const ofGroup = (columns: ColumnInfo[], values: Value[]): Filter[] =>
    groupFilters(keys, Object.fromEntries(columns.map(({ name }, at) => [name, values[at]])));
  const row = data.rows.find((each) => each.id === id);
  if (row) return ofGroup(data.keys, row.keys);

  const between = (
    column: ColumnInfo,
    ends: (number | undefined)[],
    text: (end: number) => string,
  ) =>
    ends.flatMap((end, at): Filter[] =>
      end === undefined ? [] : [{ column: column.name, test: at ? "<" : ">=", value: text(end) }],
    );
  const time = data.keys.find(isTemporal);
  const timeKey = keys.find(({ column }) => column === time?.name);
  const shown = series === undefined ? undefined : data.series?.shown[series];
  return [
    ...(shown ? ofGroup(data.series!.keys, shown.values) : []),
    ...(timeKey ? between(timeKey.source, [from, to], (place) => shownPlace(place, time!)) : []),
    ...(value ? between(value, [low, high], numberText) : []),
  ];
}

const mostStoredRows = 10_000;

/** Keeps the first of the rows as a table of this name, and counts them all. */
export async function storeRows(
  engine: Engine,
  name: string,
  { sql, order }: Pick<RowsBehind, "sql" | "order">,
  zone: string,
): Promise<{ table: TableInfo; total: number }> {
  const table = (await engine.store(
    name,
    `FROM (${sql})${order} LIMIT ${mostStoredRows}`,
    builtInsOnly,
  ))!;
  const counted =
    table.rowCount === mostStoredRows &&
    (await engine.query(`SELECT count(*) FROM (${sql})`, builtInsOnly));
  return {
    table: withZone(table, zone),
    total: counted ? Number(counted.rows[0][0]) : table.rowCount,
  };
}
