import * as clauses from "./clauses.ts";
import { parseCommand } from "./command.ts";
import { type Cursor, words } from "./cursor.ts";
import { parseExpression } from "./expression.ts";
import { parseRelations } from "./relation.ts";
import type { Cte, Fragment, Node, Query, Select, Subquery } from "./tree.ts";

/** The first words of statements that give rows and can be subqueries. */
export const queryVerbs = words(`
  select from with values table pivot unpivot pivot_wider pivot_longer describe desc show summarize`);

const setOperators = words("union except intersect");
const setWords = words("all distinct by name");
const afterBrackets = words("union except intersect order limit offset fetch )");
const afterSelect = words("union except intersect on returning with");
const tailWords = words("order limit offset fetch");

export function seesQuery(cursor: Cursor, ahead = 0): boolean {
  const word = cursor.word(ahead);
  return word === "values" ? cursor.word(ahead + 1) === "(" : queryVerbs.has(word);
}

/** `((SELECT 1) UNION (SELECT 2))` is a subquery, and `((SELECT 1) + 2)` is not. */
export function seesSubquery(cursor: Cursor, ahead = 0): boolean {
  if (cursor.word(ahead) !== "(") return false;
  if (seesQuery(cursor, ahead + 1)) return true;
  if (!seesSubquery(cursor, ahead + 1)) return false;
  return afterBrackets.has(cursor.word(cursor.pastBrackets(ahead + 1)));
}

export function parseSubquery(cursor: Cursor, many = false): Subquery {
  const start = cursor.at;
  cursor.take("(");
  const query = parseQuery(cursor);
  cursor.closeBrackets();
  return { kind: "subquery", many, ...cursor.range(start, query) };
}

export function parseQuery(cursor: Cursor): Query {
  const start = cursor.at;
  const hasCtes = cursor.take("with");
  const recursive = hasCtes && cursor.take("recursive");
  const ctes = hasCtes ? cursor.list(parseCte) : [];
  const terms = [parseTerm(cursor, true)];
  while (cursor.takeAny(setOperators)) {
    while (cursor.takeAny(setWords));
    terms.push(parseTerm(cursor, false));
  }
  const tail = [clauses.parseOrderBy(cursor), clauses.parseLimit(cursor)];
  return { kind: "query", recursive, ctes, terms, ...cursor.range(start, ctes, terms, ...tail) };
}

function parseCte(cursor: Cursor): Cte {
  const start = cursor.at;
  const name = cursor.next()?.value ?? "";
  while (!cursor.atEnd && !cursor.take("as")) cursor.skip();
  cursor.take("not");
  cursor.take("materialized");
  cursor.take("(");
  const body = parseQuery(cursor);
  cursor.take(")");
  return { kind: "cte", name, body, ...cursor.range(start, body) };
}

/** After a UNION, an ORDER BY or LIMIT belongs to the whole and not to the last SELECT. */
function parseTerm(cursor: Cursor, ownsTail: boolean): Node {
  if (cursor.sees("(")) return parseSubquery(cursor);
  if (cursor.sees("select") || cursor.sees("from")) return parseSelect(cursor, ownsTail);
  return parseCommand(cursor);
}

type ParsedClauses = Omit<Select, "kind" | "source" | "start" | "end" | "children">;

function parseSelect(cursor: Cursor, ownsTail: boolean): Select {
  const start = cursor.at;
  const found: ParsedClauses = { items: [], windows: [], orderBy: [] };
  const unread: Node[] = [];
  while (!cursor.atEnd && !afterSelect.has(cursor.word())) {
    if (!ownsTail && tailWords.has(cursor.word())) break;
    const clauseStart = cursor.at;
    const clause = parseClause(cursor);
    if (cursor.at > clauseStart) Object.assign(found, clause);
    else {
      cursor.skip();
      unread.push({ kind: "unread", ...cursor.range(clauseStart) });
    }
  }
  return { kind: "select", ...found, ...cursor.range(start, ...Object.values(found), unread) };
}

function parseClause(cursor: Cursor): Partial<ParsedClauses> {
  const start = cursor.at;
  if (cursor.take("select")) {
    return { distinct: parseDistinct(cursor), items: cursor.list(clauses.parseAliased) };
  }
  if (cursor.take("from")) return { from: parseRelations(cursor) };
  if (cursor.take("where")) return { where: parseExpression(cursor) };
  if (cursor.take("group", "by")) return { groupBy: clauses.parseGroupBy(cursor) };
  if (cursor.take("having")) return { having: parseExpression(cursor) };
  if (cursor.take("window")) return { windows: cursor.list(clauses.parseNamedWindow) };
  if (cursor.take("qualify")) return { qualify: parseExpression(cursor) };
  if (cursor.take("using", "sample")) {
    clauses.skipSample(cursor);
    return { sample: { kind: "fragment", ...cursor.range(start) } };
  }
  if (cursor.sees("order", "by")) return { orderBy: clauses.parseOrderBy(cursor) };
  return { limit: clauses.parseLimit(cursor) };
}

function parseDistinct(cursor: Cursor): Fragment | undefined {
  const start = cursor.at;
  if (cursor.take("all") || !cursor.take("distinct")) return undefined;
  if (!cursor.take("on", "(")) return { kind: "fragment", ...cursor.range(start) };
  const keys = cursor.list(parseExpression);
  cursor.take(")");
  return { kind: "fragment", ...cursor.range(start, keys) };
}
