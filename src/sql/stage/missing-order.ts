import type { Signature } from "../../functions/signature.ts";
import { allNodes, type Call, pathTo, type Query, type Window } from "../../syntax/tree.ts";

/** A notice for each aggregate that is declared `ordered` and called with no order. */
export function missingOrders(
  statement: Query,
  signatures: ReadonlyMap<string, Signature>,
): string[] {
  return allNodes(statement).flatMap((node) => {
    const signature = node.kind === "call" ? signatures.get(node.name.value) : undefined;
    if (node.kind !== "call" || !signature?.ordered || hasOrder(statement, node)) return [];
    const { name } = signature;
    return (
      `${name} depends on the order of its rows, and this call gives none, so it takes them as ` +
      `they are read. In SQL, write ${name}(… ORDER BY time), or give its window an ORDER BY.`
    );
  });
}

function hasOrder(statement: Query, call: Call): boolean {
  const named = pathTo(statement, call).findLast((node) => node.kind === "select")?.windows ?? [];
  const windows = new Set<Window | undefined>([call.over]);
  for (const window of windows) windows.add(named.find(({ name }) => name === window?.base));
  return [call, ...windows].some((it) => it && it.orderBy.length > 0);
}
