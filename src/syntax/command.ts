import { takeAlias } from "./clauses.ts";
import { type Cursor, words } from "./cursor.ts";
import { parseExpression, parseSuffixed } from "./expression.ts";
import { parseOperand } from "./operand.ts";
import { parseQuery, parseSubquery, seesQuery, seesSubquery } from "./query.ts";
import { parseRelations, parseSource, parseTable } from "./relation.ts";
import type { Command, Node } from "./tree.ts";

type CommandFields = Partial<
  Pick<Command, "object" | "target" | "newName" | "parameters" | "tables" | "where">
> & {
  parts?: Node[];
};

const modifiers = words("or replace temp temporary local global unique persistent recursive");
const catalogueViews = words("tables databases schemas variables all");

/** Parses a command's verb and target tables. In the rest it only looks for queries and calls. */
export function parseCommand(cursor: Cursor): Command {
  const start = cursor.at;
  const verb = cursor.atEnd ? "" : (cursor.next()?.value ?? "");
  const { parts, ...details } = parseHead(cursor, verb);
  const rest = verb === "values" ? [] : findQueriesAndCalls(cursor, verb.startsWith("pivot"));
  return { kind: "command", verb, ...details, ...cursor.range(start, parts, details.where, rest) };
}

function parseHead(cursor: Cursor, verb: string): CommandFields {
  switch (verb) {
    case "values":
      return { parts: cursor.list(parseOperand) };
    case "create":
    case "drop":
    case "alter":
      return parseDefinition(cursor);
    case "insert":
      return parseInsert(cursor);
    case "update":
    case "delete":
    case "truncate":
    case "merge":
      return parseChange(cursor);
    case "copy": {
      const table = parseTable(cursor);
      if (table.path.length > 0 && cursor.sees("(")) cursor.skip();
      return cursor.take("from") ? { target: table.path.at(-1) } : { parts: [table] };
    }
    case "explain":
      cursor.takeAny(words("analyze analyse"));
      if (cursor.sees("(") && !seesSubquery(cursor)) cursor.skip();
      return { parts: [parseQuery(cursor)] };
    case "table":
    case "describe":
    case "desc":
    case "show":
    case "summarize":
      if (verb !== "table" && cursor.takeAny(catalogueViews)) return { object: "catalogue" };
      return {
        parts: [seesQuery(cursor) || cursor.sees("(") ? parseQuery(cursor) : parseTable(cursor)],
      };
    case "pivot":
    case "unpivot":
    case "pivot_wider":
    case "pivot_longer":
      return { parts: [parseSource(cursor)] };
    default:
      return {};
  }
}

function parseDefinition(cursor: Cursor): CommandFields {
  while (cursor.takeAny(modifiers));
  const word = cursor.next()?.value;
  const object = word === "function" ? "macro" : word;
  if (object === "macro") cursor.take("table");
  if (!cursor.take("if", "not", "exists")) cursor.take("if", "exists");
  const target = parseTable(cursor).path.at(-1);
  if (object === "macro") return { object, target, ...parseOverloads(cursor) };
  const newName = cursor.take("rename", "to") ? cursor.next()?.value : undefined;
  const parts = object === "index" && cursor.take("on") ? [parseTable(cursor)] : [];
  return { object, target, newName, parts };
}

/** `(a, b := 1) AS a + b, (a) AS TABLE SELECT a`. */
function parseOverloads(cursor: Cursor): CommandFields {
  const parameters: string[] = [];
  const parts: Node[] = [];
  while (cursor.take("(")) {
    while (!cursor.atEnd) {
      parameters.push(cursor.next()!.value);
      while (!cursor.atEnd && !cursor.take(",")) cursor.skip();
    }
    if (!cursor.take(")", "as")) break;
    parts.push(cursor.take("table") ? parseQuery(cursor) : parseExpression(cursor));
    cursor.take(",");
  }
  return { parameters, parts };
}

function parseInsert(cursor: Cursor): CommandFields {
  if (cursor.take("or")) cursor.next();
  cursor.take("into");
  const target = parseTable(cursor).path.at(-1);
  if (cursor.take("as")) cursor.next();
  if (cursor.take("by")) cursor.next();
  if (cursor.sees("(") && !seesSubquery(cursor)) cursor.skip();
  return { target, parts: seesQuery(cursor) || cursor.sees("(") ? [parseQuery(cursor)] : [] };
}

function parseChange(cursor: Cursor): CommandFields {
  cursor.takeAny(words("from into table"));
  const start = cursor.at;
  const target = parseTable(cursor).path.at(-1);
  if (!cursor.sees("set")) takeAlias(cursor);
  const table: Node = { kind: "fragment", ...cursor.range(start) };
  const assignments = cursor.take("set") ? cursor.list(parseAssignment) : [];
  const joined = cursor.take("from") || cursor.take("using") ? [parseRelations(cursor)] : [];
  const where = cursor.take("where") ? parseExpression(cursor) : undefined;
  return { target, tables: [table, ...joined], where, parts: [...assignments, ...joined] };
}

function parseAssignment(cursor: Cursor): Node {
  while (!cursor.atEnd && !cursor.take("=")) cursor.skip();
  return parseExpression(cursor);
}

/** An operand and then an operator that must be rewritten, as in `PIVOT t ON j->>'kind'`. */
function seesAddedOperator(cursor: Cursor): boolean {
  if (!cursor.seesName() && cursor.peek()?.kind !== "string") return false;
  let ahead = 1;
  while (cursor.word(ahead) === ".") ahead += 2;
  if (cursor.word(ahead) === "(") ahead = cursor.pastBrackets(ahead);
  if (cursor.word(ahead) === "::") ahead += 2;
  return ["->", "->>", "rlike"].includes(cursor.word(ahead));
}

/** A column or a call and then a cast, as in `PIVOT t ON ts::DATE`. */
function seesCast(cursor: Cursor): boolean {
  let ahead = 1;
  while (cursor.word(ahead) === ".") ahead += 2;
  if (cursor.seesCall()) ahead = cursor.pastBrackets(ahead);
  return cursor.seesName() && cursor.word(ahead) === "::";
}

/** Collects the queries and calls up to the closing bracket or the statement's end. */
export function findQueriesAndCalls(cursor: Cursor, withCasts = false): Node[] {
  const found: Node[] = [];
  for (let depth = 0; cursor.peek() && !cursor.sees(";") && (depth > 0 || !cursor.atEnd);) {
    const start = cursor.at;
    if (cursor.take("as")) {
      if (seesQuery(cursor) || seesSubquery(cursor)) found.push(parseQuery(cursor));
    } else if (seesSubquery(cursor)) found.push(parseSubquery(cursor));
    else if (seesAddedOperator(cursor)) found.push(parseExpression(cursor));
    else if (withCasts && seesCast(cursor)) found.push(parseSuffixed(cursor));
    else if (cursor.seesCall() || cursor.sees("cast", "(")) found.push(parseOperand(cursor));
    else if (cursor.atEnd) depth--;
    else if (["(", "[", "{"].includes(cursor.word())) depth++;
    if (cursor.at === start) cursor.next();
  }
  return found;
}
