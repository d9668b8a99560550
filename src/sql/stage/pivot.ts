import type { Pivot } from "../../syntax/pivot.ts";
import { freeColumns, toSelect, writeSelect } from "../../syntax/select.ts";
import { clause, joined, name, type Sql, sql } from "../../syntax/sql.ts";
import { unquote } from "../../syntax/tokens.ts";
import type { Context } from "./context.ts";
import { hidden } from "./hidden-names.ts";
import { columnNames } from "./scope.ts";

export interface StagedPivot {
  /** A SELECT of its rows. */
  query: Sql;
  /** The columns after those of the groups. They take the pivot's values in turn. */
  valueColumns: string[];
}

/**
 * Folds once, grouped by the pivot's groups and keys, and has DuckDB lay out the results. `stage`
 * runs the calls in a query.
 */
export async function stagePivot(
  context: Context,
  pivot: Pivot,
  stage: (query: Sql) => Promise<Sql>,
): Promise<StagedPivot> {
  const { from, keys } = pivot;
  const values =
    pivot.values.length > 0 ? pivot.values : toSelect({ items: [sql`count(*)`] }).items;
  const groups = (await groupsOf(context, pivot)).map(name);
  const expressions = keys.flatMap((key) => key.expressions);
  const keyColumns = expressions.map((_, index) => hidden("pivot", index));
  const cells = await context.table(
    await stage(
      writeSelect({
        items: [
          ...groups,
          ...expressions.map((key, index) => sql`${key} AS ${keyColumns[index]}`),
          // In a struct, a NULL result can be told from a cell that no row falls in.
          ...values.map((it, index) => sql`{result: ${it.expression}} AS ${hidden("cell", index)}`),
        ],
        from,
        groupBy: joined([...groups, ...keyColumns]),
      }),
    ),
    "Pivoting",
  );

  const on = keys.map(({ expressions: own, choices }) => {
    const columns = joined(own.map((key) => keyColumns[expressions.indexOf(key)]));
    return sql`${own.length > 1 ? sql`(${columns})` : columns} ${choices}`;
  });
  const using = values.map((item, index) => {
    const isNamed = item.alias || values.length > 1 || keys.length === 0;
    const label = item.alias ? unquote(item.alias.text) : context.textOf(item);
    return sql`first(${hidden("cell", index)}) ${isNamed && sql`AS ${name(label)}`}`;
  });
  const grouping = clause("GROUP BY", joined(groups));
  // Only the one form takes tuples, and only the other finds a key's values by itself.
  const pivoted =
    expressions.length > keys.length
      ? sql`${cells.name} PIVOT (${joined(using)} FOR ${on.flat()} ${grouping})`
      : sql`(PIVOT ${cells.name} ${clause("ON", joined(on))} USING ${joined(using)} ${grouping})`;
  const laidOut = await context.table(
    sql`FROM ${pivoted} ${clause("ORDER BY", joined(groups))}`,
    "Pivoting",
  );

  const described = await context.describe(sql`FROM ${laidOut.name}`);
  const valueColumns = described.slice(groups.length).map((column) => column.name);
  const gaps = joined([sql`false`, ...valueColumns.map((it) => sql`${name(it)} IS NULL`)], "OR");
  const hasGaps =
    (await context.session.number(sql`SELECT count(*) FROM ${laidOut.name} WHERE ${gaps}`)) > 0;
  // As with DuckDB's own, such a cell has the aggregate of no rows: 0 for a count.
  const items = values.map((it, index) => sql`${it.expression} AS ${hidden("cell", index)}`);
  const ofNoRows =
    hasGaps &&
    (await context.table(await stage(writeSelect({ items, from, where: sql`false` })), "Pivoting"));
  const results = valueColumns.map((column, index) => {
    const cell = name(column);
    const ifEmpty =
      ofNoRows && sql`WHEN ${cell} IS NULL THEN ${hidden("cell", index % values.length)}`;
    return sql`${ifEmpty ? sql`CASE ${ifEmpty} ELSE ${cell}.result END` : sql`${cell}.result`} AS ${cell}`;
  });
  const sources = joined([laidOut.name, ...(ofNoRows ? [ofNoRows.name] : [])]);
  return { query: writeSelect({ items: [...groups, ...results], from: sources }), valueColumns };
}

/** Without GROUP BY, all the columns that the pivot does not name. */
async function groupsOf(
  context: Context,
  { from, keys, values, groupBy }: Pivot,
): Promise<string[]> {
  const source = toSelect({ items: [], from }).from;
  if (groupBy) return columnNames(context, joined(groupBy), source);
  const named = [...keys.flatMap((key) => key.expressions), ...values]
    .flatMap((node) => freeColumns(node))
    .flatMap(({ path }) => path);
  const columns = await columnNames(context, sql`*`, source);
  return columns.filter((column) => !named.includes(column.toLowerCase()));
}
