import type { Overload } from "../../syntax/definition.ts";
import { freeColumns } from "../../syntax/select.ts";
import { allNodes, isOperation, type Node } from "../../syntax/tree.ts";
import { defaultZone } from "../../values/time-zone.ts";
import { peersIn } from "../dialect/time/peers.ts";
import type { Stored } from "./store.ts";

/** Which argument of each function is its zone. */
const zonePositions = new Map([
  ["timezone", 0],
  ["from_utc_timestamp", 1],
  ["to_utc_timestamp", 1],
  ["time_bucket", 2],
  ["make_timestamptz", 6],
]);

/**
 * Whether a macro's times can be worked out only with its arguments in place: a zone is one of
 * them, or their types decide if the notebook's zone has a say, as in `a >= b`.
 */
export function needsArguments({ overloads, isTableMacro }: Stored, zone: string): boolean {
  if (overloads.some(takesZone)) return true;
  if (zone === defaultZone || isTableMacro || overloads.length !== 1) return false;
  const [{ parameters, body }] = overloads;
  const nodes = allNodes(body);
  // Written out, a query or a lambda could take an argument's names for its own.
  if (nodes.some(({ kind }) => kind === "select" || kind === "lambda")) return false;
  return parameters.length > 0 && nodes.some(dependsOnTypes);
}

function dependsOnTypes(node: Node): boolean {
  return ["+", "-", "cast"].some((it) => isOperation(node, it)) || peersIn(node).length > 0;
}

function takesZone({ parameters, body }: Overload): boolean {
  return allNodes(body)
    .flatMap((node) => zoneIn(node) ?? [])
    .flatMap((zone) => freeColumns(zone))
    .some(({ path }) => parameters.some(({ name }) => name === path[0]));
}

function zoneIn(node: Node): Node | undefined {
  if (isOperation(node, "at")) return node.children[1];
  return node.kind === "call" ? node.args[zonePositions.get(node.name.value) ?? -1] : undefined;
}
