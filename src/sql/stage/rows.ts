import { allOf, clausesOf, expressionClauses, freeColumns, toSelect } from "../../syntax/select.ts";
import { distinctShapes, indexOfShape, shapeOf } from "../../syntax/shape.ts";
import { type Sql, sql, withSpanOf } from "../../syntax/sql.ts";
import { type Call, type Node, localNodes, type Select } from "../../syntax/tree.ts";
import type { Context } from "./context.ts";
import { flatten, isFlat } from "./flatten.ts";
import { isWindowCall, refusal, unnests } from "./functions.ts";
import { toFold, withQuantilesInFold } from "./quantiles.ts";
import { stageScalars } from "./scalars.ts";
import { stageWindow } from "./windows.ts";

/**
 * One step for the calls in `regions` that give a value for each row. It flattens the SELECT, or
 * replaces its scalar functions with columns of their results, or else the calls over one window.
 */
export async function stageRows(
  context: Context,
  select: Select,
  regions: Node[],
): Promise<Select> {
  const calls = regions.flatMap((region) => rowCalls(context, region));
  const computed = toWorkOutFirst(context, select, calls);
  const limited = select.limit !== undefined && keepsEveryRow(context, select);
  if (!isFlat(context, select) || computed.length > 0 || limited) {
    return flatten(context, select, { computed, limited });
  }
  const staged = await stageScalars(context, select, regions);
  return withoutIdleQualify(staged ?? (await stageFirstWindow(context, select, calls)));
}

function rowCalls({ functions }: Context, region: Node): Call[] {
  const free = new Set(freeColumns(region));
  const calls = functions.oursIn(region).filter((call) => !functions.isAggregate(call));
  const onParameter = calls.findLast((call) => freeColumns(call).some((it) => !free.has(it)));
  if (!onParameter) return calls;
  const wayOut = "Pass it the whole list, or unnest the list.";
  throw refusal(onParameter, "on a lambda's parameter", wayOut);
}

async function stageFirstWindow(context: Context, select: Select, all: Call[]): Promise<Select> {
  const isReady = (call: Call): boolean =>
    !call.children.some((it) => context.functions.hasOurs(it));
  const windows = all.filter((call) => isWindowCall(call) && isReady(call));
  const first = windows.filter(({ over }) => shapeOf(over!) === shapeOf(windows[0].over!));
  const calls = withQuantilesInFold(context, select, first);
  const distinct = distinctShapes(calls);
  const { table, columns } = await stageWindow(context, select, distinct.map(toFold));
  const values = new Map<Node, Sql>(
    calls.map((call) => [
      call,
      withSpanOf(call, context.useResult(call, columns[indexOfShape(distinct, call)])),
    ]),
  );
  const from = sql`${select.from} POSITIONAL JOIN ${table.name}`;
  return toSelect({ ...clausesOf(select, (node) => values.get(node)), from });
}

/** Volatile partition keys, which are read twice, and an unnest that changes the number of rows. */
function toWorkOutFirst(context: Context, select: Select, calls: Call[]): Node[] {
  const onUnnest = calls.findLast((call) => localNodes(call).some(unnests));
  if (!onUnnest) {
    const keys = calls.flatMap(({ over }) => over?.partitionBy ?? []);
    return keys.filter((key) => !context.functions.hasOurs(key) && context.isVolatile(key));
  }
  const parts = expressionClauses(select).flatMap(localNodes);
  const all = parts.filter(unnests);
  if (parts.some(isWindowCall) || all.some((node) => context.functions.hasOurs(node))) {
    throw refusal(onUnnest, "on unnest in this query", "Unnest in a subquery first.");
  }
  return all;
}

/** Whether each row of FROM and WHERE gives one row of the result, in the same order. */
function keepsEveryRow({ functions }: Context, select: Select): boolean {
  const { distinct, where, groupBy, having, qualify, orderBy } = select;
  if (distinct || groupBy || having || qualify || orderBy.length > 0) return false;
  const combines = (node: Node): boolean =>
    functions.isAggregate(node) || isWindowCall(node) || unnests(node);
  return !functions.hasOurs(where) && !select.items.flatMap(localNodes).some(combines);
}

/** DuckDB allows no QUALIFY without a window, and our windows are columns by now. */
function withoutIdleQualify(select: Select): Select {
  if (!select.qualify || expressionClauses(select).flatMap(localNodes).some(isWindowCall))
    return select;
  const where = allOf([select.where, select.qualify]);
  return toSelect({ ...clausesOf(select), where, qualify: undefined });
}
