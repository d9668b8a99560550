import { type Sql, sql } from "../../../syntax/sql.ts";
import type { Command, Node } from "../../../syntax/tree.ts";
import { writtenTypeOf } from "../../../syntax/written-values.ts";
import { SqlError } from "../../errors.ts";
import type { Place, Replacement } from "../rewrite.ts";
import { rewriteArithmetic, rewriteFrameKey } from "./arithmetic.ts";
import { rewriteCast } from "./casts.ts";
import { noticeMixedColumns } from "./mixed-columns.ts";
import { withReplaced } from "./operands.ts";
import { literalInUtc, peersIn, rewritePeers, rewriteStored } from "./peers.ts";
import { rewriteWindows } from "./windows.ts";
import { atTimeZone, clockKeywords, currentReading } from "./zone-functions.ts";
import { rewriteZonedCall, timeArguments } from "./zoned-functions.ts";

/** Stands in for DuckDB's ICU extension, and honours offsets in literals. docs/time.md has the rules. */
export function rewriteTime(node: Node, place: Place): Replacement {
  const type = writtenTypeOf(node);
  if (type !== undefined) return rewriteCast(node, type, place);
  if (node.kind === "command") return rewriteCommand(node, place);
  if (node.kind === "query" || node.kind === "join") return noticeMixedColumns(node, place);
  if (node.kind === "select") return rewriteWindows(node, place);
  if (node.kind === "window") return rewriteFrameKey(node, place);
  if (node.kind === "column") return rewriteKeyword(node, place);

  const times = node.kind === "call" ? timeArguments(node) : [];
  if (node.kind === "call" && times.length > 0) {
    return rewriteZonedCall(node, place).then((it) => it ?? withLiteralsInUtc(node, times, place));
  }
  if (node.kind === "operation" && node.children.length === 2) {
    const [left, right] = node.children;
    if (node.operator === "at") return atTimeZone(left, right, place);
    if (node.operator === "+" || node.operator === "-") {
      return rewriteArithmetic(node, place).then(
        (it) => it ?? withLiteralsInUtc(node, node.children, place),
      );
    }
  }
  const groups = peersIn(node);
  return groups.length > 0 ? rewritePeers(node, groups, place) : undefined;
}

function withLiteralsInUtc(node: Node, times: Node[], place: Place): Sql | undefined {
  const replaced = new Map<Node, Sql>();
  for (const time of times) {
    const literal = literalInUtc(time);
    if (literal) replaced.set(time, literal);
  }
  return replaced.size > 0 ? withReplaced(node, replaced, place) : undefined;
}

function rewriteKeyword(column: Node, place: Place): Replacement {
  const { kind, value } = column.source[column.start];
  const isKeyword = clockKeywords.has(value) || value === "current_time";
  if (!isKeyword || kind !== "word" || column.end > column.start + 1) return undefined;
  // As in DuckDB, a column of that name comes first.
  return place.typeOf(column).then((isColumn) => {
    if (isColumn) return undefined;
    const type = clockKeywords.get(value);
    return type ? currentReading(type, place) : sql`CAST(now() AS TIMETZ)`;
  });
}

function rewriteCommand(command: Command, place: Place): Replacement {
  const { verb, source, start } = command;
  if (verb === "insert" || verb === "update") {
    return noticeMixedColumns(command, place).then(() => rewriteStored(command, place));
  }
  const head = source
    .slice(start + 1, start + 4)
    .map(({ value }) => value)
    .join(" ");
  if (verb === "set" && /^((session|local|global) )?time ?zone\b/.test(head)) {
    throw new SqlError(
      "The time zone belongs to the whole notebook. Set it at the foot of the sidebar, or give " +
        "the command --time-zone. For one value, use AT TIME ZONE.",
      command,
    );
  }
  return undefined;
}
