import { raw, type Sql, sql } from "../../syntax/sql.ts";
import { isOperation, type Node } from "../../syntax/tree.ts";

/** A condition under which SQL goes on to work out an expression. */
export interface Guard {
  /** The user's expressions that it is made of. */
  parts: Node[];
  /** Makes the condition from their texts. It is never NULL. */
  condition(...parts: Sql[]): Sql;
}

/** One child of a node, in the order in which SQL works them out. */
export interface GuardedChild {
  child: Node;
  /** What must hold for this child alone. */
  only?: Guard;
  /** What must hold for all the children after it. */
  later?: Guard;
}

export function guardedChildren(node: Node): GuardedChild[] {
  const plain = (...children: (Node | undefined)[]): GuardedChild[] =>
    children.flatMap((child) => (child ? { child } : []));
  if (node.kind === "case") {
    const arms = node.branches.flatMap(({ when, then }) => arm(when, then, node.subject));
    return [...plain(node.subject), ...arms, ...plain(node.otherwise)];
  }
  const [left, right] = node.children;
  if (isOperation(node, "or"))
    return [{ child: left, later: is(left, "NOT TRUE") }, ...plain(right)];
  if (isOperation(node, "and"))
    return [{ child: left, later: is(left, "NOT FALSE") }, ...plain(right)];
  if (node.kind !== "call") return node.children.map((child) => ({ child }));

  const { name, args, filter, orderBy, over } = node;
  if (filter) {
    const only = is(filter, "TRUE");
    return [
      { child: filter },
      ...args.map((child) => ({ child, only })),
      ...plain(...orderBy, over),
    ];
  }
  const isSimple = args.length === node.children.length;
  if (isSimple && (name.value === "coalesce" || name.value === "ifnull")) {
    return args.map((child) => ({ child, later: is(child, "NULL") }));
  }
  if (isSimple && name.value === "if" && args.length === 3) {
    return [...arm(args[0], args[1]), ...plain(args[2])];
  }
  return node.children.map((child) => ({ child }));
}

function arm(when: Node, then: Node, subject?: Node): GuardedChild[] {
  const matches = (outcome: string): Guard =>
    subject
      ? { parts: [subject, when], condition: (a, b) => sql`((${a}) = (${b})) IS ${raw(outcome)}` }
      : is(when, outcome);
  return [{ child: when }, { child: then, only: matches("TRUE"), later: matches("NOT TRUE") }];
}

function is(part: Node, outcome: string): Guard {
  return { parts: [part], condition: (text) => sql`(${text}) IS ${raw(outcome)}` };
}

/** True where all hold. As in the CASE that they came from, each is tried only if the last held. */
export function whenAll(conditions: Sql[]): Sql {
  const failures = conditions.flatMap((condition) => sql`WHEN NOT (${condition}) THEN false`);
  return sql`CASE ${failures} ELSE true END`;
}

/** The value, or NULL. DuckDB's CASE cannot give an array of fixed size, but can a list of one. */
export function onlyWhen(condition: Sql, value: Sql): Sql {
  return sql`(CASE WHEN ${condition} THEN [${value}] END)[1]`;
}
