/** What the text of an expression tells of its value or its type. */
import { castTypeOf } from "./shape.ts";
import { unquote } from "./tokens.ts";
import { isOperation, type Node, withoutBrackets } from "./tree.ts";

/** A number, a truth value or NULL. */
export function isPlainConstant(written: Node): boolean {
  const { kind, source, end } = withoutBrackets(written);
  return kind === "literal" && ["number", "word"].includes(source[end - 1].kind);
}

/** The type that a cast, or a literal such as `DATE '2026-05-01'`, names. */
export function writtenTypeOf(node: Node): string | undefined {
  const { source, start, end } = node;
  const isTyped = node.kind === "literal" && source[start].kind === "word" && end > start + 1;
  if (!isTyped && !isOperation(node, "cast")) return undefined;
  const type = isTyped ? source.slice(start, end - 1) : castTypeOf(node);
  return type.map(({ text }) => text).join(" ");
}

/** Text in single quotes or, as Spark allows, in double ones. Only for where no column can be meant. */
export function sparkTextOf({ source, start, end }: Node): string | undefined {
  const { text = "" } = source[start] ?? {};
  return end === start + 1 && /^['"]/.test(text) ? unquote(text) : undefined;
}
