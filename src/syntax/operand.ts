import { parseCall } from "./call.ts";
import { takeNames } from "./clauses.ts";
import { type Cursor, words } from "./cursor.ts";
import { operation, parseExpression } from "./expression.ts";
import { parseSubquery, seesSubquery } from "./query.ts";
import { parseColumns, parseStar } from "./star.ts";
import type { Case, Node } from "./tree.ts";

const constants = words("null true false default");
const schemas = words("main system memory temp pg_catalog");
const timeUnit =
  /^((year|quarter|month|week|day|hour|minute|(milli|micro)?second|decade)s?|centur(y|ies)|millenni(um|a))$/;

/** An expression without operators around it. If none starts here, an empty `unread` node. */
export function parseOperand(cursor: Cursor): Node {
  const start = cursor.at;
  if (takeLiteral(cursor)) return { kind: "literal", ...cursor.range(start) };
  if (seesSubquery(cursor)) return parseSubquery(cursor);
  if ((cursor.sees("exists") || cursor.sees("array")) && seesSubquery(cursor, 1)) {
    cursor.next();
    return { ...parseSubquery(cursor), start };
  }
  if (cursor.take("(")) {
    const parts = cursor.list(parseExpression);
    cursor.take(")");
    return operation(cursor, start, parts.length === 1 ? "()" : "row", parts);
  }
  if (cursor.take("[") || cursor.take("array", "[")) return parseList(cursor, start);
  if (cursor.take("{")) return parseBraces(cursor, start, "struct");
  if (cursor.take("map", "{")) return parseBraces(cursor, start, "map");
  if (cursor.take("case")) return parseCase(cursor, start);
  if (cursor.take("lambda")) return parseLambda(cursor, start);
  if (cursor.take("cast", "(") || cursor.take("try_cast", "(")) return parseCast(cursor, start);
  if (seesInterval(cursor)) return parseInterval(cursor, start);
  if (cursor.take("#")) {
    const path = [`#${cursor.next()?.text}`];
    return { kind: "column", path, ...cursor.range(start) };
  }
  if (cursor.sees("columns", "(") || cursor.sees("*", "columns", "(")) return parseColumns(cursor);
  if (cursor.take("*")) return parseStar(cursor, start);
  if (cursor.word(5) === "(" && cursor.take("system", ".", "main", ".")) {
    return { ...parseCall(cursor, start, []), isDuckDb: true };
  }
  while (schemas.has(cursor.word()) && cursor.word(1) === "." && cursor.word(3) === "(") {
    cursor.at += 2;
  }
  if (cursor.seesCall() || cursor.sees("array", "(")) return parseCall(cursor, start, []);
  if (cursor.seesName()) return parseColumn(cursor, start);
  return { kind: "unread", ...cursor.range(start) };
}

function takeLiteral(cursor: Cursor): boolean {
  const kind = cursor.peek()?.kind;
  if (kind === "number" || kind === "parameter") return Boolean(cursor.next());
  if (cursor.takeAny(constants)) return true;
  const zoned = cursor.word(1) !== "at" && cursor.word(2) === "time" && cursor.word(3) === "zone";
  const typeLength = cursor.seesName() && !cursor.sees("interval") ? (zoned ? 4 : 1) : 0;
  if (cursor.peek(typeLength)?.kind !== "string") return false;
  cursor.at += typeLength;
  while (cursor.peek()?.kind === "string") cursor.next();
  return true;
}

function parseColumn(cursor: Cursor, start: number): Node {
  const path: string[] = [];
  do {
    if (cursor.take("*")) return parseStar(cursor, start);
    path.push(cursor.next()?.value ?? "");
  } while (cursor.word(2) !== "(" && cursor.take("."));
  return { kind: "column", path, ...cursor.range(start) };
}

function parseCase(cursor: Cursor, start: number): Case {
  const subject = cursor.sees("when") ? undefined : parseExpression(cursor);
  const branches: Case["branches"] = [];
  while (cursor.take("when")) {
    const when = parseExpression(cursor);
    cursor.take("then");
    branches.push({ when, then: parseExpression(cursor) });
  }
  const otherwise = cursor.take("else") ? parseExpression(cursor) : undefined;
  cursor.take("end");
  const parts = branches.flatMap(({ when, then }) => [when, then]);
  const range = cursor.range(start, subject, parts, otherwise);
  return { kind: "case", subject, branches, otherwise, ...range };
}

function parseCast(cursor: Cursor, start: number): Node {
  const value = parseExpression(cursor);
  cursor.closeBrackets();
  return operation(cursor, start, "cast", value);
}

export function skipType(cursor: Cursor): void {
  do cursor.next();
  while (cursor.take("."));
  cursor.takeAny(words("precision varying"));
  if (cursor.sees("(")) cursor.skip();
  if (cursor.word(1) === "time" && cursor.word(2) === "zone" && !cursor.sees("at")) cursor.at += 3;
  while (cursor.take("array") || cursor.sees("[")) if (cursor.sees("[")) cursor.skip();
}

function seesInterval(cursor: Cursor): boolean {
  const kind = cursor.peek(1)?.kind;
  const hasAmount = kind === "string" || kind === "number" || cursor.word(1) === "(";
  return cursor.sees("interval") && hasAmount;
}

function parseInterval(cursor: Cursor, start: number): Node {
  cursor.next();
  const amount = parseOperand(cursor);
  if (timeUnit.test(cursor.word())) cursor.next();
  return operation(cursor, start, "interval", amount);
}

function parseLambda(cursor: Cursor, start: number): Node {
  const parameters = takeNames(cursor).map(({ value }) => value);
  cursor.take(":");
  return { kind: "lambda", parameters, ...cursor.range(start, parseExpression(cursor)) };
}

function parseList(cursor: Cursor, start: number): Node {
  let parts = cursor.list(parseExpression);
  if (cursor.take("for")) {
    const parameters = takeNames(cursor).map(({ value }) => value);
    const scoped = (body: Node): Node => {
      const { source, start, end } = body;
      return { kind: "lambda", parameters, source, start, end, children: [body] };
    };
    cursor.take("in");
    parts = [...parts.map(scoped), parseExpression(cursor)];
    if (cursor.take("if")) parts.push(scoped(parseExpression(cursor)));
  }
  cursor.take("]");
  return operation(cursor, start, "list", parts);
}

/** A struct's keys are names, and a map's are expressions. */
function parseBraces(cursor: Cursor, start: number, operator: "struct" | "map"): Node {
  const parts: Node[] = [];
  do {
    if (cursor.atEnd) break;
    if (operator === "map") parts.push(parseExpression(cursor));
    else cursor.next();
    if (cursor.take(":")) parts.push(parseExpression(cursor));
  } while (cursor.take(","));
  cursor.take("}");
  return operation(cursor, start, operator, parts);
}
