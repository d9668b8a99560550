import { Cursor, words } from "../syntax/cursor.ts";
import { seesSubquery } from "../syntax/query.ts";
import type { Token } from "../syntax/tokens.ts";
import { SqlError } from "./errors.ts";
import type { Runtime } from "./runtime.ts";

/** Keywords that are valid SQL before a bracket, where any other would be a syntax error. */
const callLike = words("all any some array");
const beforeQuantifier = words("like ilike glob union except intersect by");

/** `SELECT all(x)` is `SELECT x`, whatever function of that name the user has written. */
export function refuseKeywordCalls(tokens: readonly Token[], { signatures }: Runtime): void {
  for (const cursor = new Cursor(tokens); cursor.peek(); cursor.next()) {
    const [before, word] = [cursor.word(-1), cursor.word()];
    if (!callLike.has(word) || !signatures.has(word) || cursor.word(1) !== "(") continue;
    if (/[=<>~]/.test(before) || beforeQuantifier.has(before) || seesSubquery(cursor, 1)) continue;
    throw new SqlError(
      `${word} is a keyword of SQL, so this would not call your function. Write "${word}"(…), or give the function another name.`,
      [cursor.peek()!],
    );
  }
}
