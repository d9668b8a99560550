/** TIMESTAMPTZ and time zones on Spark, whose session is in UTC. */
import { unquote } from "../../syntax/tokens.ts";
import { type Node, type Operation, tokensOf } from "../../syntax/tree.ts";
import { defaultZone } from "../../values/time-zone.ts";
import { readTime, utcText } from "../../values/written-time.ts";
import { sparkText } from "./quote.ts";
import { refuse, templateOf } from "./refusal.ts";
import { asOperand, type TypedSql } from "./typed.ts";
import { fromDuckDb, types } from "./types.ts";

/** `zone` is SQL in these two. */
export function reading(instant: string, zone: string): string {
  return zone === sparkText(defaultZone) ? instant : `from_utc_timestamp(${instant}, ${zone})`;
}

/** Of a reading that comes twice, Spark takes the earlier instant and DuckDB the later. */
export function instant(reading: string, zone: string): string {
  if (zone === sparkText(defaultZone)) return `CAST(${reading} AS TIMESTAMP)`;
  const later = `to_utc_timestamp(CAST(${reading} AS TIMESTAMP) + INTERVAL 24 HOUR, ${zone}) - INTERVAL 24 HOUR`;
  return `if(from_utc_timestamp(${later}, ${zone}) = ${reading}, ${later}, to_utc_timestamp(${reading}, ${zone}))`;
}

/** A TIMESTAMPTZ as the TIMESTAMP that the zone's clocks show. Anything else stays as it is. */
export function onClock(value: TypedSql, zone: string): TypedSql {
  if (value.type.kind !== "zoned") return value;
  return { ...value, sql: reading(value.sql, sparkText(zone)), type: types.timestamp };
}

/** As a TIMESTAMPTZ. A date, and a literal without an offset, are on the zone's clock. */
export function asZoned(node: Node, value: TypedSql, zone: string): TypedSql {
  const type = types.zoned;
  const time = typeof value.constant === "string" ? readTime(value.constant) : undefined;
  if (time) return { sql: `TIMESTAMP ${sparkText(utcText(time, zone))}`, type };
  if (value.type.kind === "date") return { sql: instant(asOperand(value), sparkText(zone)), type };
  if (!["timestamp", "zoned", "null"].includes(value.type.kind)) refuse(node);
  return { sql: `CAST(${value.sql} AS TIMESTAMP)`, type };
}

export function atTimeZone(node: Node, time: TypedSql, zone: TypedSql): TypedSql {
  if (zone.type.kind !== "text") refuse(node);
  if (time.type.kind === "zoned")
    return { sql: reading(time.sql, zone.sql), type: types.timestamp };
  if (time.type.kind !== "timestamp" && time.type.kind !== "date") refuse(node);
  return { sql: instant(asOperand(time), zone.sql), type: types.zoned };
}

/** `current_date`, `current_timestamp` and `TIMESTAMPTZ '…'`. */
export function zonedConstant(node: Node, zone: string): TypedSql | undefined {
  const tokens = tokensOf(node);
  const text = tokens.map(({ kind, value }) => (kind === "word" ? value : "_")).join(" ");
  if (text === "current_timestamp" || text === "current_date") return clockValue(text, zone);
  if (!/^(timestamptz|timestamp with time zone) _$/.test(text)) return undefined;
  const constant = unquote(tokens.at(-1)!.text);
  return asZoned(node, { sql: sparkText(constant), type: types.text, constant }, zone);
}

export function clockValue(name: string, zone: string): TypedSql | undefined {
  const now = { sql: "current_timestamp()", type: types.zoned };
  if (name === "now" || name === "current_timestamp") return now;
  if (name !== "today" && name !== "current_date") return undefined;
  return { sql: `CAST(${onClock(now, zone).sql} AS DATE)`, type: types.date };
}

/** Undefined for an operation that no zone has a say in. */
export function zonedOperation(
  node: Operation,
  values: TypedSql[],
  zone: string,
): TypedSql | undefined {
  const [first, second] = values;
  const template = templateOf(node);
  if (node.operator === "at") return atTimeZone(node, first, second);
  const [, call, suffix] = /^(?:cast \( _ as (.+) \)|_ :: (.+))$/.exec(template) ?? [];
  const target = node.operator === "cast" ? fromDuckDb(call ?? suffix ?? "") : undefined;
  if (target?.kind === "zoned") return asZoned(node, first, zone);
  if (first?.type.kind !== "zoned") return undefined;

  if (target?.kind === "timestamp") return { ...first, type: target };
  if (target?.kind === "date")
    return { sql: `CAST(${onClock(first, zone).sql} AS DATE)`, type: target };
  if (!["_ + _", "_ - _"].includes(template) || second.type.kind !== "interval") return undefined;
  if (zone !== defaultZone && / (DAY|WEEK|MONTH|YEAR)$/.test(second.sql)) {
    refuse(node, `counts days on the calendar of ${zone}, which the job does not. Use hours.`);
  }
  return {
    sql: `${asOperand(first)} ${node.operator} ${second.sql}`,
    type: types.zoned,
    needsBrackets: true,
  };
}

/** The sides of a comparison: if one is a TIMESTAMPTZ, dates and literals become that too. */
export function comparable(node: Node, values: TypedSql[], zone: string): TypedSql[] {
  if (!values.some(({ type }) => type.kind === "zoned")) return values;
  return values.map((it) =>
    ["date", "text"].includes(it.type.kind) ? asZoned(node, it, zone) : it,
  );
}
