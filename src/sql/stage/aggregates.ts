import {
  clausesOf,
  expressionClauses,
  freeColumns,
  hasSubquery,
  itemReferences,
  nestedColumns,
  type Replace,
  sourcesOf,
  toSelect,
} from "../../syntax/select.ts";
import { distinctShapes, indexOfShape } from "../../syntax/shape.ts";
import { textKey, raw, type Sql, sql, withSpanOf } from "../../syntax/sql.ts";
import { type Call, allNodes, type Node, localNodes, type Select } from "../../syntax/tree.ts";
import type { Context } from "./context.ts";
import { flatten, isFlat } from "./flatten.ts";
import { foldCalls } from "./fold.ts";
import { isWindowCall } from "./functions.ts";
import { ordersByKeys } from "./group-order.ts";
import { extraColumn, findGroups, keyColumn, sizeColumn } from "./groups.ts";
import { columnOf } from "./hidden-names.ts";
import { toFold, withQuantilesInFold } from "./quantiles.ts";
import { stageResults } from "./results.ts";

const countOfRows = textKey(raw("count(*)"));

/**
 * Turns a SELECT that aggregates into one that does not: it reads a row for each group, from a
 * table of what DuckDB worked out and a table of our results.
 */
export async function stageAggregates(context: Context, given: Select): Promise<Select> {
  const select = await materializeSource(context, given);
  const { groupBy } = select;
  const keys = distinctShapes(groupBy?.children ?? []);
  const values = withQuantilesInFold(context, select, groupValues(context, select));
  const computed = distinctShapes(values).filter((value) => indexOfShape(keys, value) < 0);
  const calls = computed.filter((value) => context.functions.isOurs(value));
  const extras = computed.filter(
    (it) => !calls.includes(it as never) && textKey(it) !== countOfRows,
  );

  const { from, where } = clausesOf(select);
  const sets = groupBy?.form === "sets" ? groupBy : undefined;
  const groups = await findGroups(context, { source: { from, where }, keys, sets }, extras);
  const { table } = groups;
  const results =
    calls.length > 0
      ? await stageResults(context, await foldCalls(context, groups, (calls as Call[]).map(toFold)))
      : undefined;

  function stagedValue(value: Node): Sql {
    const [call, key, extra] = [calls, keys, extras].map((nodes) => indexOfShape(nodes, value));
    if (call >= 0) return context.useResult(value as Call, results!.columns[call]);
    return columnOf(
      table,
      key >= 0 ? keyColumn(key) : extra >= 0 ? extraColumn(extra) : sizeColumn,
    );
  }
  const replace: Replace = (node) =>
    values.includes(node) ? withSpanOf(node, stagedValue(node)) : undefined;
  const clauses = clausesOf(select, replace);
  return toSelect({
    ...clauses,
    from: results ? sql`${table.name} POSITIONAL JOIN ${results.table.name}` : table.name,
    where: clauses.having,
    groupBy: undefined,
    having: undefined,
    orderBy: ordersByKeys(select, keys) ? [] : clauses.orderBy,
  });
}

/**
 * Stores FROM in a temporary table, so that finding the groups and scanning the rows see the same
 * rows. A plain table with a deterministic WHERE needs no copy.
 */
async function materializeSource(context: Context, select: Select): Promise<Select> {
  const { from, where, sample, groupBy } = select;
  const computed = (groupBy?.children ?? []).filter((key) => context.isVolatile(key));
  const [source, ...others] = sourcesOf(from);
  const isPlainTable =
    source &&
    others.length === 0 &&
    source.children.length === 1 &&
    context.isStoredTable(source.body);
  const isRepeatable =
    (isPlainTable ? !context.isVolatile(sql`* FROM ${source}`) : isFlat(context, select)) &&
    !sample &&
    !(where && (hasSubquery(where) || context.isVolatile(where)));
  return isRepeatable && computed.length === 0 ? select : flatten(context, select, { computed });
}

/** The clauses that are worked out after the grouping. */
export function afterGrouping(select: Select): Node[] {
  return expressionClauses(select).filter((it) => it !== select.where && it !== select.groupBy);
}

/** The outermost expressions that need the source's rows, and have one value for each group. */
export function groupValues({ functions }: Context, select: Select): Node[] {
  const keys = (select.groupBy?.children ?? []).filter(({ kind }) => kind !== "literal");
  const references = itemReferences(select);
  const clauses = afterGrouping(select);
  const free = new Set<Node>(clauses.flatMap((clause) => freeColumns(clause)));

  function isGroupValue(node: Node): boolean {
    if (references.has(node) || ["item", "order", "window"].includes(node.kind)) return false;
    if (functions.isAggregate(node)) return true;
    if (!freeColumns(node).every((column) => free.has(column))) return false;
    if (node.kind === "column" || indexOfShape(keys, node) >= 0) return true;
    // A subquery may name the keys. One that gives many rows can move only with its operator.
    if (node.kind === "subquery") return !node.many;
    const testsMany = node.children.some((child) => child.kind === "subquery" && child.many);
    return testsMany && !functions.hasOurs(node) && !localNodes(node).some(isWindowCall);
  }

  return clauses
    .flatMap((clause) => allNodes(clause, (node) => node.kind === "subquery" || isGroupValue(node)))
    .flatMap((node) => (isGroupValue(node) ? [node] : keysNamedIn(node)));

  function keysNamedIn(node: Node): Node[] {
    const columns = node.kind === "subquery" ? nestedColumns(node) : [];
    return columns.filter((column) => column.path.length > 1 && indexOfShape(keys, column) >= 0);
  }
}
