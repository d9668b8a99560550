import {
  allOf,
  clausesOf,
  expressionClauses,
  freeColumns,
  itemReferences,
  nestedColumns,
  type Replace,
  sourcesOf,
  writeSelect,
} from "../../syntax/select.ts";
import { distinctShapes, indexOfShape } from "../../syntax/shape.ts";
import { joined, name, rewrite, spanOf, type Sql, sql, withSpanOf } from "../../syntax/sql.ts";
import { unquote } from "../../syntax/tokens.ts";
import {
  type Column,
  contains,
  allNodes,
  type Node,
  localNodes,
  type Select,
} from "../../syntax/tree.ts";
import type { SqlError } from "../errors.ts";
import { Context, type Environment } from "./context.ts";
import { isWindowCall, refusal } from "./functions.ts";
import { columnOf, hidden } from "./hidden-names.ts";
import { normalize } from "./normalize.ts";
import { ifItBinds, resolve, type Scope, scopeOf } from "./scope.ts";

/**
 * For a subquery that did not bind by itself: if that is because it names the columns of the query
 * around it, an equal one that does not. It is run once for all the values of those columns
 * together, and the rows for one value are then looked up.
 */
export async function decorrelate(
  environment: Environment,
  path: Node[],
): Promise<Sql | undefined> {
  const inner = path.at(-1) as Select;
  const context = new Context(environment, path);

  const outer = path.slice(0, -1).findLast((node) => node.kind === "select");
  if (!outer?.from) return undefined;

  const outerContext = new Context(environment, path.slice(0, path.indexOf(outer) + 1));
  const lateral = contains(outer.from, inner);
  const outerFrom = lateral ? leftOf(path) : outer.from;
  if (!outerFrom || context.functions.hasOurs(outerFrom)) return undefined;
  const outerScope = await ifItBinds(scopeOf(outerContext, outerFrom));
  const innerScope = context.functions.hasOurs(inner.from)
    ? undefined
    : await ifItBinds(scopeOf(context, inner.from));
  if (!outerScope || !innerScope) return undefined;
  if (outerColumns(inner, innerScope, outerScope).length === 0) return undefined;

  const select = await normalize(context, inner);
  const columns = outerColumns(select, innerScope, outerScope);
  const { groupBy, having, items } = select;
  const aggregates = items.some((item) => context.functions.hasAggregate(item));
  const oneGroup = (aggregates || having) && !groupBy?.children.length;
  const inItems = columns.some((column) => items.some((item) => contains(item, column)));
  if (
    !worksOnAllValuesAtOnce(select) ||
    (oneGroup && (having || inItems)) ||
    outer.groupBy?.form === "sets" ||
    outerContext.isVolatile(sql`* FROM ${outerFrom}`)
  ) {
    return undefined;
  }

  const shared = distinctShapes(columns);
  const names = shared.map((_, index) => hidden("outer", index));
  const listed = shared.map((column, index) => sql`${column} AS ${names[index]}`);
  const query = sql`SELECT DISTINCT ${joined(listed)} FROM ${outerFrom}`;
  const domain = await outerContext.table(query, "Reading rows");
  const keys = names.map((it) => columnOf(domain, it));
  const replace: Replace = (node) =>
    columns.includes(node as Column)
      ? withSpanOf(node, keys[indexOfShape(shared, node)])
      : undefined;

  const clauses = clausesOf(select, replace);
  const together = writeSelect({
    ...clauses,
    items: [
      ...keys.map((key, index) => sql`${key} AS ${names[index]}`),
      ...items.map((it, at) => sql`${rewrite(it.expression, replace)} AS ${hidden("item", at)}`),
    ],
    from: joined([
      sql`(FROM ${domain.name}) ${name(domain.id)}`,
      ...(select.from ? [select.from] : []),
    ]),
    groupBy:
      groupBy || oneGroup
        ? joined([...keys, ...(groupBy?.children ?? []).map((key) => rewrite(key, replace))])
        : undefined,
  });

  const same = allOf(shared.map((it, index) => sql`${names[index]} IS NOT DISTINCT FROM ${it}`));
  const found = sql`FROM ${hidden("found")} WHERE ${same}`;
  const results = items.map(
    (it, at) => sql`${hidden("item", at)} AS ${name(unquote(it.alias!.text))}`,
  );
  // An aggregate over no rows still has an answer.
  const overNothing = writeSelect({ ...clauses, where: sql`false` });
  return sql`FROM (WITH ${hidden("found")} AS (${together}) SELECT ${joined(results)} ${found}
    ${oneGroup && sql`UNION ALL FROM (${overNothing}) WHERE NOT EXISTS (${found})`})`;
}

/** Where DuckDB misses a name that a query further out has, the fault is ours and not the user's. */
export async function refuseIfCorrelated(
  environment: Environment,
  path: Node[],
  { span, message }: SqlError,
): Promise<void> {
  const inner = path.at(-1)!;
  const missing = allNodes(inner).find(
    (node) => node.kind === "column" && spanOf(node)?.start === span?.start,
  );
  if (missing?.kind !== "column" || !message.includes("not found")) return;
  for (const [depth, outer] of path.slice(0, -1).entries()) {
    if (outer.kind !== "select" && !(outer.kind === "command" && outer.tables)) continue;
    const context = new Context(environment, path.slice(0, depth + 1));
    const sources = outer.kind === "select" ? sourcesOf(outer.from) : outer.tables!;
    for (const source of sources.filter((it) => !environment.functions.hasOurs(it))) {
      if (!(await ifItBinds(context.describe(sql`SELECT ${missing} FROM ${source}`)))) continue;
      const [call] = environment.functions.oursIn(inner);
      const wayOut = "Write it as a join to a subquery with GROUP BY.";
      throw refusal(call, "in this correlated subquery", wayOut);
    }
  }
}

/** What a lateral subquery is joined to. */
function leftOf(path: Node[]): Select["from"] {
  const inner = path.at(-1)!;
  const join = path.findLast((node) => node.kind === "join" && contains(node.right, inner));
  return join?.kind === "join" ? join.left : undefined;
}

function outerColumns(select: Select, inner: Scope, outer: Scope): Column[] {
  const references = itemReferences(select);
  const clauses = expressionClauses(select);
  const own = clauses.flatMap((clause) => freeColumns(clause)).filter((it) => !references.has(it));
  const nested = clauses
    .flatMap((clause) => nestedColumns(clause))
    .filter((it) => it.path.length > 1);
  return [...own, ...nested].filter(({ path }) => !resolve(inner, path) && resolve(outer, path));
}

function worksOnAllValuesAtOnce(select: Select): boolean {
  const { distinct, groupBy, orderBy, limit, sample } = select;
  if (distinct?.children.length || orderBy.length > 0 || limit || sample) return false;
  return groupBy?.form !== "sets" && !localNodes(select).some(isWindowCall);
}
