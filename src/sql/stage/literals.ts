import { isOperation, type Node, tokensOf, withoutBrackets } from "../../syntax/tree.ts";

/** A short number or a list of them: most constant arguments, and not worth a trip to DuckDB. */
export function literalValue(written: Node): number | number[] | undefined {
  const node = withoutBrackets(written);
  if (!isOperation(node, "list")) return numberOf(node);
  const numbers = node.children.map(numberOf);
  return numbers.every((number) => number !== undefined) ? numbers : undefined;
}

function numberOf(node: Node): number | undefined {
  const [{ kind, text }, ...more] = tokensOf(node);
  const isShort = kind === "number" && more.length === 0 && /^[\d.]{1,15}$/.test(text);
  return isShort ? Number(text) : undefined;
}
