import { plainText, type Sql, sql } from "../../../syntax/sql.ts";
import { type Operation, type Window, withoutBrackets } from "../../../syntax/tree.ts";
import { isPlainConstant } from "../../../syntax/written-values.ts";
import { defaultZone } from "../../../values/time-zone.ts";
import { readTime } from "../../../values/written-time.ts";
import type { Place } from "../rewrite.ts";
import { asTimestamp, asZoned } from "./building-blocks.ts";
import { minus, plus, plusDays } from "./calendar.ts";
import { clockOf } from "./clock.ts";
import { instantOf, type Operand, operandOf, withReplaced } from "./operands.ts";
import { surveyOf } from "./survey.ts";
import { forEitherType } from "./zoned-functions.ts";

/** `+` and `-` with a TIMESTAMPTZ on one side. */
export async function rewriteArithmetic(node: Operation, place: Place): Promise<Sql | undefined> {
  if (node.children.some(isPlainConstant) || !(await surveyOf(place)).mayBeZoned) return undefined;
  // The right side comes first: in a long sum it is the short one.
  const right = await operandOf(node.children[1], place);
  if (right.type === "other") return undefined;
  const left = await operandOf(node.children[0], place);
  const hasZoned = left.type === "zoned" || right.type === "zoned";
  const [time, span] =
    left.type === "interval" && node.operator === "+" ? [right, left] : [left, right];
  const mayBeSum = time.type === "unknown" && span.type === "interval";
  if (left.type === "other" || (!hasZoned && !mayBeSum)) return undefined;

  const clock = await clockOf(place.session, place.session.zone);
  const sum = ([start, by]: Operand[]): Sql => {
    const interval = sql`CAST(${by.sql} AS INTERVAL)`;
    const signed = node.operator === "-" ? sql`(- ${interval})` : interval;
    const instant = instantOf(start, clock);
    const unit = unitOf(by);
    if (/^(hour|minute|(milli|micro)?second)s?$/.test(unit))
      return asZoned(sql`${instant} + ${signed}`);
    const add = /^(day|week)s?$/.test(unit) && !clock.isFixed ? plusDays : plus;
    return asZoned(add(clock, instant, signed));
  };
  if (mayBeSum) return forEitherType(node, [time, span], clock, place, sum);
  const isSpan = span.text === undefined ? span.type === "interval" : !readTime(span.text);
  if (isSpan) return sum([time, span]);
  if (node.operator === "+") return sum(left.type === "zoned" ? [left, right] : [right, left]);
  if (right.type === "unknown") return undefined;
  return minus(clock, instantOf(left, clock), instantOf(right, clock));
}

/** Of a literal with one unit, `INTERVAL 7 DAY` or `INTERVAL '7 days'`, which needs fewer conversions. */
function unitOf({ node }: Operand): string {
  return (
    /^interval '?-?\d+'? (\w+)'?$/.exec(plainText(withoutBrackets(node)).toLowerCase())?.[1] ?? ""
  );
}

/** A frame of `RANGE … INTERVAL` subtracts from its sort key, which DuckDB can do to a TIMESTAMP. */
export async function rewriteFrameKey(window: Window, place: Place): Promise<Sql | undefined> {
  const [order] = window.orderBy;
  const bounds = window.frame?.children ?? [];
  if (!order || bounds.length === 0 || window.source[window.frame!.start].value !== "range")
    return undefined;
  if (!(await surveyOf(place)).mayBeZoned) return undefined;
  const key = await operandOf(order.expression, place);
  if (key.type !== "zoned") return undefined;
  if (place.session.zone !== defaultZone && /day|week|month|year/i.test(plainText(window.frame!))) {
    place.notice("A frame's days have 24 hours each, even where the clocks change.");
  }
  return withReplaced(window, new Map([[key.node, asTimestamp(key.sql)]]), place);
}
