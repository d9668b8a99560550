import { identity } from "./sql.ts";
import { type Node, withoutBrackets } from "./tree.ts";

const shapes = new WeakMap<Node, string>();

/** Like `identity`, and also the same for expressions that differ only in needless brackets. */
export function shapeOf(written: Node): string {
  const node = withoutBrackets(written);
  let shape = shapes.get(node);
  if (shape === undefined) {
    shape = "";
    let at = node.start;
    for (const child of node.children) {
      shape += `${identity(node.source.slice(at, child.start))}(${shapeOf(child)})`;
      at = child.end;
    }
    shape += identity(node.source.slice(at, node.end));
    shapes.set(node, shape);
  }
  return shape;
}

/** The first node of each shape. */
export function distinctShapes<Part extends Node>(nodes: Part[]): Part[] {
  const shapesOfNodes = nodes.map(shapeOf);
  return nodes.filter((_, index) => shapesOfNodes.indexOf(shapesOfNodes[index]) === index);
}

export function indexOfShape(nodes: Node[], node: Node): number {
  return nodes.findIndex((candidate) => shapeOf(candidate) === shapeOf(node));
}
