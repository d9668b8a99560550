import { readPivot } from "../../syntax/pivot.ts";
import type { Session } from "../session.ts";
import { sql } from "../../syntax/sql.ts";
import {
  type Call,
  allNodes,
  isOperation,
  type Node,
  ownTokens,
  pathTo,
  type Query,
} from "../../syntax/tree.ts";
import { duckDbTypeOf, SqlError } from "../errors.ts";
import type { Environment } from "./context.ts";
import { nameOf, refusal } from "./functions.ts";

/** Before any work is done: throws for a syntax error, or for a call where we cannot run one. */
export async function refuseAtOnce(environment: Environment, statement: Query): Promise<void> {
  const { session, functions } = environment;
  for (const call of functions.oursIn(statement)) {
    refuseModifiers(call, functions.isOurScalar(call));
    const path = pathTo(statement, call);
    for (const [depth, node] of path.entries()) {
      if (node.kind !== "operation") refusePlace(call, node, path.slice(depth + 1));
    }
  }
  await refuseBadSyntax(session, statement);
}

/** DuckDB cannot get as far as a plan, but its parser judges the user's own text. */
export async function refuseBadSyntax(session: Session, statement: Query): Promise<void> {
  await session.read(sql`EXPLAIN ${statement}`).catch((error) => {
    if ([undefined, "Parser"].includes(duckDbTypeOf(error))) throw error;
  });
}

function refuseModifiers(call: Call, isScalar: boolean): void {
  if (isScalar && (call.distinct || call.filter || call.over || call.orderBy.length > 0)) {
    const message = "is a scalar function, so it takes no DISTINCT, ORDER BY, FILTER or OVER.";
    throw new SqlError(`${nameOf(call)} ${message}`, call);
  }
  if (call.args.some((arg) => isOperation(arg, "named"))) {
    throw refusal(call, "with named arguments", "Give them in order.");
  }
  const ownWords = ownTokens(call).flatMap((run) => run.filter((token) => token !== call.name));
  if (ownWords.some(({ value }) => value === "nulls")) {
    throw refusal(call, "with IGNORE NULLS or RESPECT NULLS", "Use FILTER, or acceptNulls.");
  }
  if (ownWords.some(({ value }) => value === "within")) {
    throw refusal(call, "with WITHIN GROUP", "Give the value as its first argument.");
  }
}

/** `below` leads from `node` down to the call. */
function refusePlace(call: Call, node: Node, below: Node[]): void {
  if (node.kind === "command") {
    const { verb } = node;
    if (verb === "explain" || verb === "prepare") {
      throw refusal(call, `in ${verb.toUpperCase()}`, "Run the statement itself.");
    }
  }
  if (node.kind === "call" && node.name.value === "try" && below.length > 0) {
    throw refusal(call, "inside try", "Catch the error in the function, and return null.");
  }
  const isInClause =
    (node.kind === "command" && node.verb.includes("pivot") && below[0].kind !== "source") ||
    (node.kind === "source" && below[0] !== node.body);
  if (isInClause && !readPivot(node) && !below.some(({ kind }) => kind === "select")) {
    throw refusal(call, "in UNPIVOT", "Work it out as a column of a subquery first.");
  }
  if (node.kind === "query" && node.recursive && below[0].kind === "cte") {
    const { name } = below[0];
    const term = below.find(({ kind }) => kind === "select") ?? below[0];
    if (allNodes(term).some((it) => it.kind === "table" && it.path.at(-1) === name)) {
      throw refusal(call, "in the recursive part of a CTE", "Apply it to the CTE's result.");
    }
  }
}
