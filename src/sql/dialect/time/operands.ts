import { words } from "../../../syntax/cursor.ts";
import { joined, name, rewrite, type Sql, sql } from "../../../syntax/sql.ts";
import { unquote } from "../../../syntax/tokens.ts";
import {
  allNodes,
  contains,
  isOperation,
  type Node,
  withoutBrackets,
} from "../../../syntax/tree.ts";
import { parseType } from "../../../values/sql-type.ts";
import { readTime, utcText } from "../../../values/written-time.ts";
import { macrosOf } from "../../catalog.ts";
import { duckDbTypeOf } from "../../errors.ts";
import { meaningsOf } from "../../meaning/meanings.ts";
import type { Described } from "../../session.ts";
import type { Place } from "../rewrite.ts";
import { asTimestamp, asZoned, byType, isZonedSql, letValues, textSql } from "./building-blocks.ts";
import type { Clock } from "./clock.ts";

/** `zoned` is TIMESTAMPTZ. The type of a parameter, or of one of our functions, is `unknown`. */
export type TimeType = "zoned" | "timestamp" | "date" | "text" | "interval" | "other" | "unknown";

export interface Operand {
  node: Node;
  sql: Sql;
  type: TimeType;
  /** The text of a plain string literal. */
  text?: string;
}

export function timeTypeNamed(type: string): TimeType {
  if (/^(TIMESTAMPTZ|TIMESTAMP(\s*\(\s*\d\s*\))? WITH TIME ZONE)$/i.test(type)) return "zoned";
  if (/^INTERVAL$/i.test(type)) return "interval";
  const { kind } = parseType(type);
  return kind === "timestamp" || kind === "date" || kind === "text" ? kind : "other";
}

export function literalText(written: Node): string | undefined {
  const { kind, source, start, end } = withoutBrackets(written);
  const isPlain = kind === "literal" && end === start + 1 && source[start].text.startsWith("'");
  return isPlain ? unquote(source[start].text) : undefined;
}

/** A number, a truth value or NULL. */
export function isPlainConstant(written: Node): boolean {
  const { kind, source, end } = withoutBrackets(written);
  return kind === "literal" && ["number", "word"].includes(source[end - 1].kind);
}

/** Asks DuckDB only where the text does not tell. */
export async function operandOf(node: Node, place: Place): Promise<Operand> {
  const text = literalText(node);
  const known = { node, sql: place.rewritten(node), text };
  if (text !== undefined) return { ...known, type: "text" };
  if (isPlainConstant(node) || node.kind === "star") return { ...known, type: "other" };
  if (isOperation(node, "interval")) return { ...known, type: "interval" };
  const type = castTypeOf(withoutBrackets(node)) ?? (await place.typeOf(node));
  return { ...known, type: type === undefined ? "unknown" : timeTypeNamed(type) };
}

/** One at a time, as DuckDB runs one statement at a time. */
export async function operandsOf(nodes: Node[], place: Place): Promise<Operand[]> {
  const operands: Operand[] = [];
  for (const node of nodes) operands.push(await operandOf(node, place));
  return operands;
}

/** The type that a cast, or a literal such as `DATE '2026-05-01'`, names. */
export function castTypeOf(node: Node): string | undefined {
  const { source, start, end, children } = node;
  const isTyped = node.kind === "literal" && source[start].kind === "word" && end > start + 1;
  if (!isTyped && !isOperation(node, "cast")) return undefined;
  const type = isTyped
    ? source.slice(start, end - 1)
    : source.slice(children[0].end + 1, children[0].start === start ? end : end - 1);
  return type.map(({ text }) => text).join(" ");
}

/** The node's text with some of the nodes inside it replaced. */
export function withReplaced(root: Node, replaced: Map<Node, Sql>, place: Place): Sql {
  const holdsOne = (node: Node): boolean => [...replaced.keys()].some((it) => contains(node, it));
  return rewrite(
    root,
    (node) => replaced.get(node) ?? (holdsOne(node) ? undefined : place.rewritten(node)),
  );
}

/** As a TIMESTAMP in UTC. A date, and text without an offset, are on the clock of the zone. */
export function instantOf({ sql: value, type, text }: Operand, clock: Clock): Sql {
  const time = text === undefined ? undefined : readTime(text);
  if (time) return sql`TIMESTAMP ${textSql(utcText(time, clock.zone))}`;
  if (type === "date") return clock.instant(asTimestamp(value));
  if (type !== "text") return asTimestamp(value);
  return letValues("text", [value], (it) => textAsInstant(it, clock, sql`CAST`));
}

export function textAsInstant(text: Sql, clock: Clock, cast: Sql): Sql {
  const asWritten = asTimestamp(sql`${cast}(${text} AS TIMESTAMPTZ)`);
  return sql`CASE WHEN regexp_matches(${text}, ':\\d\\d(\\.\\d+)?\\s*[a-zA-Z+-]')
    THEN ${asWritten} ELSE ${clock.instant(asWritten)} END`;
}

/** A TIMESTAMPTZ as the zone's clock shows it, and a value of any other type as it is. */
export function onClock({ sql: value, type }: Pick<Operand, "sql" | "type">, clock: Clock): Sql {
  if (type === "zoned") return clock.reading(asTimestamp(value));
  if (type !== "unknown") return value;
  return letValues("any", [value], (it) =>
    byType(isZonedSql(it), clock.reading(sql`TRY_CAST(${it} AS TIMESTAMP)`), it),
  );
}

/** A time as a TIMESTAMP. An offset in text is honoured. */
export function timestampOf({ sql: value, type, text }: Operand, clock: Clock): Sql {
  const time = text === undefined ? undefined : readTime(text);
  if (time) return sql`TIMESTAMP ${textSql(utcText(time, "UTC"))}`;
  const plain = onClock({ sql: value, type }, clock);
  return asTimestamp(type === "text" || type === "unknown" ? asZoned(plain) : plain);
}

/** What the tables of a statement hold. */
interface Survey {
  /** False if no expression in it can be a TIMESTAMPTZ, which spares asking for types. */
  mayBeZoned: boolean;
  /** The TIMESTAMP columns that hold UTC, in lower case. */
  utcColumns: Set<string>;
}

const zonedWords = words(`
  timestamptz zone timezone now current_timestamp get_current_timestamp transaction_timestamp
  to_timestamp make_timestamptz strptime try_strptime uuid_extract_timestamp time_bucket getvariable
  macro function query query_table`);

const surveys = new WeakMap<Node, Survey>();

export async function surveyOf({ session, ancestors: [statement] }: Place): Promise<Survey> {
  if (surveys.has(statement)) return surveys.get(statement)!;
  const macros = await macrosOf(session);
  const named = statement.source.filter(({ kind }) => kind !== "string");
  const survey = {
    mayBeZoned: named.some(({ value }) => zonedWords.has(value) || macros.has(value)),
    utcColumns: new Set<string>(),
  };
  const paths = allNodes(statement).flatMap((node) => {
    if (node.kind === "table") return [node.path];
    return node.kind === "command" && node.target ? [[node.target]] : [];
  });
  for (const path of new Map(paths.map((it) => [it.join("."), it])).values()) {
    for (const { name, type } of await columnsOf(path, { session })) {
      survey.mayBeZoned ||= type.includes("WITH TIME ZONE");
      if (timeTypeNamed(type) !== "timestamp") continue;
      const column = { name, type, kind: "timestamp" as const };
      const { clock } = meaningsOf(session.database).describe(path.at(-1)!, column);
      if (!clock) survey.utcColumns.add(name.toLowerCase());
    }
  }
  surveys.set(statement, survey);
  return survey;
}

/** None for a CTE, or a table that does not exist. */
export async function columnsOf(
  path: string[],
  { session }: Pick<Place, "session">,
): Promise<Described[]> {
  try {
    return await session.describe(sql`FROM ${joined(path.map(name), ".")}`);
  } catch (error) {
    if (duckDbTypeOf(error)) return [];
    throw error;
  }
}
