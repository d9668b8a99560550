import { type Range, tokensOf } from "../../syntax/tree.ts";

// The translation knows a list of forms that mean the same on Spark, and refuses all others.

/** Why a cell stays in the notebook, in words for the user. */
export class Untranslatable extends Error {}

const longestExcerpt = 60;

/** `reason` goes on from the SQL, which is quoted first. */
export function refuse(node: Range, reason = "has no sure equivalent in Spark's SQL."): never {
  const text = tokensOf(node)
    .map(({ gap, text }) => (gap && " ") + text)
    .join("")
    .trim();
  const excerpt = text.length > longestExcerpt ? `${text.slice(0, longestExcerpt)}…` : text;
  throw new Untranslatable(`“${excerpt}” ${reason}`);
}

/** The node's own words, with `_` for each child: `_ not between _ and _`. */
export function shapeOf({ source, start, end, children }: Range): string {
  const words = (from: number, to: number): string[] =>
    source.slice(from, to).map((token) => (token.kind === "word" ? token.value : token.text));
  const parts = children.flatMap((child, index) => [
    ...words(children[index - 1]?.end ?? start, child.start),
    "_",
  ]);
  return [...parts, ...words(children.at(-1)?.end ?? start, end)].join(" ");
}

/** Refuses a node whose shape does not match. */
export function matchShape(node: Range, pattern: RegExp): RegExpExecArray {
  return pattern.exec(shapeOf(node)) ?? refuse(node);
}
