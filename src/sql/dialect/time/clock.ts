import { joined, raw, type Sql, sql } from "../../../syntax/sql.ts";
import { fixedOffset, offsetAt } from "../../../values/time-zone.ts";
import type { Database } from "../../database.ts";
import type { Session } from "../../session.ts";
import { text as textSql } from "../text.ts";
import { letValues } from "./building-blocks.ts";
import { offsetTable } from "./offset-table.ts";
import { firstYear, lastYear, type Transition, transitionsOf } from "./transitions.ts";

/** A zone's clocks, as SQL. Instants are TIMESTAMPs in UTC, and readings TIMESTAMPs too. */
export interface Clock {
  zone: string;
  /** Its offset never changes, so each of its days has 24 hours. */
  isFixed: boolean;
  reading(instant: Sql): Sql;
  /** Of a reading that comes twice, the later instant, as in DuckDB. */
  instant(reading: Sql): Sql;
  /** The earlier one, as in Spark. Both take a skipped reading at the offset from before. */
  earlierInstant(reading: Sql): Sql;
}

/** DuckDB reads the lists anew for every batch of rows, so the usual years have short ones of their own. */
const usualYears: [number, number] = [2000, 2050];

const clocks = new WeakMap<Database, Map<string, Clock>>();

/** `zone` must be one that `isZone` accepts. */
export async function clockOf(session: Session, zone: string): Promise<Clock> {
  const fixed = fixedOffset(zone);
  if (fixed !== undefined) return fixedClock(zone, fixed);
  if (!clocks.has(session.database)) clocks.set(session.database, new Map());
  const known = clocks.get(session.database)!;
  if (!known.has(zone)) known.set(zone, await changingClock(session, zone));
  return known.get(zone)!;
}

function fixedClock(zone: string, offset: number): Clock {
  const moved = (by: number) => (time: Sql) =>
    by === 0 ? time : sql`(${time} + to_milliseconds(${by}))`;
  const instant = moved(-offset);
  return { zone, isFixed: true, reading: moved(offset), instant, earlierInstant: instant };
}

async function changingClock(session: Session, zone: string): Promise<Clock> {
  const transitions = transitionsOf(zone);
  const initial = offsetAt(zone, Date.UTC(firstYear, 0));
  if (transitions.length === 0) return fixedClock(zone, initial);

  async function conversion(
    label: string,
    sign: number,
    switchesAt: (transition: Transition) => number,
  ): Promise<(time: Sql) => Sql> {
    const changes = transitions.map((it) => ({ at: switchesAt(it), offset: sign * it.after }));
    const [usual, all] = [usualYears, [firstYear, lastYear] as [number, number]].map((years) =>
      offsetTable(`${zone} ${label}`, sign * initial, changes, years),
    );
    await session.read([...usual.definition, ...all.definition]);
    const [from, to] = usualYears.map((year) => sql`TIMESTAMP ${textSql(`${year}-01-01`)}`);
    const convert = (t: Sql): Sql => {
      const moved = (offset: Sql): Sql => sql`make_timestamp(epoch_us(${t}) + ${offset})`;
      return sql`(CASE WHEN ${t} >= ${from} AND ${t} < ${to}
        THEN ${moved(usual.offsetAt(sql`epoch_us(${t})`))}
        WHEN isfinite(${t}) THEN ${moved(letValues("like", [likeTime(t)], all.offsetAt))}
        ELSE ${t} END)`;
    };
    return (time) => (isJustAName(time) ? convert(time) : letValues("time", [time], convert));
  }
  return {
    zone,
    isFixed: false,
    reading: await conversion("reading", 1, ({ at }) => at),
    instant: await conversion("later", -1, ({ at, after }) => at + after),
    earlierInstant: await conversion("earlier", -1, (it) => it.at + Math.max(it.before, it.after)),
  };
}

/** The first of March in the table's last years, in microseconds, by its day of the week. */
const marches = Array.from({ length: 11 }, (_, back) => new Date(Date.UTC(lastYear - 1 - back, 2)));
const marchByWeekday = joined(
  Array.from({ length: 7 }, (_, weekday) =>
    raw(`${marches.find((march) => march.getUTCDay() === weekday)!.getTime()}000`),
  ),
);

/**
 * A time within the table that has the same offset, in microseconds. Yearly rules go by weekdays
 * from March on, so a later year is like any whose March starts on the same day.
 */
function likeTime(time: Sql): Sql {
  const march = sql`make_date(year(${time}), 3, 1)`;
  return sql`CASE WHEN year(${time}) >= ${lastYear}
    THEN epoch_us(${time}) - epoch_us(${march}) + [${marchByWeekday}][dayofweek(${march}) + 1]
    ELSE greatest(epoch_us(${time}), ${Date.UTC(firstYear, 0) * 1000}) END`;
}

/** `t` or `CAST(t AS TIMESTAMP)`, which costs less to repeat than to name. */
function isJustAName(value: Sql): boolean {
  return value.length === 1 || (value.length === 6 && value[0].value === "cast");
}
