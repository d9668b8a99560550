import { lambdaFunctions, parseArrowLambda } from "./arrow.ts";
import { parseAliased, parseOrderBy, parseWindow } from "./clauses.ts";
import { type Cursor, words } from "./cursor.ts";
import { operation, parseExpression } from "./expression.ts";
import type { Call, Node } from "./tree.ts";

/** What may stand between arguments, as in `trim(BOTH 'x' FROM text)`. */
const argumentWords = words(", from for placing both leading trailing");

/** Starts at the function's name. For a chained call `x.f(y)`, `args` already holds x. */
export function parseCall(cursor: Cursor, start: number, args: Node[]): Call {
  const name = cursor.source[cursor.at];
  cursor.at += 2;
  const distinct = cursor.take("distinct");
  cursor.take("all");
  if (name.value === "extract") cursor.next();
  do {
    while (cursor.takeAny(argumentWords));
    if (!cursor.atEnd && !cursor.sees("order"))
      args.push(parseArgument(cursor, name.value, args.length));
  } while (cursor.takeAny(argumentWords));
  let orderBy = parseOrderBy(cursor);
  cursor.closeBrackets();

  if (cursor.take("within", "group", "(")) {
    orderBy = parseOrderBy(cursor);
    cursor.take(")");
  }
  let filter: Node | undefined;
  if (cursor.take("filter", "(")) {
    cursor.take("where");
    filter = parseExpression(cursor);
    cursor.take(")");
  }
  const over = cursor.take("over") ? parseWindow(cursor) : undefined;
  const range = cursor.range(start, args, orderBy, filter, over);
  return { kind: "call", name, args, distinct, orderBy, filter, over, ...range };
}

function parseArgument(cursor: Cursor, called: string, position: number): Node {
  const start = cursor.at;
  // Spark's `struct(a + 1 AS b)`.
  if (called === "struct") return parseAliased(cursor);
  const lambda = position === 1 && lambdaFunctions.has(called) && parseArrowLambda(cursor);
  if (lambda) return lambda;
  if (cursor.word(1) !== ":=" && cursor.word(1) !== "=>") return parseExpression(cursor);
  cursor.at += 2;
  return operation(cursor, start, "named", parseExpression(cursor));
}
