import { literalText } from "../../../syntax/literal-text.ts";
import { raw, type Sql, sql } from "../../../syntax/sql.ts";
import { unquote } from "../../../syntax/tokens.ts";
import type { Node } from "../../../syntax/tree.ts";
import { defaultZone } from "../../../values/time-zone.ts";
import { readTime, utcText } from "../../../values/written-time.ts";
import type { Place } from "../rewrite.ts";
import { text as textSql } from "../text.ts";
import { asTimestamp, asZoned, letValues } from "./building-blocks.ts";
import { offsetText } from "./calendar.ts";
import { clockOf } from "./clock.ts";
import { anyAsInstant, instantOf, onClock, operandOf, textAsInstant } from "./operands.ts";
import { surveyOf } from "./survey.ts";
import { timeTypeNamed } from "./time-type.ts";
import { noticeUtcColumns } from "./utc-notice.ts";

/** A cast to `type`, or a literal such as `TIMESTAMP '…'`, where an offset or a zone has a say. */
export async function rewriteCast(
  node: Node,
  type: string,
  place: Place,
): Promise<Sql | undefined> {
  const { session } = place;
  const target = timeTypeNamed(type);
  const isTry = node.source[node.start].value === "try_cast" && node.children[0].start > node.start;
  const keyword = raw(isTry ? "TRY_CAST" : "CAST");
  const cast = (value: Sql): Sql => sql`${keyword}(${value} AS ${raw(type)})`;
  const inUtc = session.zone === defaultZone;
  const [value] = node.children;

  const written = value ? literalText(value) : unquote(node.source[node.end - 1].text);
  if (written !== undefined) {
    const time = readTime(written);
    const isMoved =
      target === "zoned" ? time?.zone || !inUtc : target === "timestamp" && time?.zone;
    return time && isMoved ? cast(textSql(utcText(time, session.zone))) : undefined;
  }

  const takesReading = target === "date" || /^TIME$/i.test(type);
  if (takesReading) await noticeUtcColumns([value], place);
  const readsText = target === "timestamp" || (target === "zoned" && !inUtc);
  const readsZoned = takesReading || (target === "text" && !inUtc);
  if (!readsText && !(readsZoned && (await surveyOf(place)).mayBeZoned)) return undefined;

  const operand = await operandOf(value, place);
  if (operand.type === "unknown" && readsText && !/_NS$/i.test(type)) {
    const clock = await clockOf(session, target === "zoned" ? session.zone : defaultZone);
    return cast(anyAsInstant(operand.sql, clock, keyword));
  }
  if (target === "timestamp") {
    if (operand.type === "text" && !/_NS$/i.test(type)) {
      return cast(asTimestamp(sql`${keyword}(${operand.sql} AS TIMESTAMPTZ)`));
    }
    return operand.type === "zoned" && /[_(]/.test(type)
      ? cast(asTimestamp(operand.sql))
      : undefined;
  }
  const clock = await clockOf(session, session.zone);
  if (target === "zoned") {
    if (operand.type === "date") return asZoned(instantOf(operand, clock));
    if (operand.type !== "text") return undefined;
    return asZoned(letValues("text", [operand.sql], (text) => textAsInstant(text, clock, keyword)));
  }
  if (takesReading) {
    return ["zoned", "unknown"].includes(operand.type) ? cast(onClock(operand, clock)) : undefined;
  }
  if (operand.type !== "zoned") return undefined;
  return letValues(
    "shown",
    [asTimestamp(operand.sql)],
    (t) => sql`${cast(clock.reading(t))} || coalesce(${offsetText(clock, t)}, '')`,
  );
}
