import { aliasValue, expressionClauses, itemReferences } from "../../syntax/select.ts";
import { shapeOf } from "../../syntax/shape.ts";
import type { Node, Select } from "../../syntax/tree.ts";
import { shufflesRows } from "./functions.ts";

/**
 * Whether ORDER BY asks only for the order that the groups' table has: ascending by these keys.
 * Sorting a million sketches again would take a third of DuckDB's memory.
 */
export function ordersByKeys(select: Select, keys: Node[]): boolean {
  const { groupBy, orderBy, distinct, limit, items } = select;
  if (groupBy?.form !== "plain" || distinct || limit) return false;
  if (expressionClauses(select).some(shufflesRows)) return false;

  const references = itemReferences(select);
  function meaningsOf(node: Node): Node[] {
    if (node.kind !== "column" || !references.has(node)) return [node];
    const named = items.filter(({ alias }) => alias && aliasValue(alias.text) === node.path[0]);
    return named.map(({ expression }) => expression);
  }
  return orderBy.every(({ expression, end }, index) => {
    const hasDirection = end > expression.end;
    const isKey = (node: Node): boolean => shapeOf(node) === shapeOf(keys[index]);
    return !hasDirection && index < keys.length && meaningsOf(expression).every(isKey);
  });
}
