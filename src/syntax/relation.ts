import { parseCall } from "./call.ts";
import { skipSample, takeAlias, takeNames, takePrefixAlias } from "./clauses.ts";
import { findQueriesAndCalls, parseCommand } from "./command.ts";
import { type Cursor, words } from "./cursor.ts";
import { parseExpression } from "./expression.ts";
import { parseSubquery, seesSubquery } from "./query.ts";
import { unquote } from "./tokens.ts";
import type { Node, Relation, Source, Table } from "./tree.ts";

const joinWords = words("natural inner left right full outer cross semi anti asof positional");
const pivotWords = words("include exclude nulls");

/** The contents of FROM. A comma is a join without a condition. */
export function parseRelations(cursor: Cursor): Relation {
  let left = parseJoins(cursor);
  while (cursor.take(",")) {
    const right = parseJoins(cursor);
    if (right.end === right.start) break;
    left = { kind: "join", left, right, ...cursor.range(left.start, left, right) };
  }
  return left;
}

function parseJoins(cursor: Cursor): Relation {
  let left: Relation = parseSource(cursor);
  while (cursor.sees("join") || joinWords.has(cursor.word()) || cursor.sees("lateral", "view")) {
    while (cursor.takeAny(joinWords));
    cursor.take("join");
    const isView: boolean = cursor.sees("lateral", "view") && cursor.at === left.end;
    const right: Source = isView ? parseLateralView(cursor) : parseSource(cursor);
    const on = cursor.take("on") ? parseExpression(cursor) : undefined;
    if (cursor.sees("using", "(") && cursor.take("using")) cursor.skip();
    left = { kind: "join", left, right, on, ...cursor.range(left.start, left, right, on) };
  }
  return left;
}

function parseLateralView(cursor: Cursor): Source {
  const start = cursor.at;
  cursor.take("lateral", "view");
  const outer = cursor.take("outer");
  const body = parseSourceBody(cursor);
  const alias = cursor.seesName() ? cursor.next() : undefined;
  const names = cursor.take("as") || cursor.seesName() ? takeNames(cursor) : [];
  return { kind: "source", body, alias, view: { outer, names }, ...cursor.range(start, body) };
}

export function parseSource(cursor: Cursor): Source {
  const start = cursor.at;
  const prefix = takePrefixAlias(cursor);
  cursor.take("lateral");
  const body = parseSourceBody(cursor);
  cursor.take("with", "ordinality");
  let alias = prefix ?? takeTableAlias(cursor);
  const pivots: Node[] = [];
  for (;;) {
    if (cursor.take("tablesample")) skipSample(cursor);
    else if (cursor.take("pivot") || cursor.take("unpivot")) {
      while (cursor.takeAny(pivotWords));
      cursor.take("(");
      pivots.push(...findQueriesAndCalls(cursor));
      cursor.take(")");
      alias = takeTableAlias(cursor);
    } else return { kind: "source", body, alias, ...cursor.range(start, body, pivots) };
  }
}

function takeTableAlias(cursor: Cursor): Source["alias"] {
  const alias = takeAlias(cursor);
  if (alias && cursor.sees("(")) cursor.skip();
  return alias;
}

function parseSourceBody(cursor: Cursor): Node {
  const start = cursor.at;
  if (seesSubquery(cursor)) return parseSubquery(cursor);
  const seesBareValue = ["number", "string"].includes(cursor.peek(1)?.kind ?? "");
  if (cursor.sees("values", "(") || (cursor.sees("values") && seesBareValue)) {
    // An ORDER BY or a UNION after these rows belongs to the SELECT around them.
    const terms = [parseCommand(cursor)];
    return { kind: "query", recursive: false, ctes: [], terms, ...cursor.range(start, terms) };
  }
  if (cursor.take("(")) {
    const joins = parseRelations(cursor);
    cursor.take(")");
    return { kind: "fragment", ...cursor.range(start, joins) };
  }
  while (cursor.word(1) === "." && cursor.word(3) === "(") cursor.at += 2;
  return cursor.seesCall() ? parseCall(cursor, start, []) : parseTable(cursor);
}

/** A name with its schema, or a string as in `FROM 'flights'`. The path is empty if none is next. */
export function parseTable(cursor: Cursor): Table {
  const start = cursor.at;
  const path: string[] = [];
  if (cursor.seesName() || cursor.peek()?.kind === "string") {
    do path.push(unquote(cursor.next()?.text ?? "").toLowerCase());
    while (cursor.take("."));
  }
  return { kind: "table", path, ...cursor.range(start) };
}
