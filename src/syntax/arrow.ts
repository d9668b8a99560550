import { type Cursor, words } from "./cursor.ts";
import { parseExpression } from "./expression.ts";
import type { Lambda } from "./tree.ts";

/** Their second argument is a lambda. Anywhere else, an arrow is JSON's. */
export const lambdaFunctions = words(`
  list_transform array_transform list_apply array_apply apply list_filter array_filter filter
  list_reduce array_reduce reduce`);

/** `x -> x + 1` or `(a, b) -> a + b`, if one is next. */
export function parseArrowLambda(cursor: Cursor): Lambda | undefined {
  const start = cursor.at;
  const length = cursor.pastBrackets();
  if (cursor.word(length) !== "->") return undefined;
  const head = cursor.source.slice(start, start + length);
  const parameters = head.flatMap(({ kind, value }) => (kind === "symbol" ? [] : value));
  cursor.at += length + 1;
  return { kind: "lambda", parameters, ...cursor.range(start, parseExpression(cursor)) };
}
