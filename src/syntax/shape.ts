import { type Sql, textKey } from "./sql.ts";
import { allNodes, isOperation, type Node, ownTokens, withoutBrackets } from "./tree.ts";

const shapes = new WeakMap<Node, string>();

/** A key for comparing expressions: `textKey`, but ignoring extra brackets and how a cast or `<>` is spelled. */
export function shapeOf(written: Node): string {
  const root = withoutBrackets(written);
  // From the leaves up, so that a long sum needs no deep recursion.
  const nodes = shapes.has(root) ? [] : allNodes(root, (node) => shapes.has(node)).reverse();
  for (const node of nodes) {
    if (!shapes.has(node)) shapes.set(node, normalizedShape(node) ?? literalShape(node));
  }
  return shapes.get(root)!;
}

function literalShape(node: Node): string {
  const children = node.children.map((child) => `(${shapeOf(child)})`);
  return ownTokens(node)
    .map((own, index) => textKey(own) + (children[index] ?? ""))
    .join("");
}

function normalizedShape(node: Node): string | undefined {
  const { source, start, children } = node;
  const [operand] = children;
  if (isOperation(node, "cast") && source[start].value !== "try_cast") {
    return `cast(${shapeOf(operand)})${textKey(castTypeOf(node))}`;
  }
  if (!isOperation(node, "!=") && !isOperation(node, "<>")) return undefined;
  return children[1]?.start === operand.end + 1
    ? `differs(${children.map(shapeOf).join(")(")})`
    : undefined;
}

/** The type in `x::type` or `CAST(x AS type)`. */
export function castTypeOf({ source, start, end, children: [operand] }: Node): Sql {
  return source.slice(operand.end + 1, operand.start === start ? end : end - 1);
}

/** Drops the expressions that repeat an earlier one. */
export function distinctShapes<Part extends Node>(nodes: Part[]): Part[] {
  const seen = new Set<string>();
  return nodes.filter((node) => !seen.has(shapeOf(node)) && seen.add(shapeOf(node)));
}

export function indexOfShape(nodes: Node[], node: Node): number {
  return nodes.findIndex((candidate) => shapeOf(candidate) === shapeOf(node));
}
