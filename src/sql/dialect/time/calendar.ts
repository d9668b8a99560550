/** What DuckDB's ICU extension does with instants in a zone. They are TIMESTAMPs in UTC here. */
import { joined, type Sql, sql } from "../../../syntax/sql.ts";
import { text as textSql } from "../text.ts";
import { asTimestamp, letValues } from "./building-blocks.ts";
import type { Clock } from "./clock.ts";

/** The parts of a time of day, in DuckDB's spellings. They measure time that has passed. */
const clockPart =
  /^(h|hrs?|hours?|m|mins?|minutes?|epoch|(ms|us|s)(ec(ond)?s?)?|(milli|micro)seconds?)$/i;

const weekPart = /^(w|weeks?)$/;

/** In seconds. */
export function offsetOf(clock: Clock, instant: Sql): Sql {
  return letValues("instant", [instant], (t) => sql`date_sub('second', ${t}, ${clock.reading(t)})`);
}

/** `+02` or `+05:45`. */
export function offsetText(clock: Clock, instant: Sql): Sql {
  return letValues(
    "offset",
    [offsetOf(clock, instant)],
    (s) => sql`printf('%s%02d', if(${s} < 0, '-', '+'), abs(${s}) // 3600)
      || if(abs(${s}) // 60 % 60 = 0, '', printf(':%02d', abs(${s}) // 60 % 60))`,
  );
}

/** Minutes and less keep their offset. As in DuckDB, an hour that comes twice starts at the later. */
export function truncated(clock: Clock, part: string, instant: Sql): Sql {
  const start = (reading: Sql): Sql => asTimestamp(sql`date_trunc(${textSql(part)}, ${reading})`);
  if (clock.isFixed || !clockPart.test(part) || part.startsWith("h"))
    return clock.instant(start(clock.reading(instant)));
  return letValues("instant", [instant], (t) =>
    letValues(
      "reading",
      [clock.reading(t)],
      (r) => sql`CASE WHEN isfinite(${t}) THEN ${t} - (${r} - ${start(r)}) ELSE ${t} END`,
    ),
  );
}

/** Months and days move the reading, and the rest is time that passes. Backwards, the rest goes first. */
export function plus(clock: Clock, instant: Sql, interval: Sql): Sql {
  if (clock.isFixed) return clock.instant(sql`(${clock.reading(instant)} + ${interval})`);
  return letValues("sum", [instant, sql`CAST(${interval} AS INTERVAL)`], (t, span) => {
    const months = sql`to_months(CAST(year(${span}) * 12 + month(${span}) AS INTEGER))`;
    const days = sql`to_days(CAST(day(${span}) AS INTEGER))`;
    const rest = sql`(${span} - ${months} - ${days})`;
    const backwards = sql`least(${months}, ${days}, ${rest}) < INTERVAL 0 DAY`;
    const when = (isBackwards: boolean, part: Sql): Sql =>
      sql`if(${!isBackwards && sql`NOT`} ${backwards}, ${part}, INTERVAL 0 DAY)`;
    const first = plusMonths(clock, sql`${t} + ${when(true, rest)}`, when(false, months));
    return sql`${plusMonths(clock, plusDays(clock, first, days), when(true, months))} + ${when(false, rest)}`;
  });
}

function plusMonths(clock: Clock, instant: Sql, months: Sql): Sql {
  return letValues("from", [instant], (t) => {
    const moved = clock.instant(sql`${clock.reading(t)} + ${months}`);
    return sql`CASE WHEN ${months} = INTERVAL 0 DAY THEN ${t} ELSE ${moved} END`;
  });
}

/** Where the new reading comes twice, the one with the old offset is taken. */
export function plusDays(clock: Clock, instant: Sql, days: Sql): Sql {
  return letValues("from", [instant], (t) =>
    letValues(
      "wanted",
      [sql`${clock.reading(t)} + ${days}`],
      (wanted) => sql`CASE WHEN ${clock.reading(sql`${t} + ${days}`)} = ${wanted}
        THEN ${t} + ${days} ELSE ${clock.instant(wanted)} END`,
    ),
  );
}

/** Whole days by the calendar, and then the time that is left. */
export function minus(clock: Clock, end: Sql, start: Sql): Sql {
  if (clock.isFixed) return sql`(${end} - ${start})`;
  return eitherWay(start, end, (early, late) =>
    letValues("days", [wholeParts(clock, "day", early, late)], (count) => {
      const days = sql`to_days(CAST(${count} AS INTEGER))`;
      const left = sql`epoch_us(${late}) - epoch_us(${plusDays(clock, early, days)})`;
      return sql`${days} + to_microseconds(${left})`;
    }),
  );
}

/** Measures from the earlier instant to the later, and is negative if `end` is the earlier. */
function eitherWay(start: Sql, end: Sql, measure: (early: Sql, late: Sql) => Sql): Sql {
  return letValues("ends", [start, end], (a, b) => {
    const size = measure(sql`least(${a}, ${b})`, sql`greatest(${a}, ${b})`);
    return sql`(${size} * CASE WHEN ${a} <= ${b} THEN 1 WHEN ${a} > ${b} THEN -1 END)`;
  });
}

/** A change of the clocks may put the count between the readings out by one. */
function wholeParts(clock: Clock, part: string, early: Sql, late: Sql): Sql {
  const guess = sql`date_sub(${textSql(part)}, ${clock.reading(early)}, ${clock.reading(late)})`;
  const add = /^(d|days?)$/.test(part) || weekPart.test(part) ? plusDays : plusMonths;
  const reached = add(clock, early, sql`INTERVAL ${textSql(`1 ${part}`)} * foldbook_count`);
  const counts = letValues("guess", [guess], (it) => sql`[${it} - 1, ${it}, ${it} + 1]`);
  return sql`list_max(list_filter(${counts}, lambda foldbook_count: ${reached} <= ${late}))`;
}

/** `date_sub`: how many whole parts lie between two instants. */
export function partsBetween(clock: Clock, part: string, start: Sql, end: Sql): Sql {
  if (!clock.isFixed && !clockPart.test(part)) {
    return eitherWay(start, end, (early, late) => wholeParts(clock, part, early, late));
  }
  const ends = clockPart.test(part) ? [start, end] : [start, end].map(clock.reading);
  return sql`date_sub(${textSql(part)}, ${joined(ends)})`;
}

/** `date_diff`: how many starts of a part lie between them. Weeks are counted as seven days. */
export function boundariesBetween(clock: Clock, part: string, start: Sql, end: Sql): Sql {
  const unit = textSql(weekPart.test(part) ? "day" : part);
  const ends = [start, end].map((time) =>
    clockPart.test(part)
      ? truncated(clock, part, time)
      : asTimestamp(sql`date_trunc(${unit}, ${clock.reading(time)})`),
  );
  return sql`date_sub(${textSql(part)}, ${joined(ends)})`;
}

/** Buckets of days and months start at the zone's midnights. Shorter ones are all equally long. */
export function bucketStart(clock: Clock, width: Sql, instant: Sql): Sql {
  const origin = clock.instant(sql`TIMESTAMP '2000-01-03'`);
  return letValues(
    "bucket",
    [sql`CAST(${width} AS INTERVAL)`, instant],
    (w, t) => sql`CASE WHEN year(${w}) = 0 AND month(${w}) = 0 AND day(${w}) = 0
      THEN time_bucket(${w}, ${t}, ${origin})
      ELSE ${clock.instant(sql`time_bucket(${w}, ${clock.reading(t)})`)} END`,
  );
}

/** A list of instants, as `range` or `generate_series` would make it. */
export function series(clock: Clock, name: Sql, start: Sql, end: Sql, step: Sql): Sql {
  if (clock.isFixed) {
    const readings = sql`${name}(${clock.reading(start)}, ${clock.reading(end)}, ${step})`;
    return sql`list_transform(${readings}, lambda foldbook_item: ${clock.instant(sql`foldbook_item`)})`;
  }
  return letValues("series", [start, end, sql`CAST(${step} AS INTERVAL)`], (a, b, by) => {
    const readings = sql`${name}(${clock.reading(a)}, ${clock.reading(b)}, ${by})`;
    return sql`CASE WHEN year(${by}) = 0 AND month(${by}) = 0 AND day(${by}) = 0 THEN ${name}(${a}, ${b}, ${by})
      ELSE list_transform(${readings}, lambda foldbook_item: ${clock.instant(sql`foldbook_item`)}) END`;
  });
}
