import { builtInsOnly, type Engine } from "../engine/engine.ts";
import type { ColumnInfo, TableInfo, Value } from "../values/rows.ts";
import { columnLooks } from "./column-looks.ts";
import { type Filter, filterSql, parseFilters } from "./filters.ts";
import { numbered, numberedColumn } from "./result-sql.ts";
import { searchSql } from "./search.ts";

export interface ResultRow {
  /** Its place in the result as it was made. */
  id: number;
  values: Value[];
}

/** How a table is sorted and filtered. Each `id` is a column's name. */
export interface Arrangement {
  sorting: { id: string; desc: boolean }[];
  filters: { id: string; value: unknown }[];
  search: string;
}

export const unarranged: Arrangement = { sorting: [], filters: [], search: "" };

/** A result's rows in some order, to be read a few at a time. */
export interface RowSource {
  table: TableInfo;
  count: number;
  arrangement: Arrangement;
  /** The result's first rows. They choose the columns' formats, which no sort or search changes. */
  sample: Value[][];
  /** By column, why its filter could not be parsed. Such a filter is not applied. */
  problems: Map<string, string>;
  read(start: number, length: number): Promise<ResultRow[]>;
  /** Where a row is in this order, unless it is filtered out. */
  positionOf(id: number): Promise<number | undefined>;
}

/** Sorting is the costly step, so one sort finds the ids for many pages. */
const blockRows = 100_000;
const keptBlocks = 4;
const sampleRows = 200;

/** How many rows add up to about this many values. A sketch or a list counts as 30. */
export function rowsHolding(values: number, columns: ColumnInfo[]): number {
  const heavy = ["sketch", "binary", "list", "other"];
  const weight = columns.reduce((sum, { kind }) => sum + (heavy.includes(kind) ? 30 : 1), 1);
  return Math.max(20, Math.floor(values / weight));
}

/** How many rows are read at a time for the screen. */
export function pageRows({ columns }: TableInfo): number {
  return Math.min(400, rowsHolding(10_000, columns));
}

function clausesOf(
  table: TableInfo,
  { sorting, filters, search }: Arrangement,
  sample: Value[][],
): { conditions: string[]; order: string[]; problems: Map<string, string> } {
  const find = (id: string): ColumnInfo | undefined => table.columns.find((c) => c.name === id);
  const condition = (filter: Filter): string =>
    filterSql(filter, find(filter.column)!, numberedColumn(table, filter.column));
  const conditions: string[] = [];
  const problems = new Map<string, string>();
  for (const { id, value } of filters) {
    const column = find(id);
    if (!column || String(value).trim() === "") continue;
    try {
      conditions.push(...parseFilters(String(value), column).map(condition));
    } catch (error) {
      problems.set(id, (error as Error).message);
    }
  }
  if (search.trim() !== "") {
    const names = table.columns.map(({ name }) => numberedColumn(table, name));
    conditions.push(searchSql(columnLooks(table.columns, sample), names, search.trim()));
  }
  const order = sorting
    .filter(({ id }) => find(id))
    .map(({ id, desc }) => `${numberedColumn(table, id)} ${desc ? "DESC" : "ASC"} NULLS LAST`);
  return { conditions, order, problems };
}

/** DuckDB sorts and filters the whole result; only the rows asked for leave it. */
export async function openRows(
  engine: Pick<Engine, "query">,
  table: TableInfo,
  arrangement: Arrangement = unarranged,
): Promise<RowSource> {
  const from = `FROM ${numbered(table)}`;
  const select = async (test: string): Promise<ResultRow[]> => {
    const { rows } = await engine.query(`SELECT * ${from} WHERE ${test} ORDER BY id`, builtInsOnly);
    return rows.map(([id, ...values]) => ({ id: Number(id), values }));
  };
  const firstPage = await select(`id < ${pageRows(table)}`);
  const sample = firstPage.slice(0, sampleRows).map((row) => row.values);
  const { conditions, order, problems } = clausesOf(table, arrangement, sample);
  const matching = conditions.length > 0 ? `${from} WHERE ${conditions.join(" AND ")}` : from;
  const orderBy = `ORDER BY ${[...order, "id"].join(", ")}`;
  const arranged = conditions.length + order.length > 0;
  const firstValue = async (sql: string): Promise<Value | undefined> =>
    (await engine.query(sql, builtInsOnly)).rows[0]?.[0];
  const count =
    conditions.length > 0
      ? Number(await firstValue(`SELECT count(*) ${matching}`))
      : table.rowCount;

  const blocks = new Map<number, string[]>();
  const idsFrom = async (start: number, end: number): Promise<string[]> => {
    const block = Math.floor(start / blockRows);
    const offset = block * blockRows;
    if (!blocks.has(block)) {
      // One string comes from the worker far faster than a row for each id.
      const ids = `SELECT id ${matching} ${orderBy} LIMIT ${blockRows} OFFSET ${offset}`;
      const text = await firstValue(`SELECT string_agg(id, ',') FROM (${ids})`);
      if (blocks.size >= keptBlocks) blocks.delete([...blocks.keys()][0]);
      blocks.set(block, typeof text === "string" ? text.split(",") : []);
    }
    const ids = blocks.get(block)!.slice(start - offset, end - offset);
    return end > offset + blockRows ? ids.concat(await idsFrom(offset + blockRows, end)) : ids;
  };

  const selectArranged = async (start: number, end: number): Promise<ResultRow[]> => {
    const ids = await idsFrom(start, end);
    const rows = await select(`id IN (SELECT unnest('[${ids.join(",")}]'::BIGINT[]))`);
    const byId = new Map(rows.map((row) => [row.id, row]));
    return ids.flatMap((id) => byId.get(Number(id)) ?? []);
  };

  return {
    table,
    count,
    arrangement,
    sample,
    problems,
    async read(start, length) {
      const end = Math.min(count, start + length);
      if (start >= end) return [];
      if (!arranged && end <= firstPage.length) return firstPage.slice(start, end);
      const rows = await (arranged
        ? selectArranged(start, end)
        : select(`id >= ${start} AND id < ${end}`));
      if (rows.length !== end - start) throw new Error("The result has changed since it was made.");
      return rows;
    },
    async positionOf(id) {
      if (!arranged) return id;
      const places = `SELECT id, row_number() OVER (${orderBy}) - 1 AS place ${matching}`;
      const place = await firstValue(`SELECT place FROM (${places}) WHERE id = ${id}`);
      return place === undefined ? undefined : Number(place);
    },
  };
}
