import { qualifierOf, sourcesOf } from "../../../syntax/select.ts";
import { name, type Sql, sql } from "../../../syntax/sql.ts";
import { allNodes, contains, type Join, type Node } from "../../../syntax/tree.ts";
import type { Place } from "../rewrite.ts";

/** What a generator makes of its argument. */
export interface Generated {
  argument: Node;
  names: string[];
  /** For a SELECT list. */
  items: Sql;
}

/** The joins that have become a subquery. */
const merged = new WeakSet<Node>();

/**
 * A lateral join always means the same as LATERAL VIEW, but it shuffles the rows. So where the
 * query cannot tell, the view and its table become one subquery, which keeps their order.
 */
export async function joinLateralView(
  join: Join,
  generated: Generated,
  place: Place,
): Promise<Sql> {
  const [left, right] = [join.left, join.right].map(place.rewritten);
  const qualifiers = qualifiersInUse(join, place);
  const hasOneTable =
    merged.has(join.left) || (join.left.kind === "source" && join.left.body.kind !== "fragment");
  if (
    !hasOneTable ||
    !qualifiers ||
    qualifiers.length > 1 ||
    (await namesMayClash(generated, place))
  ) {
    return sql`${left} CROSS JOIN ${right}`;
  }
  merged.add(join);
  const alias = qualifiers.length > 0 && sql`AS ${name(qualifiers[0])}`;
  return sql`(SELECT *, ${generated.items} FROM ${left}) ${alias}`;
}

/** Which of the join's names the query puts before a column. Undefined if it wants a whole row. */
function qualifiersInUse(join: Join, { ancestors }: Place): string[] | undefined {
  const own = sourcesOf(join).flatMap((source) => qualifierOf(source) ?? []);
  const select = ancestors.findLast(({ kind }) => kind === "select") ?? ancestors[0];
  const used = new Set<string>();
  for (const node of allNodes(select)) {
    if (node.kind === "star" && node.choice.some(({ text }) => text === ".")) return undefined;
    if (node.kind !== "column" || !own.includes(node.path[0])) continue;
    if (node.path.length === 1) return undefined;
    // What stands in the join itself is read inside the subquery.
    if (!contains(join, node)) used.add(node.path[0]);
  }
  return [...used];
}

async function namesMayClash({ argument, names }: Generated, place: Place): Promise<boolean> {
  if (!(await place.typeOf(argument, sql`true`))) return true;
  for (const column of names) {
    if (await place.typeOf(argument, sql`${name(column)} IS NULL`)) return true;
  }
  return false;
}
