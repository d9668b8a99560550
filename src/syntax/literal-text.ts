import { unquote } from "./tokens.ts";
import { type Node, withoutBrackets } from "./tree.ts";

/** The text of a plain string literal, such as `'abc'`. */
export function literalText(written: Node | undefined): string | undefined {
  const node = written && withoutBrackets(written);
  if (node?.kind !== "literal" || node.end !== node.start + 1) return undefined;
  const { text } = node.source[node.start];
  return text.startsWith("'") ? unquote(text) : undefined;
}
