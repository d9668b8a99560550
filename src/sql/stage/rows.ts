import { allOf, clausesOf, expressionClauses, freeColumns, toSelect } from "../../syntax/select.ts";
import { distinctShapes, indexOfShape, shapeOf } from "../../syntax/shape.ts";
import { type Sql, sql, withSpanOf } from "../../syntax/sql.ts";
import { type Call, type Node, localNodes, type Select } from "../../syntax/tree.ts";
import type { Context } from "./context.ts";
import { unnesting } from "./duckdb-functions.ts";
import { flatten, isFlat } from "./flatten.ts";
import { isWindowCall, refusal } from "./functions.ts";
import { type Guard, guardsOf } from "./guards.ts";
import { type StagedResults, stageResults } from "./results.ts";
import { mapCall } from "./scalars.ts";
import { refuseMovingFrame, stageWindow } from "./windows.ts";

/** A call whose arguments and guards DuckDB can work out by itself. */
interface Ready {
  call: Call;
  guards: Guard[];
}

/**
 * One step for the calls in `regions` that give a value for each row: scalar functions and windows.
 * It either flattens the SELECT or replaces the innermost calls with columns of their results.
 */
export async function stageRows(
  context: Context,
  select: Select,
  regions: Node[],
): Promise<Select> {
  const ready = regions.flatMap((region) => readyCalls(context, region));
  const computed = toWorkOutFirst(context, select, ready);
  const limited = select.limit !== undefined && keepsEveryRow(context, select);
  if (!isFlat(context, select) || computed.length > 0 || limited) {
    return flatten(context, select, { computed, limited });
  }

  const scalars = ready.filter(({ call }) => !call.over);
  const batch = scalars.length > 0 ? scalars : overFirstWindow(ready);
  const shares = (a: Call, b: Call): boolean =>
    a === b || (shapeOf(a) === shapeOf(b) && (a.args.length > 0 || select.groupBy !== undefined));
  const calls = batch
    .map(({ call }) => call)
    .filter((call, index, all) => all.findIndex((other) => shares(other, call)) === index);

  let staged: StagedResults;
  if (scalars.length === 0) staged = await stageWindow(context, select, calls);
  else {
    const results = [];
    for (const call of calls) {
      const guards = batch.filter((it) => shares(it.call, call)).map((it) => it.guards);
      results.push(await mapCall(context, select, call, guards));
    }
    staged = await stageResults(context, results);
  }

  const values = new Map<Node, Sql>(
    batch.map(({ call }) => {
      const column = staged.columns[calls.findIndex((it) => shares(it, call))];
      return [call, context.useResult(call, column)];
    }),
  );
  const clauses = clausesOf(
    select,
    (node) => values.get(node) && withSpanOf(node, values.get(node)!),
  );
  const from = sql`${select.from} POSITIONAL JOIN ${staged.table.name}`;
  return withoutIdleQualify(toSelect({ ...clauses, from }));
}

function readyCalls(context: Context, region: Node): Ready[] {
  const { functions } = context;
  const free = freeColumns(region);
  const calls = functions.oursIn(region).filter((call) => !functions.isAggregate(call));
  return calls.flatMap((call) => {
    if (call.over) refuseMovingFrame(call, call.over);
    if (!freeColumns(call).every((column) => free.includes(column))) {
      throw refusal(call, "on a lambda's parameter", "Pass it the whole list, or unnest the list.");
    }
    const guards = call.over ? [] : guardsOf(region, call);
    const needs = [...call.children, ...guards.flatMap((guard) => guard.parts)];
    if (needs.some((node) => functions.hasOurs(node))) return [];
    // A guard that cannot be worked out twice is left out, with those that it guards in turn.
    const repeatable = (part: Node): boolean =>
      !context.isVolatile(part) &&
      !localNodes(part).some(unnests) &&
      freeColumns(part).every((column) => free.includes(column));
    const end = guards.findIndex((guard) => !guard.parts.every(repeatable));
    return [{ call, guards: end < 0 ? guards : guards.slice(0, end) }];
  });
}

function overFirstWindow(ready: Ready[]): Ready[] {
  const [window] = distinctShapes(ready.map(({ call }) => call.over!));
  return ready.filter(({ call }) => indexOfShape([window], call.over!) === 0);
}

/** Volatile partition keys, which are read twice, and an unnest that changes the number of rows. */
function toWorkOutFirst(context: Context, select: Select, ready: Ready[]): Node[] {
  const onUnnest = ready.find(({ call }) => localNodes(call).some(unnests));
  if (!onUnnest) {
    const keys = ready.flatMap(({ call }) => call.over?.partitionBy ?? []);
    return keys.filter((key) => context.isVolatile(key));
  }
  const parts = expressionClauses(select).flatMap(localNodes);
  const all = parts.filter(unnests);
  if (parts.some(isWindowCall) || all.some((node) => context.functions.hasOurs(node))) {
    throw refusal(onUnnest.call, "on unnest in this query", "Unnest in a subquery first.");
  }
  return all;
}

function unnests(node: Node): boolean {
  return node.kind === "call" && unnesting.has(node.name.value);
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
