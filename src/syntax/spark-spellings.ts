import { quoteName } from "../values/quote.ts";
import { Cursor } from "./cursor.ts";
import { seesSubquery } from "./query.ts";
import { type Token, unquote } from "./tokens.ts";

/** Turns Spark's backtick names and `array(0.5, 0.9)` into DuckDB's spellings. */
export function fromSparkSpellings(tokens: readonly Token[]): Token[] {
  const cursor = new Cursor(tokens);
  return tokens.map((token, index) => {
    if (token.kind === "name" && /^`[^]+`$/.test(token.text)) {
      return { ...token, text: quoteName(unquote(token.text)) };
    }
    const buildsList = cursor.word(index) === "array" && cursor.word(index + 1) === "(";
    return buildsList && !seesSubquery(cursor, index + 1)
      ? { ...token, text: "list_value", value: "list_value", generated: true }
      : token;
  });
}
