import { type Sql, sql } from "../../../syntax/sql.ts";
import { type Operation, withoutBrackets } from "../../../syntax/tree.ts";
import { readTime } from "../../../values/written-time.ts";
import type { Place } from "../rewrite.ts";
import { asZoned } from "./building-blocks.ts";
import { minus, plus } from "./calendar.ts";
import { clockOf } from "./clock.ts";
import { instantOf, isPlainConstant, type Operand, operandOf, surveyOf } from "./operands.ts";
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
    return asZoned(isWithinDay(by) ? sql`${instant} + ${signed}` : plus(clock, instant, signed));
  };
  if (mayBeSum) return forEitherType(node, [time, span], clock, place, sum);
  const isSpan = span.text === undefined ? span.type === "interval" : !readTime(span.text);
  if (isSpan) return sum([time, span]);
  if (node.operator === "+") return sum(left.type === "zoned" ? [left, right] : [right, left]);
  if (right.type === "unknown") return undefined;
  return minus(clock, instantOf(left, clock), instantOf(right, clock));
}

/** `INTERVAL 90 MINUTE` is the same in every zone, so it needs no clock. */
function isWithinDay({ node }: Operand): boolean {
  const { kind, source, start, end } = withoutBrackets(node);
  const isInterval = kind === "operation" && source[start].value === "interval";
  const isWhole =
    end === start + 3 && /^(hour|minute|(milli|micro)?second)s?$/.test(source[end - 1].value);
  return isInterval && isWhole;
}
