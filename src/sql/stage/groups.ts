import { type Clauses, writeSelect } from "../../syntax/select.ts";
import { joined, raw, type Sql, sql } from "../../syntax/sql.ts";
import type { GroupBy, Node } from "../../syntax/tree.ts";
import { SqlError } from "../errors.ts";
import { readRows } from "../read-rows.ts";
import type { CountedTable } from "../staging-area.ts";
import type { Context } from "./context.ts";
import { onlyWhen } from "./guards.ts";
import { hidden } from "./hidden-names.ts";

/** Rows that stay the same from one query to the next, and how they are grouped. */
export interface Grouping {
  source: Pick<Clauses, "from" | "where">;
  keys: Node[];
  /** Present for ROLLUP, CUBE and GROUPING SETS. */
  sets?: GroupBy;
}

/** A group's number is its row in `table`, which is sorted so that the same rows give the same. */
export interface Groups extends Grouping {
  table: CountedTable;
  /** The table's columns that tell groups apart: the grouping set, if any, and the keys. */
  columns: Sql[];
  /** For each grouping set, a bit for each key that it leaves out. The first key's is highest. */
  masks: number[];
  /** The rows of all groups together. */
  rowCount: number;
  /** With grouping sets: whether a key's type holds an array of fixed size. */
  hasArrayKey: boolean;
  /** Equal only while the groups and their numbers are the same, whatever the extras. */
  key?: string;
}

type Sizes = Pick<Groups, "masks" | "rowCount">;

/** Lasts as long as the table is kept. */
const sizes = new WeakMap<CountedTable, Sizes>();

export const setColumn = hidden("set");
export const sizeColumn = hidden("size");
export const keyColumn = (index: number): Sql => hidden("key", index);
export const extraColumn = (index: number): Sql => hidden("extra", index);

/** Has DuckDB find the groups, and work out `extras`, such as its own aggregates, on the way. */
export async function findGroups(
  context: Context,
  grouping: Grouping,
  extras: Node[] = [],
): Promise<Groups> {
  const { source, keys } = grouping;
  const sets = keys.length > 0 ? grouping.sets : undefined;
  const columns = [...(sets ? [setColumn] : []), ...keys.map((_, index) => keyColumn(index))];
  const items = [
    ...(sets ? [sql`grouping(${joined(keys)}) AS ${setColumn}`] : []),
    ...keys.map((key, index) => sql`${key} AS ${keyColumn(index)}`),
    sql`system.main.count_star() AS ${sizeColumn}`,
    ...extras.map((extra, index) => sql`${extra} AS ${extraColumn(index)}`),
  ];
  const groupBy = grouping.sets ? sql`${grouping.sets}` : joined(keys);
  const query = writeSelect({ ...source, items, groupBy, orderBy: columns });
  const table = await context.table(query, "Finding groups");

  if (!sizes.has(table)) {
    if (grouping.sets) await refuseRepeatedSets(context, table, columns, grouping.sets);
    sizes.set(table, await sizesOf(context, table, sets ? setColumn : sql`0`));
  }
  const key = context.keyOf(writeSelect({ ...source, items: [], groupBy }))?.text;
  const described = sets
    ? await context.describe(sql`SELECT ${joined(columns)} FROM ${table.name}`)
    : [];
  const hasArrayKey = described.some(({ type }) => /\[\d+\]/.test(type));
  return { source, keys, sets, table, columns, key, hasArrayKey, ...sizes.get(table)! };
}

async function sizesOf({ session }: Context, table: CountedTable, mask: Sql): Promise<Sizes> {
  const found = await session.read(sql`
    SELECT ${mask} AS mask, sum(${sizeColumn})::DOUBLE AS size FROM ${table.name} GROUP BY 1 ORDER BY 1`);
  const sets = found.toArray();
  return {
    masks: sets.map(({ mask }) => Number(mask)),
    rowCount: sets.reduce((sum, { size }) => sum + size, 0),
  };
}

async function refuseRepeatedSets(
  { session }: Context,
  table: CountedTable,
  columns: Sql[],
  sets: GroupBy,
): Promise<void> {
  const distinct = sql`SELECT DISTINCT ${joined([sql`0`, ...columns])} FROM ${table.name}`;
  if ((await session.number(sql`SELECT count(*) FROM (${distinct})`)) === table.rowCount) return;
  throw new SqlError("This GROUP BY lists one grouping set twice. Leave one of the two out.", sets);
}

/**
 * The source's rows in order, each with the `columns` of its group and with `items`. With grouping
 * sets, a row comes once for each set.
 */
export function keyedRows({ source, keys, sets, masks, hasArrayKey }: Groups, items: Sql[]): Sql {
  const keyItems = keys.map((key, index) => sql`${key} AS ${keyColumn(index)}`);
  const rows = writeSelect({ ...source, items: [...keyItems, ...items, sql`true`] });
  if (!sets) return rows;
  const masked = keys.map((_, index) => {
    const [key, bit] = [keyColumn(index), 2 ** (keys.length - 1 - index)];
    const isInSet = sql`${setColumn} & ${bit} = 0`;
    const value = hasArrayKey ? onlyWhen(isInSet, key) : sql`CASE WHEN ${isInSet} THEN ${key} END`;
    return sql`${value} AS ${key}`;
  });
  return sql`SELECT * REPLACE (${joined(masked)})
    FROM (SELECT unnest([${raw(masks.join())}]::BIGINT[]) AS ${setColumn}, * FROM (${rows}))`;
}

/** `items` of keyed rows `r`, each beside its group's row `g` of `table`, in the rows' order. */
export function joinRowsToGroups(groups: Groups, rows: Sql, table: Sql, items: Sql[]): Sql {
  const position = hidden("position");
  const same = groups.columns.map((column) => sql`r.${column} IS NOT DISTINCT FROM g.${column}`);
  return sql`SELECT ${joined(items)}
    FROM (SELECT row_number() OVER () AS ${position}, * FROM (${rows})) r
    JOIN ${table} g ON ${joined([sql`true`, ...same], "AND")} ORDER BY r.${position}`;
}

/** As in `origin = SFO, year = 2001`. */
export async function describeGroup(
  context: Context,
  groups: Groups,
  group: number,
): Promise<string> {
  const { keys, table } = groups;
  if (keys.length === 0) return "";
  const texts = keys.map((_, index) => sql`${keyColumn(index)}::VARCHAR`);
  const query = sql`SELECT ${joined(texts)} FROM ${table.name} WHERE rowid = ${group}`;
  const [values] = (await readRows(context.session, query)).rows;
  return keys.map((key, index) => `${context.textOf(key)} = ${values[index] ?? "NULL"}`).join(", ");
}
