import { rewrite, sql } from "../../syntax/sql.ts";
import { unquote } from "../../syntax/tokens.ts";
import { allNodes, type Call, type Node, type Query } from "../../syntax/tree.ts";
import { addedFunctions } from "../dialect/functions.ts";
import { duckDbTypeOf } from "../errors.ts";
import type { Session } from "../session.ts";
import type { Explanation, Fault } from "./fault.ts";
import { closestFunction } from "./suggestions.ts";

const missing = /^Catalog Error: (?:Scalar|Aggregate) Function with name (.+) does not exist!/;

/** A misspelt aggregate makes its arguments look ungrouped, so DuckDB may complain of those first. */
export async function unknownFunction(fault: Fault): Promise<Explanation | undefined> {
  const { error, statement, session, runtime } = fault;
  if (duckDbTypeOf(error) === "Parser") return undefined;
  const named = missing.exec(error.message)?.[1];
  const calls = callsIn(statement);
  const call = named
    ? calls.find((it) => it.name.value === named.toLowerCase())
    : await firstUnknown(calls, fault);
  const typed = call ? unquote(call.name.text) : named;
  if (!typed) return undefined;
  const span = call?.name.span ?? error.span;
  if (call && !call.over && (await exists(call, session, true))) {
    return { message: `${typed} is a window function. Add OVER (ORDER BY …) after it.`, span };
  }
  const meant = await closestFunction(typed, session, runtime);
  const hint = meant ? ` Did you mean "${meant}"?` : "";
  return { message: `Unknown function: ${typed} does not exist.${hint}`, span };
}

async function firstUnknown(calls: Call[], { session, runtime }: Fault): Promise<Call | undefined> {
  const known = new Set([
    ...runtime.signatures.keys(),
    ...addedFunctions.keys(),
    "first_value",
    "last_value",
  ]);
  for (const call of calls) {
    if (!known.has(call.name.value) && !(await exists(call, session))) return call;
    known.add(call.name.value);
  }
  return undefined;
}

/** Not table functions, nor what only looks like a call in a command, such as `VARCHAR(10)`. */
function callsIn(statement: Query): Call[] {
  const isDoubtful = (parent: Node) =>
    parent.kind === "command"
      ? !parent.parameters
      : parent.kind === "source" || parent.kind === "query";
  return allNodes(statement)
    .flatMap((parent) => (isDoubtful(parent) ? [] : parent.children))
    .filter((node) => node.kind === "call")
    .filter(({ name }) => !name.generated);
}

/** With NULL for all its arguments, a function that exists gives another error or none. */
function exists(call: Call, session: Session, asWindow = false): Promise<boolean> {
  const emptied = rewrite(call, (node) =>
    node === call ? undefined : node === call.over ? sql`()` : sql`(NULL)`,
  );
  return session.describe(sql`SELECT ${emptied} ${asWindow && sql`OVER ()`}`).then(
    () => true,
    (error: Error) => (asWindow ? false : !missing.test(error.message)),
  );
}
