import { type Sql, sql } from "../../syntax/sql.ts";
import { isOperation, type Node, pathTo } from "../../syntax/tree.ts";

export interface Guard {
  condition: Sql;
  /** The user's expressions that it is made of. */
  parts: Node[];
}

/** The conditions under which SQL works out `target` at all, outermost first. */
export function guardsOf(root: Node, target: Node): Guard[] {
  const path = pathTo(root, target);
  return path.slice(0, -1).flatMap((parent, index) => guardsBetween(parent, path[index + 1]));
}

function guardsBetween(parent: Node, child: Node): Guard[] {
  if (parent.kind === "case") {
    const { subject, branches } = parent;
    const before = branches.filter(({ when }) => when.end <= child.start);
    return before.map(({ when, then }) => {
      const test = subject ? sql`(${subject}) = (${when})` : sql`${when}`;
      return guard(test, then === child, subject ? [subject, when] : [when]);
    });
  }
  const [left, right] = parent.children;
  if (child === right && isOperation(parent, "or")) return [guard(sql`${left}`, false, [left])];
  if (child === right && isOperation(parent, "and"))
    return [guard(sql`NOT (${left})`, false, [left])];
  if (parent.kind !== "call") return [];
  const { name, args, filter } = parent;
  const earlier = args.slice(0, Math.max(args.indexOf(child), 0));
  if (filter && args.includes(child)) return [guard(sql`${filter}`, true, [filter])];
  if (name.value === "coalesce" || name.value === "ifnull") {
    return earlier.map((arg) => guard(sql`(${arg}) IS NULL`, true, [arg]));
  }
  if (name.value === "if" && earlier.length > 0) {
    return [guard(sql`${args[0]}`, earlier.length === 1, [args[0]])];
  }
  return [];
}

function guard(test: Sql, holds: boolean, parts: Node[]): Guard {
  return { condition: holds ? sql`(${test}) IS TRUE` : sql`(${test}) IS NOT TRUE`, parts };
}

/** True where all hold. As in the CASE that they came from, each is tried only if the last held. */
export function whenAll(guards: Guard[]): Sql {
  const failures = guards.flatMap(({ condition }) => sql`WHEN NOT (${condition}) THEN false`);
  return sql`CASE ${failures} ELSE true END`;
}
