/** Values that DuckDB casts to one type without being told: the sides of a comparison and the like. */
import { words } from "../../../syntax/cursor.ts";
import { literalText } from "../../../syntax/literal-text.ts";
import { type Sql, sql } from "../../../syntax/sql.ts";
import { type Command, isOperation, type Node } from "../../../syntax/tree.ts";
import { isPlainConstant } from "../../../syntax/written-values.ts";
import { defaultZone } from "../../../values/time-zone.ts";
import { readTime, utcText } from "../../../values/written-time.ts";
import type { Place } from "../rewrite.ts";
import { text as textSql } from "../text.ts";
import { asTimestamp, asZoned, hasType } from "./building-blocks.ts";
import { clockOf } from "./clock.ts";
import { insertedColumns } from "./mixed-columns.ts";
import { anyAsInstant, instantOf, type Operand, operandOf, withReplaced } from "./operands.ts";
import { columnsOf, surveyOf } from "./survey.ts";
import { timeTypeNamed } from "./time-type.ts";
import { isUtcColumn, noticeUtcColumns } from "./utc-notice.ts";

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
  if (node.operator !== "in") return comparisons.has(node.operator) ? byField(node.children) : [];
  const [value, choices] = node.children;
  const isList = ["row", "()", "list"].some((operator) => isOperation(choices, operator));
  return byField(isList ? [value, ...choices.children] : node.children);
}

/** Rows are compared field by field. */
function byField(peers: Node[]): Node[][] {
  const fields = peers[0]?.children ?? [];
  const isRow = (node: Node) => isOperation(node, "row") && node.children.length === fields.length;
  if (peers.length < 2 || !peers.every(isRow)) return [peers];
  return fields.map((_, at) => peers.map(({ children }) => children[at]));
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
  let mayBeText: Sql | undefined;
  for (const peers of groups)
    mayBeText = (await reconcile(node, peers, place, replaced)) ?? mayBeText;
  if (replaced.size === 0) return undefined;
  const asTimes = withReplaced(node, replaced, place);
  if (!mayBeText) return asTimes;
  return sql`CASE WHEN ${hasType(mayBeText, "VARCHAR")} THEN ${place.rewritten(node)} ELSE ${asTimes} END`;
}

/** Adds to `replaced`. It gives a peer of unknown type if that alone decides whether they are times. */
async function reconcile(
  parent: Node,
  all: Node[],
  place: Place,
  replaced: Map<Node, Sql>,
): Promise<Sql | undefined> {
  const { session } = place;
  const peers = all.filter((node) => !isPlainConstant(node));
  const texts = peers.map(literalText).filter((text) => text !== undefined);
  const hasNumber = all.some(
    ({ source, start, end }) => end === start + 1 && source[start].kind === "number",
  );
  if (peers.length < 2 || hasNumber || texts.length === peers.length) return;
  if (texts.length > 0 && !texts.some(readTime)) return;
  if (peers.some(isOnUnsaidClock)) await noticeUtcColumns(peers, place);
  const isComparison =
    parent.kind === "operation" && (parent.operator === "between" || /[<=>]/.test(parent.operator));
  let mayHoldOffsets = peers.some(literalInUtc) || (await surveyOf(place)).mayBeZoned;
  if (isComparison && texts.length === 0) {
    for (const peer of peers) mayHoldOffsets ||= await isUtcColumn(peer, place);
  }
  if (!mayHoldOffsets) return;

  const operands: Operand[] = [];
  for (const peer of peers) {
    const operand = await operandOf(peer, place);
    if (operand.type === "other" || operand.type === "interval") return;
    operands.push(operand);
  }
  const has = (type: string): boolean =>
    operands.some((it) => it.type === type && it.text === undefined);
  const clock = has("zoned") ? await clockOf(session, session.zone) : undefined;
  const hasTime = clock || has("timestamp");
  const meetsTime = hasTime || has("unknown");
  for (const operand of operands) {
    const { node, type, text } = operand;
    const inUtc = meetsTime && literalInUtc(node);
    if (inUtc) replaced.set(node, inUtc);
    else if (isSet(node)) {
      if (!clock || session.zone === defaultZone || type !== "date") continue;
      const midnight = asZoned(instantOf({ ...operand, sql: sql`foldbook_day` }, clock));
      replaced.set(node, sql`(SELECT ${midnight} FROM ${operand.sql} foldbook_days(foldbook_day))`);
    } else if (type === "unknown" && node.kind === "column" && isComparison && hasTime) {
      replaced.set(node, anyAsInstant(operand.sql, clock ?? (await clockOf(session, defaultZone))));
    } else if (type === "text" && text === undefined && isComparison && hasTime) {
      const instant = instantOf(operand, clock ?? (await clockOf(session, defaultZone)));
      replaced.set(node, clock ? asZoned(instant) : instant);
    } else if (!clock) continue;
    else if (type === "timestamp") {
      // DuckDB compares no other precision with a TIMESTAMPTZ.
      if ((await place.typeOf(node))?.includes("_")) replaced.set(node, asTimestamp(operand.sql));
    } else if (session.zone !== defaultZone && (type === "date" || readTime(text ?? ""))) {
      replaced.set(node, asZoned(instantOf(operand, clock)));
    }
  }
  if (hasTime || !peers.some(literalInUtc)) return;
  return operands.find(({ type, node }) => type === "unknown" && !isSet(node))?.sql;
}

function isSet(node: Node): boolean {
  return node.kind === "subquery" && node.many;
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
  const { source, children, target = "" } = command;
  const isTime = (node: Node): boolean => readTime(literalText(node) ?? "") !== undefined;
  const [values] = children[0]?.kind === "query" ? children[0].terms : [];
  const rows = values?.kind === "command" && values.verb === "values" ? values.children : [];
  if (![...children, ...rows.flatMap((row) => row.children)].some(isTime)) return undefined;

  const columns = await columnsOf([target], place);
  const inserted = command.verb === "insert" ? await insertedColumns(command, place) : [];
  const assigned = ({ start }: Node) =>
    columns.find(({ name }) => name.toLowerCase() === source[start - 2].value);
  const written =
    command.verb === "update"
      ? children.map((value) => ({ value, column: assigned(value) }))
      : rows.flatMap((row) => row.children.map((value, at) => ({ value, column: inserted[at] })));
  const replaced = new Map<Node, Sql>();
  for (const { value, column } of written) {
    const type = timeTypeNamed(column?.type ?? "");
    const time = readTime(literalText(value) ?? "");
    if (!time || !(type === "zoned" || (type === "timestamp" && time.zone))) continue;
    replaced.set(value, textSql(utcText(time, place.session.zone)));
  }
  return replaced.size > 0 ? withReplaced(command, replaced, place) : undefined;
}
