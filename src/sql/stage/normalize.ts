import {
  aliasValue,
  clausesOf,
  expressionClauses,
  freeColumns,
  itemReferences,
  nestedColumns,
  type Replace,
  toSelect,
} from "../../syntax/select.ts";
import {
  clause,
  joined,
  name,
  plainText,
  rewrite,
  type Sql,
  sql,
  textKey,
  withSpanOf,
} from "../../syntax/sql.ts";
import { unquote } from "../../syntax/tokens.ts";
import {
  type Column,
  allNodes,
  type Item,
  type Node,
  type Select,
  tokensOf,
  type Window,
  withoutBrackets,
} from "../../syntax/tree.ts";
import { SqlError } from "../errors.ts";
import type { Context } from "./context.ts";
import { clocks } from "./duckdb-functions.ts";
import { isHidden } from "./hidden-names.ts";
import { ifItBinds, qualifiedName, resolve, type Scope, scopeOf } from "./scope.ts";
import { expandStars } from "./stars.ts";

/**
 * The same SELECT with no shorthand left: no stars, named windows, GROUP BY ALL or keys by number,
 * and no alias used in an expression. Every item has a name and every column its source's. Any
 * expression can then be moved to another query, and two that mean the same look the same.
 */
export async function normalize(context: Context, given: Select): Promise<Select> {
  const scope = await scopeOf(context, given.from);
  const expanded = await expandStars(context, given, scope);
  const names = [];
  for (const item of expanded.items) names.push(await nameOfItem(context, expanded, scope, item));
  const resolved = withNamesResolved(context, withWindowsInlined(expanded), scope, names);
  return withConstantKeysMarked(withKeysSpelledOut(context, resolved, scope));
}

/** The name that DuckDB would give the item. */
async function nameOfItem(
  context: Context,
  { from, groupBy }: Select,
  scope: Scope,
  { alias, expression }: Item,
): Promise<string> {
  if (alias) return unquote(alias.text);
  const found = expression.kind === "column" && resolve(scope, expression.path);
  if (found && found.length === expression.path.length) return found.column;
  for (const grouping of [undefined, groupBy]) {
    if (context.functions.hasOurs(expression) || context.functions.hasOurs(grouping)) break;
    const alone = sql`SELECT ${expression} ${clause("FROM", from)} ${clause("GROUP BY", grouping)}`;
    const described = await ifItBinds(context.describe(alone));
    if (described) return described[0].name;
  }
  return context.textOf(expression);
}

function withWindowsInlined(select: Select): Select {
  function inlined(window: Window, seen: Window[] = []): Sql[] {
    const base = select.windows.find(({ name }) => name === window.base && name !== undefined);
    const inherited = base && !seen.includes(base) ? inlined(base, [...seen, base]) : [];
    const own = [
      clause("PARTITION BY", joined(window.partitionBy)),
      clause("ORDER BY", joined(window.orderBy)),
      window.frame ? tokensOf(window.frame) : [],
    ];
    return own.map((part, index) => (part.length > 0 ? part : (inherited[index] ?? [])));
  }
  const named = allNodes(select, ({ kind }) => kind === "subquery").filter(
    (node) => node.kind === "window" && node.base !== undefined,
  );
  const replace: Replace = (node) =>
    node.kind === "window" && named.includes(node)
      ? withSpanOf(node, sql`(${inlined(node).flat()})`)
      : undefined;
  return toSelect({ ...clausesOf(select, replace), windows: [] });
}

/** A column hides an alias, except that HAVING prefers an alias to a column that is no key. */
function withNamesResolved(
  context: Context,
  select: Select,
  scope: Scope,
  names: string[],
): Select {
  const free = new Set<Node>(expressionClauses(select).flatMap((node) => freeColumns(node)));
  const references = itemReferences(select);
  const preferAlias = new Set(havingColumns(context, select));
  const aliased = new Map<string, Sql>();

  const replace: Replace = (node) => {
    if (node.kind !== "column" || !free.has(node) || references.has(node)) return undefined;
    const item = node.path.length === 1 ? aliased.get(node.path[0]) : undefined;
    if (item && preferAlias.has(node)) return item;
    return fromScope(scope, node) ?? item ?? fieldOfAlias(aliased.get(node.path[0]), node);
  };

  const items = select.items.map(({ alias, expression }, index) => {
    const resolved = rewrite(expression, replace);
    if (alias) aliased.set(aliasValue(alias.text), asOperand(expression, resolved));
    return sql`${resolved} AS ${name(names[index])}`;
  });
  return toSelect({ ...clausesOf(select, replace), items });
}

/** Those outside HAVING's aggregates that are not themselves keys. */
function havingColumns({ functions }: Context, { having, groupBy, items }: Select): Node[] {
  const keys = (groupBy?.children ?? [])
    .map((key) => withoutBrackets(itemAt(items, key)?.expression ?? key))
    .flatMap((key) => (key.kind === "column" ? key.path.slice(-1) : []));
  const outside = having ? allNodes(having, (node) => functions.isAggregate(node)) : [];
  return outside.filter((node) => node.kind === "column" && !keys.includes(node.path[0]));
}

/** A qualified column, or a whole row as a struct. */
function fromScope(scope: Scope, node: Column): Sql | undefined {
  const found = resolve(scope, node.path);
  if (found) return sql`${withSpanOf(node, qualifiedName(found))}${fieldsOf(node, found.length)}`;

  const row = scope.sources.find(({ qualifier }) => qualifier === node.path[0]);
  if (!row || node.path.length > 1) return undefined;
  const fields = row.columns
    .filter((column) => !isHidden(column))
    .map((column) => sql`${name(column)}: ${qualifiedName({ qualifier: row.qualifier, column })}`);
  return withSpanOf(node, sql`{${joined(fields)}}`);
}

function fieldOfAlias(item: Sql | undefined, node: Column): Sql | undefined {
  return item && sql`${item}${fieldsOf(node, 1)}`;
}

/** What follows the first names of a path, dots included. */
export function fieldsOf(node: Column, names: number): Sql {
  return tokensOf(node).slice(2 * names - 1);
}

/** In GROUP BY and ORDER BY, even a number in brackets would count as an item's position. */
function asOperand(expression: Node, text: Sql): Sql {
  return isPlainConstant(expression) ? sql`coalesce(${text})` : sql`(${text})`;
}

function isPlainConstant(expression: Node): boolean {
  return allNodes(expression).every(
    (node) => node.kind === "literal" || (node.kind === "operation" && node.children.length === 1),
  );
}

function withKeysSpelledOut(context: Context, select: Select, scope: Scope): Select {
  const { groupBy, items } = select;
  if (!groupBy) return select;
  const spelled = ({ expression }: Item): Sql => asOperand(expression, tokensOf(expression));

  if (groupBy.form === "all") {
    const keys = items.filter(
      ({ expression }) =>
        !context.functions.hasAggregate(expression) &&
        (freeColumns(expression).some(({ path }) => resolve(scope, path) || !clocks.has(path[0])) ||
          nestedColumns(expression).some(({ path }) => resolve(scope, path)) ||
          context.isVolatile(tokensOf(expression).filter(({ value }) => !clocks.has(value)))),
    );
    const aggregates = items.some((item) => context.functions.hasAggregate(item));
    const noKeys = aggregates ? sql`()` : undefined;
    const written = keys.length > 0 ? joined(keys.map(spelled)) : noKeys;
    return toSelect({ ...clausesOf(select), groupBy: written });
  }

  const written = rewrite(groupBy, (node) => {
    if (!groupBy.children.includes(node) || positionOf(node) === undefined) return undefined;
    const item = itemAt(items, node);
    if (item) return spelled(item);
    throw new SqlError(`A position in GROUP BY must be from 1 to ${items.length}.`, node);
  });
  return toSelect({ ...clausesOf(select), groupBy: written });
}

/** A constant that is a key of grouping sets is NULL in some groups, so its item must look like the key. */
function withConstantKeysMarked(select: Select): Select {
  const { groupBy, items } = select;
  if (groupBy?.form !== "sets") return select;
  const marked = (node: Node): Sql => asOperand(node, tokensOf(node));
  const keys = new Set(groupBy.children.flatMap((key) => [textKey(key), textKey(marked(key))]));
  const constants = [...groupBy.children, ...items.map(({ expression }) => expression)].filter(
    (node) => isPlainConstant(node) && keys.has(textKey(marked(node))),
  );
  return toSelect(
    clausesOf(select, (node) => (constants.includes(node) ? marked(node) : undefined)),
  );
}

function itemAt(items: Item[], key: Node): Item | undefined {
  return items[(positionOf(key) ?? 0) - 1];
}

function positionOf(key: Node): number | undefined {
  const text = plainText(withoutBrackets(key));
  return /^#?\d+$/.test(text) ? Number(text.replace("#", "")) : undefined;
}
