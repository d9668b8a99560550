/** What the text of an expression tells of its value or its type. */
import { unquote } from "./tokens.ts";
import { isOperation, type Node, withoutBrackets } from "./tree.ts";

export function literalText(written: Node): string | undefined {
  const { kind, source, start, end } = withoutBrackets(written);
  const isPlain = kind === "literal" && end === start + 1 && source[start].text.startsWith("'");
  return isPlain ? unquote(source[start].text) : undefined;
}

/** A number, a truth value or NULL. */
export function isPlainConstant(written: Node): boolean {
  const { kind, source, end } = withoutBrackets(written);
  return kind === "literal" && ["number", "word"].includes(source[end - 1].kind);
}

/** The type that a cast, or a literal such as `DATE '2026-05-01'`, names. */
export function castTypeOf(node: Node): string | undefined {
  const { source, start, end, children } = node;
  const isTyped = node.kind === "literal" && source[start].kind === "word" && end > start + 1;
  if (!isTyped && !isOperation(node, "cast")) return undefined;
  const type = isTyped
    ? source.slice(start, end - 1)
    : source.slice(children[0].end + 1, children[0].start === start ? end : end - 1);
  return type.map(({ text }) => text).join(" ");
}

/** Text in single quotes or, as Spark allows, in double ones. Only for where no column can be meant. */
export function sparkTextOf({ source, start, end }: Node): string | undefined {
  const { text = "" } = source[start] ?? {};
  return end === start + 1 && /^['"]/.test(text) ? unquote(text) : undefined;
}
