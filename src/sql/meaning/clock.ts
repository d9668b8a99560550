import { words } from "../../syntax/cursor.ts";
import { literalText } from "../../syntax/literal-text.ts";
import { isOperation, type Node, withoutBrackets } from "../../syntax/tree.ts";
import { writtenTypeOf } from "../../syntax/written-values.ts";
import { timeTypeNamed } from "../dialect/time/time-type.ts";

const local = "local time";
const localNow = words("localtimestamp current_localtimestamp");
const timeComesSecond = words("date_trunc datetrunc time_bucket");

/**
 * The clock that an expression's times have been moved to, if any, so that no table moves them again.
 * It follows the operand that the value comes from.
 */
export function clockOfExpression(
  node: Node,
  operandClock: (operand: Node) => string | undefined,
): string | undefined {
  const called = node.kind === "call" ? node.name.value : "";
  const operands = node.kind === "call" ? node.args : node.children;
  const zoneAt =
    called === "timezone" ? 0 : isOperation(node, "at") || called === "from_utc_timestamp" ? 1 : -1;
  if (zoneAt >= 0 && operands.length === 2) return literalText(operands[zoneAt]) ?? local;
  if (localNow.has(node.kind === "column" ? node.path[0] : called)) return local;
  if (called === "to_utc_timestamp") return undefined;

  const source =
    node.kind === "case" ? node.branches[0]?.then : operands[timeComesSecond.has(called) ? 1 : 0];
  if (!source) return undefined;
  // What is cast to TIMESTAMP is a TIMESTAMPTZ, and so ends up in UTC, or the DATE of a `date_trunc`.
  const isCastToTimestamp = timeTypeNamed(writtenTypeOf(node) ?? "") === "timestamp";
  return isCastToTimestamp && withoutBrackets(source).kind !== "call"
    ? undefined
    : operandClock(source);
}
