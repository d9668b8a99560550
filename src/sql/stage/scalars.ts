import { clausesOf, freeColumns, toSelect, writeSelect } from "../../syntax/select.ts";
import { shapeOf } from "../../syntax/shape.ts";
import { rewrite, type Sql, sql, textKey, withSpanOf } from "../../syntax/sql.ts";
import { type Call, localNodes, type Node, nodesHolding, type Select } from "../../syntax/tree.ts";
import { scanBatches } from "../scan/batches.ts";
import { blaming, planCalls } from "./arguments.ts";
import type { Context } from "./context.ts";
import { isWindowCall, shufflesRows, unnests } from "./functions.ts";
import { type Guard, guardedChildren, onlyWhen, whenAll } from "./guards.ts";
import type { ResultColumn } from "./results.ts";
import { RowColumns } from "./row-columns.ts";

/** A longer chain of conditions is stored as a column, so that no arm of a CASE repeats all before it. */
const mostConditions = 6;

/** The rows that get as far as some place in an expression: those of `parent` that pass a condition. */
interface Reach {
  parent?: Reach;
  condition?: Sql;
  shuffles?: boolean;
  /** A guard on the way cannot be worked out twice, so it and all that it guards are left out. */
  isFinal?: true;
  narrower: Map<string, Reach>;
  /** The calls that have a result for these rows, by their shapes. */
  results: Map<string, ResultColumn>;
}

function newReach(fields: Partial<Reach> = {}): Reach {
  return { ...fields, narrower: new Map(), results: new Map() };
}

/**
 * Replaces the calls of scalar functions in `regions` of a flat SELECT with columns of their
 * results, in one walk. Those that wait for a window of ours stay. Undefined if that is all of them.
 */
export async function stageScalars(
  context: Context,
  select: Select,
  regions: Node[],
): Promise<Select | undefined> {
  const { functions, session, runtime } = context;
  const holdsScalar = nodesHolding(regions, (node) => functions.isOurScalar(node));
  const waits = nodesHolding(regions, (node) => isWindowCall(node) && functions.isOurs(node));
  const free = new Set<Node>(regions.flatMap((region) => freeColumns(region)));
  const columns = new RowColumns(context, select);
  const everyRow = newReach();
  const values = new Map<Node, Sql>();
  const textOf = (node: Node): Sql => rewrite(node, (part) => values.get(part));

  /** With `guardedToo` false, it stays with the calls that every row reaches. */
  async function visit(node: Node, given: Reach, guardedToo: boolean): Promise<void> {
    if (!holdsScalar.has(node) || values.has(node)) return;
    let reach: Reach | undefined = isWindowCall(node) ? everyRow : given;
    const children = guardedChildren(node);
    const last = children.findLastIndex(({ child }) => holdsScalar.has(child));
    const narrow = (from?: Reach, guard?: Guard): Reach | undefined =>
      guard ? (guardedToo && from ? narrowed(from, guard) : undefined) : from;
    for (const [index, { child, only, later }] of children.slice(0, last + 1).entries()) {
      const own = holdsScalar.has(child) && narrow(reach, only);
      if (own) await visit(child, own, guardedToo);
      if (index < last) reach = narrow(reach, later);
    }
    if (!functions.isOurScalar(node) || waits.has(node)) return;
    const [{ expression: call }] = toSelect({ items: [textOf(node)] }).items;
    if (call.children.some((child) => functions.hasOurs(child))) return;
    const result = await resultOf(call as Call, given);
    values.set(node, withSpanOf(node, context.useResult(node as Call, result)));
  }

  /** Undefined if the guard has to wait for a window. */
  function narrowed(parent: Reach, guard: Guard): Reach | undefined {
    const { parts } = guard;
    if (parts.some((part) => waits.has(part))) return undefined;
    if (parent.isFinal) return parent;
    const condition = guard.condition(...parts.map(textOf));
    const key = textKey(condition);
    if (!parent.narrower.has(key)) {
      const isRepeatable =
        !context.isVolatile(condition) &&
        !parts.flatMap(localNodes).some(unnests) &&
        parts.flatMap((part) => freeColumns(part)).every((column) => free.has(column));
      const fields = isRepeatable
        ? { condition, shuffles: parts.some(shufflesRows) }
        : { isFinal: true as const };
      parent.narrower.set(key, newReach({ parent, ...fields }));
    }
    return parent.narrower.get(key);
  }

  /** A call that was made for more rows is not made again. One with no arguments may be `random()`. */
  async function resultOf(call: Call, reach: Reach): Promise<ResultColumn> {
    const shape = shapeOf(call);
    const isShared = call.args.length > 0 || select.groupBy !== undefined;
    const known = isShared && chainOf(reach).findLast(({ results }) => results.has(shape));
    const result = known ? known.results.get(shape)! : await map(call, reach);
    reach.results.set(shape, result);
    return result;
  }

  async function map(call: Call, reach: Reach): Promise<ResultColumn> {
    const planned = await planCalls(context, [call]);
    const chain = await shortChainOf(reach);
    const reached = chain.length > 0 && whenAll(chain.map(({ condition }) => condition!));
    const args = planned.columns.map((arg) =>
      reached && arg.kind !== "column" ? onlyWhen(reached, sql`${arg}`) : sql`${arg}`,
    );
    const shuffles = planned.columns.some(shufflesRows) || chain.some((link) => link.shuffles);
    const query = columns.query(reached ? [...args, sql`(${reached})::TINYINT`] : args, shuffles);
    const filtered = { ...planned.calls[0], filter: reached ? args.length : undefined };
    const rows = scanBatches(session, context.whole(query));
    return columns.addResults(await blaming([call], runtime.map(filtered, rows, session.signal)));
  }

  async function shortChainOf(reach: Reach): Promise<Reach[]> {
    const chain = chainOf(reach).filter(({ condition }) => condition);
    if (chain.length <= mostConditions) return chain;
    // The arms that follow share all but the last link.
    const [shared, last] = [chain.slice(0, -1), chain.at(-1)!];
    const all = whenAll(shared.map(({ condition }) => condition!));
    const condition = await columns.addExpression(
      all,
      shared.some((link) => link.shuffles),
    );
    return [Object.assign(shared.at(-1)!, { parent: everyRow, condition, shuffles: false }), last];
  }

  for (const guardedToo of [false, true]) {
    for (const region of regions) await visit(region, everyRow, guardedToo);
  }
  if (values.size === 0) return undefined;
  const clauses = clausesOf(select, (node) => values.get(node));
  return toSelect({ ...clauses, from: await columns.fromFor(writeSelect(clauses)) });
}

/** From every row down to these. */
function chainOf(reach: Reach): Reach[] {
  const chain: Reach[] = [];
  for (let link: Reach | undefined = reach; link; link = link.parent) chain.push(link);
  return chain.reverse();
}
