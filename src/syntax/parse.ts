import { tooDeepToken } from "./limits.ts";
import { findQueriesAndCalls } from "./command.ts";
import { Cursor } from "./cursor.ts";
import { parseQuery } from "./query.ts";
import type { Token } from "./tokens.ts";
import type { Node, Query } from "./tree.ts";

/** The statements between the semicolons. It never throws, and leaves syntax errors to DuckDB. */
export function parseScript(tokens: readonly Token[]): Query[] {
  const statements: Token[][] = [[]];
  for (const token of tokens) {
    if (token.kind === "symbol" && token.text === ";") statements.push([]);
    else statements[statements.length - 1].push(token);
  }
  return statements
    .filter((statement) => statement.length > 0)
    .map((statement) => (tooDeepToken(statement) ? unread(statement) : parseStatement(statement)));
}

function unread(source: readonly Token[]): Query {
  const range = { source, start: 0, end: source.length };
  const terms: Node[] = [{ kind: "unread", ...range, children: [] }];
  return { kind: "query", recursive: false, ctes: [], terms, ...range, children: terms };
}

/** One statement, which covers all of `tokens`. */
export function parseStatement(tokens: readonly Token[]): Query {
  const cursor = new Cursor(tokens);
  const query = parseQuery(cursor);
  const rest: Node[][] = [];
  do rest.push(findQueriesAndCalls(cursor));
  while (cursor.next());
  return { ...query, ...cursor.range(0, query.children, rest.flat()) };
}
