import { type Cursor, words } from "./cursor.ts";
import { parseExpression } from "./expression.ts";
import { parseOperand } from "./operand.ts";
import { seesSubquery } from "./query.ts";
import type { Token } from "./tokens.ts";
import type { Fragment, GroupBy, Item, Node, Order, Window } from "./tree.ts";

const directions = words("asc desc nulls first last");
const frameUnits = words("rows range groups");
const frameWords = words(`
  rows range groups between and unbounded preceding following current row exclude group ties no
  others`);
const limitWords = words("limit offset fetch first next row rows only all percent %");

/** `expression [AS] alias`, or `alias: expression`. */
export function parseAliased(cursor: Cursor): Item {
  const start = cursor.at;
  const prefix = takePrefixAlias(cursor);
  const expression = parseExpression(cursor);
  const names = cursor.take("as", "(") ? takeNames(cursor) : undefined;
  if (names) cursor.take(")");
  const alias = prefix ?? takeAlias(cursor);
  return { kind: "item", expression, alias, names, ...cursor.range(start, expression) };
}

/** Names with commas between them. */
export function takeNames(cursor: Cursor): Token[] {
  const names: Token[] = [];
  do if (cursor.peek()) names.push(cursor.next()!);
  while (cursor.take(","));
  return names;
}

export function takePrefixAlias(cursor: Cursor): Token | undefined {
  if (cursor.word(1) !== ":" || !cursor.seesName()) return undefined;
  const alias = cursor.next();
  cursor.next();
  return alias;
}

export function takeAlias(cursor: Cursor): Token | undefined {
  return cursor.take("as") || cursor.seesName() ? cursor.next() : undefined;
}

export function parseOrderBy(cursor: Cursor): Order[] {
  if (!cursor.take("order", "by")) return [];
  return cursor.list((): Order => {
    const start = cursor.at;
    const expression: Node = cursor.take("all")
      ? { kind: "literal", ...cursor.range(start) }
      : parseExpression(cursor);
    while (cursor.takeAny(directions));
    return { kind: "order", expression, ...cursor.range(start, expression) };
  });
}

/** Starts after GROUP BY. */
export function parseGroupBy(cursor: Cursor): GroupBy {
  const start = cursor.at;
  if (cursor.take("all") || cursor.take("*")) {
    return { kind: "groupBy", form: "all", ...cursor.range(start) };
  }
  let form: GroupBy["form"] = "plain";
  const keys: Node[] = [];
  function readKeys(): void {
    do {
      const opensSets =
        cursor.take("rollup", "(") ||
        cursor.take("cube", "(") ||
        cursor.take("grouping", "sets", "(");
      if (opensSets) form = "sets";
      if (opensSets || (seesTuple(cursor) && cursor.take("("))) {
        readKeys();
        cursor.take(")");
      } else keys.push(parseExpression(cursor));
    } while (cursor.take(","));
  }
  readKeys();
  const written = keys.filter((key) => key.end > key.start);
  return { kind: "groupBy", form, ...cursor.range(start, written) };
}

/** `(a, b)` is two keys, and `(a) + b` is one. */
function seesTuple(cursor: Cursor): boolean {
  if (!cursor.sees("(") || seesSubquery(cursor)) return false;
  const start = cursor.at;
  const whole = parseExpression(cursor);
  cursor.at = start;
  return whole.end === start + cursor.pastBrackets();
}

/** Starts after OVER. */
export function parseWindow(cursor: Cursor): Window {
  const start = cursor.at;
  if (!cursor.take("(")) {
    const base = cursor.next()?.value;
    return { kind: "window", base, partitionBy: [], orderBy: [], ...cursor.range(start) };
  }
  const named = cursor.seesName() && !cursor.sees("partition") && !frameUnits.has(cursor.word());
  const base = named ? cursor.next()?.value : undefined;
  const partitionBy = cursor.take("partition", "by") ? cursor.list(parseExpression) : [];
  const orderBy = parseOrderBy(cursor);
  const frame = parseWordsAndValues(cursor, frameWords, parseExpression);
  cursor.take(")");
  const range = cursor.range(start, partitionBy, orderBy, frame);
  return { kind: "window", base, partitionBy, orderBy, frame, ...range };
}

/** `name AS (...)` in a WINDOW clause. */
export function parseNamedWindow(cursor: Cursor): Window {
  const start = cursor.at;
  const name = cursor.next()?.value;
  cursor.take("as");
  return { ...parseWindow(cursor), name, start };
}

export function parseLimit(cursor: Cursor): Fragment | undefined {
  if (!["limit", "offset", "fetch"].includes(cursor.word())) return undefined;
  return parseWordsAndValues(cursor, limitWords, () =>
    cursor.word(1) === "%" ? parseOperand(cursor) : parseExpression(cursor),
  );
}

function parseWordsAndValues(
  cursor: Cursor,
  keywords: ReadonlySet<string>,
  parseValue: (cursor: Cursor) => Node,
): Fragment | undefined {
  const start = cursor.at;
  const values: Node[] = [];
  while (cursor.takeAny(keywords)) {
    if (keywords.has(cursor.word())) continue;
    const value = parseValue(cursor);
    if (value.end > value.start) values.push(value);
  }
  return cursor.at > start ? { kind: "fragment", ...cursor.range(start, values) } : undefined;
}

/** Starts after USING SAMPLE or TABLESAMPLE: `10%`, `5 ROWS (reservoir, 1)`, `system(2%)`. */
export function skipSample(cursor: Cursor): void {
  cursor.next();
  cursor.takeAny(words("% percent rows"));
  if (cursor.sees("(")) cursor.skip();
  if (cursor.take("repeatable")) cursor.skip();
}
