import { identity } from "./sql.ts";
import { isOperation, type Node, withoutBrackets } from "./tree.ts";

const shapes = new WeakMap<Node, string>();

/** Like `identity`, but blind to needless brackets and to the two spellings of a cast or of `<>`. */
export function shapeOf(written: Node): string {
  const node = withoutBrackets(written);
  if (!shapes.has(node)) shapes.set(node, spelledOneWay(node) ?? asWritten(node));
  return shapes.get(node)!;
}

function asWritten(node: Node): string {
  let [shape, at] = ["", node.start];
  for (const child of node.children) {
    shape += `${identity(node.source.slice(at, child.start))}(${shapeOf(child)})`;
    at = child.end;
  }
  return shape + identity(node.source.slice(at, node.end));
}

function spelledOneWay(node: Node): string | undefined {
  const { source, start, end, children } = node;
  const [operand] = children;
  if (isOperation(node, "cast") && source[start].value !== "try_cast") {
    const type = source.slice(operand.end + 1, operand.start === start ? end : end - 1);
    return `cast(${shapeOf(operand)})${identity(type)}`;
  }
  if (!isOperation(node, "!=") && !isOperation(node, "<>")) return undefined;
  return children[1]?.start === operand.end + 1
    ? `differs(${children.map(shapeOf).join(")(")})`
    : undefined;
}

/** The first node of each shape. */
export function distinctShapes<Part extends Node>(nodes: Part[]): Part[] {
  const shapesOfNodes = nodes.map(shapeOf);
  return nodes.filter((_, index) => shapesOfNodes.indexOf(shapesOfNodes[index]) === index);
}

export function indexOfShape(nodes: Node[], node: Node): number {
  return nodes.findIndex((candidate) => shapeOf(candidate) === shapeOf(node));
}
