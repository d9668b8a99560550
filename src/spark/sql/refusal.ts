import { plainText, type Sql } from "../../syntax/sql.ts";
import { ownTokens, type Range } from "../../syntax/tree.ts";

// Only forms that are known to mean the same on Spark are translated. All others are refused.

/** Why a cell stays in the notebook, in words for the user. */
export class Untranslatable extends Error {}

export const asSparksJson = "is DuckDB's JSON, which Spark lacks. Use get_json_object.";

const longestExcerpt = 60;

/** Throws `Untranslatable`. The message quotes the SQL, and `reason` completes the sentence. */
export function refuse(node: Range, reason = "has no sure equivalent in Spark's SQL."): never {
  const text = plainText(node);
  const excerpt = text.length > longestExcerpt ? `${text.slice(0, longestExcerpt)}…` : text;
  throw new Untranslatable(`“${excerpt}” ${reason}`);
}

/** The node's own words, with `_` for each child: `_ not between _ and _`. */
export function templateOf(node: Range): string {
  const runs = ownTokens(node).map((own) =>
    own.map((token) => (token.kind === "word" ? token.value : token.text)),
  );
  return runs.flatMap((words, index) => (index === 0 ? words : ["_", ...words])).join(" ");
}

/** The symbols, with `n` for every other token: `t.* EXCLUDE (a)` gives `n.*n(n)`. */
export function punctuationOf(tokens: Sql): string {
  return tokens.map(({ kind, text }) => (kind === "symbol" ? text : "n")).join("");
}

/** Refuses a node whose template does not match the pattern. */
export function matchTemplate(node: Range, pattern: RegExp): RegExpExecArray {
  return pattern.exec(templateOf(node)) ?? refuse(node);
}
