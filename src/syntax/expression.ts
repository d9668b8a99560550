import { parseCall } from "./call.ts";
import { type Cursor, words } from "./cursor.ts";
import { parseOperand, skipType } from "./operand.ts";
import { parseSubquery, seesSubquery } from "./query.ts";
import type { Node, Operation } from "./tree.ts";

/**
 * DuckDB's operators, from the lowest precedence to the highest. "other" is any symbol not listed.
 * DuckDB puts JSON's arrows lowest, where `a = 1 AND j->>'b' = 'c'` makes no sense.
 */
const precedence = [
  "or",
  "and",
  "not",
  "is isnull notnull",
  "= == <> != < > <= >=",
  "between in like ilike similar glob rlike regexp",
  "-> ->>",
  "other",
  "+ -",
  "* / // %",
  "^ **",
  "at",
  "collate",
  "sign",
].map(words);

const levelOf = (operator: string): number => precedence.findIndex((level) => level.has(operator));
const operatorSymbol = /^[~!@^&|+\-*/%<>=]+$/;
const regexOperators = words("rlike regexp");
const quantifiers = words("any all some");

/** Parses by precedence climbing, and stops at an operator whose level is `floor` or lower. */
export function parseExpression(cursor: Cursor, floor = -1): Node {
  let left = parsePrefixed(cursor);
  if (left.end === left.start) return left;
  for (let next = nextOperator(cursor); next && next.level > floor; next = nextOperator(cursor)) {
    if (next.operator === "and" || next.operator === "or") {
      const terms = [left];
      do terms.push(...parseRightSide(cursor, next.operator, next.level));
      while (nextOperator(cursor)?.operator === next.operator);
      left = balanced(next.operator, terms);
      continue;
    }
    const operands = parseRightSide(cursor, next.operator, next.level);
    left = operation(cursor, left.start, next.operator, left, operands);
  }
  return left;
}

/** A generated condition may have thousands of terms, which DuckDB takes as one level. */
function balanced(operator: string, terms: Node[]): Node {
  if (terms.length === 1) return terms[0];
  const half = Math.ceil(terms.length / 2);
  const children = [terms.slice(0, half), terms.slice(half)].map((some) =>
    balanced(operator, some),
  );
  const [{ source, start }, { end }] = children;
  return { kind: "operation", operator, source, start, end, children };
}

export function operation(
  cursor: Cursor,
  start: number,
  operator: string,
  ...operands: (Node | Node[] | undefined)[]
): Operation {
  return { kind: "operation", operator, ...cursor.range(start, ...operands) };
}

function nextOperator(cursor: Cursor): { operator: string; level: number } | undefined {
  if (cursor.sees("not", "null")) return { operator: "notnull", level: levelOf("is") };
  const operator = cursor.word(cursor.sees("not") ? 1 : 0);
  if (["not", "other", "sign", "=>"].includes(operator)) return undefined;
  if (regexOperators.has(operator) && !cursor.sees("not") && !seesPattern(cursor, 1))
    return undefined;
  const listed = levelOf(operator);
  if (listed >= 0) return { operator, level: listed };
  return operatorSymbol.test(operator) ? { operator, level: levelOf("other") } : undefined;
}

/** Spark's RLIKE and REGEXP are no keywords in DuckDB, so with nothing after them they are aliases. */
function seesPattern(cursor: Cursor, ahead: number): boolean {
  const isOperand = cursor.seesName(ahead) || cursor.peek(ahead)?.kind === "string";
  return isOperand || ["(", "null", "cast", "case"].includes(cursor.word(ahead));
}

function parseRightSide(cursor: Cursor, operator: string, level: number): Node[] {
  const operand = (): Node => parseExpression(cursor, level);
  cursor.take("not");
  cursor.next();
  switch (operator) {
    case "isnull":
    case "notnull":
    case "!":
      return [];
    case "is":
      cursor.take("not");
      if (cursor.take("distinct", "from")) return [operand()];
      cursor.next();
      return [];
    case "collate":
      do cursor.next();
      while (cursor.take("."));
      return [];
    case "between": {
      const low = operand();
      return cursor.take("and") ? [low, operand()] : [low];
    }
    case "->>":
      return [parseExpression(cursor, levelOf("other"))];
    case "in":
      return [seesSubquery(cursor) ? parseSubquery(cursor, true) : operand()];
  }
  if (operator === "similar") cursor.take("to");
  if (operator === "at") cursor.take("time", "zone");
  if (cursor.takeAny(quantifiers) && seesSubquery(cursor)) return [parseSubquery(cursor, true)];
  const right = operand();
  return cursor.take("escape") ? [right, operand()] : [right];
}

function parsePrefixed(cursor: Cursor): Node {
  const start = cursor.at;
  const word = cursor.word();
  const level = { not: "not", "-": "sign", "+": "sign", "~": "other", "@": "other" }[word];
  if (typeof level !== "string") return parseSuffixed(cursor);
  cursor.next();
  return operation(cursor, start, word, parseExpression(cursor, levelOf(level)));
}

/** An operand with its casts, subscripts, fields and chained calls. */
export function parseSuffixed(cursor: Cursor): Node {
  let node = parseOperand(cursor);
  const { start } = node;
  while (node.end > start) {
    if (cursor.take("::")) {
      skipType(cursor);
      node = operation(cursor, start, "cast", node);
    } else if (cursor.take("[")) {
      node = operation(cursor, start, "index", node, parseSubscript(cursor));
    } else if (!cursor.take(".")) {
      break;
    } else if (cursor.word(1) === "(") {
      node = parseCall(cursor, start, [node]);
    } else {
      cursor.next();
      node = operation(cursor, start, "field", node);
    }
  }
  return node;
}

function parseSubscript(cursor: Cursor): Node[] {
  const bounds: Node[] = [];
  do {
    if (cursor.sees("-", ":")) cursor.next();
    else if (!cursor.sees(":") && !cursor.atEnd) bounds.push(parseExpression(cursor));
  } while (cursor.take(":"));
  cursor.take("]");
  return bounds;
}
