import { parseStatement } from "./parse.ts";
import { clause, joined, type Part, rewrite, type Sql, sql } from "./sql.ts";
import { unquote } from "./tokens.ts";
import {
  type Column,
  allNodes,
  isOperation,
  type Join,
  type Node,
  type Select,
  type Source,
  withoutBrackets,
} from "./tree.ts";

/** A SELECT taken apart, to be put together again with some clauses changed. */
export interface Clauses {
  distinct?: Sql;
  items: Sql[];
  from?: Sql;
  where?: Sql;
  groupBy?: Sql;
  having?: Sql;
  windows?: Sql[];
  qualify?: Sql;
  sample?: Sql;
  orderBy?: Sql[];
  limit?: Sql;
}

export type Replace = (node: Node) => Sql | undefined;

/** `replace` is applied to all but FROM, the sample and the limit. */
export function clausesOf(select: Select, replace: Replace = () => undefined): Clauses {
  const changed = (node: Node): Sql => rewrite(node, replace);
  const unchanged = (node: Node): Sql => rewrite(node, () => undefined);
  return {
    distinct: select.distinct && changed(select.distinct),
    items: select.items.map(changed),
    from: select.from && unchanged(select.from),
    where: select.where && changed(select.where),
    groupBy: select.groupBy && changed(select.groupBy),
    having: select.having && changed(select.having),
    windows: select.windows.map(changed),
    qualify: select.qualify && changed(select.qualify),
    sample: select.sample && unchanged(select.sample),
    orderBy: select.orderBy.map(changed),
    limit: select.limit && unchanged(select.limit),
  };
}

export function writeSelect(clauses: Clauses): Sql {
  const { distinct, items, from, where, groupBy, having, qualify, sample, limit } = clauses;
  const { windows = [], orderBy = [] } = clauses;
  return sql`SELECT ${distinct} ${items.length > 0 ? joined(items) : sql`*`}
    ${clause("FROM", from)} ${clause("WHERE", where)} ${clause("GROUP BY", groupBy)}
    ${clause("HAVING", having)} ${clause("WINDOW", joined(windows))} ${clause("QUALIFY", qualify)}
    ${sample} ${clause("ORDER BY", joined(orderBy))} ${limit}`;
}

export function toSelect(clauses: Clauses): Select {
  return parseStatement(writeSelect(clauses)).terms[0] as Select;
}

/** The operands of a chain of ANDs. */
export function conjunctsOf(condition: Node | undefined): Node[] {
  if (!condition) return [];
  const bare = withoutBrackets(condition);
  return isOperation(bare, "and") ? bare.children.flatMap(conjunctsOf) : [condition];
}

export function allOf(conditions: (Part | undefined)[]): Sql {
  const present = conditions.filter((condition) => condition !== undefined);
  return joined(
    present.map((condition) => sql`(${condition})`),
    "AND",
  );
}

/** The sources of a FROM clause, including those inside bracketed joins. */
export function sourcesOf(from: Node | undefined): Source[] {
  if (from?.kind === "join") return [...sourcesOf(from.left), ...sourcesOf(from.right)];
  if (from?.kind !== "source") return [];
  const bracketed = from.body.kind === "fragment" && !from.alias;
  return bracketed ? sourcesOf(from.body.children[0]) : [from];
}

/** The name that qualifies a source's columns, in lower case. */
export function qualifierOf({ alias, body }: Source): string | undefined {
  if (alias) return aliasValue(alias.text);
  if (body.kind === "table") return body.path.at(-1);
  return body.kind === "call" ? body.name.value : undefined;
}

/** The keywords between the two sides of a join: `left`, `outer`, `join`. */
export function joinKeywords(join: Join): string[] {
  return join.source.slice(join.left.end, join.right.start).map((token) => token.value);
}

/** The names in ORDER BY and DISTINCT ON that refer to an alias, which wins over a column there. */
export function itemReferences(select: Select): Set<Node> {
  const aliases = aliasesOf(select);
  const sorted = [...select.orderBy.map((o) => o.expression), ...(select.distinct?.children ?? [])];
  const bare = sorted.map(withoutBrackets).map((node) => {
    return isOperation(node, "collate") ? withoutBrackets(node.children[0]) : node;
  });
  return new Set(
    bare.filter((n) => n.kind === "column" && n.path.length === 1 && aliases.includes(n.path[0])),
  );
}

/** The aliases of the SELECT list, in lower case. */
export function aliasesOf({ items }: Select): string[] {
  return items.flatMap(({ alias }) => (alias ? aliasValue(alias.text) : []));
}

export function aliasValue(text: string): string {
  return unquote(text).toLowerCase();
}

/** The columns that a node names, but not in its subqueries, and not a lambda's parameters. */
export function freeColumns(root: Node): Column[] {
  const ownScope = (node: Node): boolean => node.kind === "subquery" || node.kind === "lambda";
  return allNodes(root, ownScope).flatMap((node) => {
    if (node.kind !== "lambda") return node.kind === "column" ? node : [];
    return node.children
      .flatMap(freeColumns)
      .filter(({ path }) => !node.parameters.includes(path[0]));
  });
}

/** The columns in a node's subqueries that are not qualified by a source of those subqueries. */
export function nestedColumns(root: Node, qualifiers?: (string | undefined)[]): Column[] {
  const opensScope = (node: Node): boolean => node.kind === (qualifiers ? "select" : "subquery");
  return allNodes(root, opensScope).flatMap((node) => {
    if (opensScope(node)) {
      const own = node.kind === "select" ? sourcesOf(node.from).map(qualifierOf) : [];
      return node.children.flatMap((child) =>
        nestedColumns(child, [...(qualifiers ?? []), ...own]),
      );
    }
    if (node.kind !== "column" || !qualifiers) return [];
    return node.path.length > 1 && qualifiers.includes(node.path[0]) ? [] : node;
  });
}

export function hasSubquery(node: Node): boolean {
  return allNodes(node).some(({ kind }) => kind === "subquery");
}

/** The clauses whose expressions see the columns of FROM. */
export function expressionClauses(select: Select): Node[] {
  const { from, sample, limit } = select;
  return select.children.filter((child) => child !== from && child !== sample && child !== limit);
}
