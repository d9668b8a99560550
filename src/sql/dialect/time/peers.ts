/** Values that DuckDB casts to one type without being told: the sides of a comparison and the like. */
import { words } from "../../../syntax/cursor.ts";
import { literalText } from "../../../syntax/literal-text.ts";
import type { Sql } from "../../../syntax/sql.ts";
import { type Command, isOperation, type Node } from "../../../syntax/tree.ts";
import { isPlainConstant } from "../../../syntax/written-values.ts";
import { defaultZone } from "../../../values/time-zone.ts";
import { readTime, utcText } from "../../../values/written-time.ts";
import type { Place } from "../rewrite.ts";
import { text as textSql } from "../text.ts";
import { asTimestamp, asZoned } from "./building-blocks.ts";
import { clockOf } from "./clock.ts";
import { anyAsInstant, instantOf, type Operand, operandOf, withReplaced } from "./operands.ts";
import { columnsOf, surveyOf } from "./survey.ts";
import { timeTypeNamed } from "./time-type.ts";
import { noticeUtcColumns } from "./utc-notice.ts";

const comparisons = words("= == <> != < > <= >= between is list");
const choosers = words("coalesce ifnull nvl nullif greatest least list_value");

/** The node's groups of values that must share a type. */
export function peersIn(node: Node): Node[][] {
  if (node.kind === "call") {
    if (node.name.value === "if") return [node.args.slice(1)];
    return choosers.has(node.name.value) ? [node.args] : [];
  }
  if (node.kind === "case") {
    const { subject, branches, otherwise } = node;
    const results = [...branches.map(({ then }) => then), ...(otherwise ? [otherwise] : [])];
    return subject ? [[subject, ...branches.map(({ when }) => when)], results] : [results];
  }
  if (node.kind !== "operation") return [];
  if (node.operator !== "in") return comparisons.has(node.operator) ? [node.children] : [];
  const [value, choices] = node.children;
  const isList = ["row", "()", "list"].some((operator) => isOperation(choices, operator));
  return [isList ? [value, ...choices.children] : node.children];
}

/** A literal with an offset or a zone, as the same instant in UTC, which every time type reads rightly. */
export function literalInUtc(node: Node): Sql | undefined {
  const text = literalText(node) ?? "";
  const time = /:\d\d:\d\d(\.\d+)?(Z|\+00(:00)?)$/.test(text) ? undefined : readTime(text);
  return time?.zone ? textSql(`${utcText(time, defaultZone)}+00`) : undefined;
}

export async function rewritePeers(
  node: Node,
  groups: Node[][],
  place: Place,
): Promise<Sql | undefined> {
  const replaced = new Map<Node, Sql>();
  for (const peers of groups) await reconcile(node, peers, place, replaced);
  return replaced.size > 0 ? withReplaced(node, replaced, place) : undefined;
}

async function reconcile(
  parent: Node,
  all: Node[],
  place: Place,
  replaced: Map<Node, Sql>,
): Promise<void> {
  const { session } = place;
  const peers = all.filter((node) => !isPlainConstant(node));
  const texts = peers.map(literalText).filter((text) => text !== undefined);
  const hasNumber = all.some(
    ({ source, start, end }) => end === start + 1 && source[start].kind === "number",
  );
  if (peers.length < 2 || hasNumber || texts.length === peers.length) return;
  if (texts.length > 0 && !texts.some(readTime)) return;
  if (peers.some(isOnUnsaidClock)) await noticeUtcColumns(peers, place);
  if (!peers.some(literalInUtc) && !(await surveyOf(place)).mayBeZoned) return;

  const operands: Operand[] = [];
  for (const peer of peers) {
    const operand = await operandOf(peer, place);
    if (operand.type === "other" || operand.type === "interval") return;
    operands.push(operand);
  }
  const has = (type: string): boolean =>
    operands.some((it) => it.type === type && it.text === undefined);
  const clock = has("zoned") ? await clockOf(session, session.zone) : undefined;
  const isComparison =
    parent.kind === "operation" && (parent.operator === "between" || /[<=>]/.test(parent.operator));
  const meetsTime = clock || has("timestamp") || has("unknown");
  for (const operand of operands) {
    const { node, type, text } = operand;
    const inUtc = meetsTime && literalInUtc(node);
    if (inUtc) replaced.set(node, inUtc);
    else if (
      type === "unknown" &&
      node.kind === "column" &&
      isComparison &&
      (clock || has("timestamp"))
    ) {
      replaced.set(node, anyAsInstant(operand.sql, clock ?? (await clockOf(session, defaultZone))));
    } else if (!clock || (node.kind === "subquery" && node.many)) continue;
    else if (type === "timestamp") {
      // DuckDB compares no other precision with a TIMESTAMPTZ.
      if ((await place.typeOf(node))?.includes("_")) replaced.set(node, asTimestamp(operand.sql));
    } else if (session.zone !== defaultZone && (type === "date" || readTime(text ?? ""))) {
      replaced.set(node, asZoned(instantOf(operand, clock)));
    }
  }
}

/** A date, or a time without an offset, which its writer may well mean in the notebook's zone. */
function isOnUnsaidClock({ source, start, end }: Node): boolean {
  const tokens = source.slice(start, Math.min(end, start + 4));
  return tokens.some(({ kind, text, value }) => {
    if (kind !== "string") return value === "current_date" || value === "today";
    const time = readTime(text.slice(1, -1));
    return time && !time.zone && !tokens.some((token) => token.value === "timestamptz");
  });
}

/** Literals that INSERT … VALUES or UPDATE … SET write to a column of times. */
export async function rewriteStored(command: Command, place: Place): Promise<Sql | undefined> {
  const { source, start, children, target = "" } = command;
  const isTime = (node: Node): boolean => readTime(literalText(node) ?? "") !== undefined;
  const [values] = children[0]?.kind === "query" ? children[0].terms : [];
  const rows = values?.kind === "command" && values.verb === "values" ? values.children : [];
  if (![...children, ...rows.flatMap((row) => row.children)].some(isTime)) return undefined;

  const columns = await columnsOf([target], place);
  const head = source.slice(start, children[0].start).map(({ value }) => value);
  const names = head.includes("(")
    ? head.slice(head.indexOf("(") + 1, -1).filter((it) => it !== ",")
    : columns.map(({ name }) => name.toLowerCase());
  const written: [Node, string][] =
    command.verb === "update"
      ? children.map((value) => [value, source[value.start - 2].value])
      : rows.flatMap((row) => row.children.map((value, at): [Node, string] => [value, names[at]]));
  const replaced = new Map<Node, Sql>();
  for (const [value, column] of written) {
    const type = timeTypeNamed(
      columns.find(({ name }) => name.toLowerCase() === column)?.type ?? "",
    );
    const time = readTime(literalText(value) ?? "");
    if (!time || !(type === "zoned" || (type === "timestamp" && time.zone))) continue;
    replaced.set(value, textSql(utcText(time, place.session.zone)));
  }
  return replaced.size > 0 ? withReplaced(command, replaced, place) : undefined;
}
