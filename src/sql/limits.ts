import { mostLevels, mostTokens, tooDeepNode, tooDeepToken } from "../syntax/limits.ts";
import type { Part, Sql } from "../syntax/sql.ts";
import type { Query } from "../syntax/tree.ts";
import { formatInteger } from "../values/plural.ts";
import { SqlError } from "./errors.ts";

/** For SQL that is yet to be parsed. */
export function refuseLongOrDeep(tokens: Sql): void {
  if (tokens.length > mostTokens) {
    throw new SqlError(
      `This SQL is too long: the limit is ${formatInteger(mostTokens)} words and symbols, with ` +
        "macros and views written out. Split it into cells, or add its values as a file.",
      [tokens[mostTokens]],
    );
  }
  const token = tooDeepToken(tokens);
  if (token) throw tooDeep([token]);
}

export function refuseDeepTree(statement: Query): void {
  const node = tooDeepNode(statement);
  if (node) throw tooDeep(node);
}

/** Some forms use up DuckDB's levels, or the stack, a little before our own count does. */
export function withDepthExplained(error: unknown): unknown {
  const message = error instanceof Error ? error.message : "";
  const isDepth = /Max expression depth limit|^Maximum call stack size|^too much recursion/;
  return isDepth.test(message) ? tooDeep([], { cause: error }) : error;
}

function tooDeep(at: Part, options?: ErrorOptions): SqlError {
  return new SqlError(
    `This SQL is nested too deeply. The limit is ${formatInteger(mostLevels)} levels of brackets, ` +
      "calls and operators, such as each + of a sum, and a browser may have room for only 500, or " +
      "for 200 subqueries. Work out a part of it in a table first.",
    at,
    options,
  );
}
