import { words } from "./cursor.ts";
import type { Token } from "./tokens.ts";
import { isOperation, type Node } from "./tree.ts";

/** DuckDB's own limit. Our parser, and some walks over its trees, recurse once for each level. */
export const mostLevels = 1000;
export const mostTokens = 2_000_000;

const openers = words("( [ { case");
const closers = words(") ] } end");
const prefixes = words("not - + ~ @");
const levelKinds = words("operation call case lambda subquery join");

/** The first token that lies within too many brackets, CASEs and signs. */
export function tooDeepToken(tokens: readonly Token[]): Token | undefined {
  let [depth, signs] = [0, 0];
  return tokens.find(({ kind, value }, at) => {
    const isName = kind === "word" && [".", "as"].includes(tokens[at - 1]?.value);
    const word = (kind === "word" && !isName) || kind === "symbol" ? value : "";
    if (openers.has(word)) depth++;
    else if (closers.has(word)) depth = Math.max(depth - 1, 0);
    signs = prefixes.has(word) ? signs + 1 : 0;
    return depth + signs > mostLevels;
  });
}

/** The first node that lies within too many others. In `a + b + c`, a lies within two. */
export function tooDeepNode(root: Node): Node | undefined {
  const waiting: [Node, number][] = [[root, 0]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [node, depth] = next;
    if (depth > mostLevels) return node;
    const isLevel = levelKinds.has(node.kind) && !isOperation(node, "()");
    for (const child of node.children) waiting.push([child, isLevel ? depth + 1 : depth]);
  }
  return undefined;
}
