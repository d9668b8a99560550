import { quoteName } from "../values/quote.ts";
import { Cursor, words } from "./cursor.ts";
import { seesSubquery } from "./query.ts";
import { readSparkType } from "./spark-types.ts";
import { raw, spanOf, type Sql, sql } from "./sql.ts";
import { seesWindowAsName } from "./time-window.ts";
import { type Token, unquote } from "./tokens.ts";

const suffixTypes = new Map([
  ["y", "TINYINT"],
  ["s", "SMALLINT"],
  ["l", "BIGINT"],
  ["f", "FLOAT"],
  ["d", "DOUBLE"],
]);
const afterItem = words(", ) ; from where group having order limit union except intersect");
const beforeQuantifier = words("like ilike glob");

/** Turns those of Spark's spellings that DuckDB cannot parse, and that need no tree, into its own. */
export function fromSparkSpellings(tokens: readonly Token[]): Token[] {
  const cursor = new Cursor(tokens);
  const result: Token[] = [];
  /** For each open bracket, whether the cursor is in a SELECT list there. */
  const inItems = [false];
  /** By depth of brackets, where in the result the keys of the last GROUP BY begin. */
  const keysAt: number[] = [];
  while (cursor.peek()) {
    const start = cursor.at;
    const word = cursor.word();
    if (["(", "[", "{"].includes(word)) inItems.push(false);
    else if ([")", "]", "}"].includes(word)) inItems.pop();
    else if (word === "select" || (afterItem.has(word) && word !== ",")) {
      inItems.splice(-1, 1, word === "select");
    }
    if (cursor.sees("group", "by")) keysAt[inItems.length] = result.length + 2;
    if (seesWithRollup(cursor) && keysAt[inItems.length]) {
      const [opening, closing] = [cursor.peek(1)!, cursor.next()!];
      cursor.next();
      const bracket = (text: string, { span }: Token) => ({ ...raw(text)[0], span });
      const keyword = { ...opening, gap: " ", fromSpark: true as const };
      result.splice(keysAt[inItems.length], 0, keyword, bracket("(", opening));
      result.push(bracket(")", closing));
      keysAt.length = inItems.length;
      continue;
    }
    const replacement = takeSpelling(cursor, inItems.at(-1) ?? false);
    if (replacement) {
      const span = spanOf(tokens.slice(start, cursor.at));
      const gapOf = (token: Token, at: number) => (at > 0 ? token.gap : tokens[start].gap || " ");
      result.push(
        ...replacement.map((it, at) => ({
          ...it,
          gap: gapOf(it, at),
          span,
          fromSpark: true as const,
        })),
      );
    } else result.push(withDoubleQuotes(cursor.next()!));
  }
  return result;
}

/** `GROUP BY a, b WITH ROLLUP`, and not a CTE of that name. */
function seesWithRollup(cursor: Cursor): boolean {
  const isNamed = cursor.sees("with", "rollup") || cursor.sees("with", "cube");
  return isNamed && !["as", "("].includes(cursor.word(2));
}

function withDoubleQuotes(token: Token): Token {
  const isBackticked = token.kind === "name" && /^`[^]+`$/.test(token.text);
  return isBackticked ? { ...token, text: quoteName(unquote(token.text)), fromSpark: true } : token;
}

function takeSpelling(cursor: Cursor, inItems: boolean): Sql | undefined {
  const instead = (length: number, replacement: Sql): Sql => {
    cursor.at += length;
    return replacement;
  };
  const [token, next] = [cursor.peek()!, cursor.peek(1)];
  const before = cursor.word(-1);
  const touches = next?.gap === "";

  if (cursor.sees("array", "(") && !seesSubquery(cursor, 1)) return instead(1, sql`list_value`);
  if (cursor.sees("any", "(") || cursor.sees("some", "(")) {
    const compares = /[=<>~]/.test(before) || beforeQuantifier.has(before);
    return compares ? undefined : instead(1, sql`bool_or`);
  }
  if (seesWindowAsName(cursor)) return instead(1, raw('"window"'));
  if (cursor.sees("left", "semi") || cursor.sees("left", "anti")) return instead(2, [next!]);
  if (cursor.sees("r") && touches && next.text.startsWith("'")) {
    return instead(2, [next]);
  }
  if (token.kind === "number" && touches && next.kind === "word") {
    // To DuckDB, `SELECT 1L` is 1 with the alias L.
    if (inItems && (!cursor.peek(2) || afterItem.has(cursor.word(2)))) return undefined;
    if (next.value === "bd") return instead(2, [token]);
    const type = suffixTypes.get(next.value);
    return type && before !== "interval"
      ? instead(2, sql`CAST(${[token]} AS ${raw(type)})`)
      : undefined;
  }
  return before === "as" || before === "::" ? readSparkType(cursor) : undefined;
}
