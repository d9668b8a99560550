import { words } from "../../syntax/cursor.ts";
import { parseStatement } from "../../syntax/parse.ts";
import { rewrite, type Sql, sql, withSpanOf } from "../../syntax/sql.ts";
import { allNodes, type Node, type Query, tokensOf } from "../../syntax/tree.ts";
import { type Functions, shufflesRows } from "./functions.ts";
import { hidden } from "./hidden-names.ts";

const arithmetic = words("+ - * /");
const termsInStep = 50;

/**
 * Cuts each long sum in our calls into steps, which are worked out in the same order. DuckDB plans
 * a sum in cubic time, 6 seconds for 900 terms, and in a browser runs out of stack before that.
 */
export function withLongSumsInSteps(statement: Query, functions: Functions): Query {
  const steps = new Map<Node, Sql>();
  for (const call of functions.oursIn(statement)) {
    const isWhole = (node: Node): boolean => isArithmetic(node) || functions.isOurs(node);
    for (const node of call.args.flatMap((arg) => allNodes(arg, isWhole))) {
      const ends = stepEnds(node);
      if (ends.length < 3 || shufflesRows(node) || functions.hasAggregate(node)) continue;
      const total = hidden("total");
      const list = ends
        .slice(1)
        .reduce(
          (before, end, index) =>
            sql`list_transform(${before}, lambda ${total}: ${total} ${node.source.slice(ends[index].end, end.end)})`,
          sql`[${tokensOf(ends[0])}]`,
        );
      steps.set(node, withSpanOf(node, sql`${list}[1]`));
    }
  }
  return steps.size > 0 ? parseStatement(rewrite(statement, (node) => steps.get(node))) : statement;
}

function isArithmetic(node: Node): boolean {
  return node.kind === "operation" && node.children.length === 2 && arithmetic.has(node.operator);
}

/** Longer and longer beginnings of a sum. The last is the whole. */
function stepEnds(sum: Node): Node[] {
  const beginnings: Node[] = [];
  for (let node = sum; isArithmetic(node); node = node.children[0]) beginnings.push(node);
  return beginnings.filter((_, index) => index % termsInStep === 0).reverse();
}
