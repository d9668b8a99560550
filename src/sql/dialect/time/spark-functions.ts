/** Spark's time functions, as Spark has them in a session whose zone is UTC. */
import { type Sql, sql } from "../../../syntax/sql.ts";
import type { Call, Node } from "../../../syntax/tree.ts";
import { defaultZone } from "../../../values/time-zone.ts";
import { readTime } from "../../../values/written-time.ts";
import { SqlError } from "../../errors.ts";
import type { AddedFunction } from "../added-function.ts";
import type { Place } from "../rewrite.ts";
import { asTimestamp, asZoned, isZonedSql, letValues } from "./building-blocks.ts";
import { offsetOf } from "./calendar.ts";
import { type Clock, clockOf } from "./clock.ts";
import { formatWith, parseWith, type Pattern, patternOf } from "./java-patterns.ts";
import { onClock, type Operand, operandOf, operandsOf, timestampOf } from "./operands.ts";
import { noticeUtcColumns } from "./utc-notice.ts";
import { inZoneNamedBy } from "./zone-argument.ts";

const usualPattern = "yyyy-MM-dd HH:mm:ss";

interface Use {
  call: Call;
  place: Place;
  /** The first argument. */
  value: Operand;
  /** The notebook's, which only a TIMESTAMPTZ is read on. */
  clock: Clock;
  utc: Clock;
}

/** The usage also says how many arguments it takes. */
function sparkFunction(
  usage: string,
  description: string,
  write: (use: Use) => Sql | undefined | Promise<Sql>,
): AddedFunction {
  const [name, ...parameters] = usage.match(/[\w?]+/g)!;
  const required = parameters.filter((parameter) => !parameter.endsWith("?"));
  return {
    name,
    usage,
    description,
    async rewrite(call, place) {
      const { args } = call;
      if (args.length < required.length || args.length > parameters.length) {
        throw new SqlError(`${name} has the wrong number of arguments. Write ${usage}.`, call);
      }
      const { session } = place;
      const now: Operand = { node: call, sql: sql`now()`, type: "zoned" };
      const value = args[0] ? await operandOf(args[0], place) : now;
      const [clock, utc] = [
        await clockOf(session, session.zone),
        await clockOf(session, defaultZone),
      ];
      return write({ call, place, value, clock, utc });
    },
  };
}

/** Spark also reads `2026`, `2026-05` and `2026-05-01 10` as times. */
function completed(value: Operand): Operand {
  if (value.type !== "text" || readTime(value.text ?? "")) return value;
  const whole = letValues(
    "short",
    [sql`trim(${value.sql})`],
    (text) => sql`${text} || CASE WHEN length(${text}) = 4 THEN '-01-01'
      WHEN length(${text}) IN (6, 7) THEN '-01' WHEN length(${text}) = 13 THEN ':00:00' ELSE '' END`,
  );
  return { ...value, sql: whole, text: undefined };
}

const isTime = ({ type }: Operand): boolean => ["zoned", "timestamp", "date"].includes(type);

/** The first argument as a TIMESTAMP. A pattern is for text, and a time ignores it. */
function parsed({ value }: Use, clock: Clock, pattern: Pattern | undefined): Sql {
  if (!pattern || isTime(value)) return timestampOf(completed(value), clock);
  return parseWith(pattern, sql`CAST(${value.sql} AS VARCHAR)`);
}

const givenPattern = ({ call }: Use): Pattern | undefined =>
  call.args[1] && patternOf(call.args[1]);
const patternOrUsual = (use: Use): Pattern =>
  givenPattern(use) ?? patternOf(use.call, usualPattern);

/** One number, even in quotes, keeps DuckDB's meaning. */
function toTimestamp(use: Use): Sql | undefined {
  const { call, value, utc } = use;
  if (call.args.length === 2) return parsed(use, utc, givenPattern(use));
  if (value.type === "other" || !Number.isNaN(Number(value.text))) return undefined;
  if (value.type !== "unknown") return parsed(use, utc, undefined);
  return letValues(
    "any",
    [value.sql],
    (it) => sql`CASE WHEN TRY_CAST(${it} AS DOUBLE) IS NULL THEN ${asZoned(it)}
      ELSE to_timestamp(TRY_CAST(${it} AS DOUBLE)) END`,
  );
}

async function toDate(use: Use): Promise<Sql> {
  const { call, place, value, clock } = use;
  await noticeUtcColumns([value.node], place);
  // Without a pattern, Spark takes the day as it is written, whatever offset follows.
  const time = call.args[1]
    ? parsed(use, clock, givenPattern(use))
    : onClock(completed(value), clock);
  return sql`CAST(${time} AS DATE)`;
}

async function dateFormat(use: Use): Promise<Sql> {
  const { place, value, clock } = use;
  await noticeUtcColumns([value.node], place);
  const pattern = patternOrUsual(use);
  if (value.type !== "zoned" && value.type !== "unknown") {
    return formatWith(pattern, parsed(use, clock, undefined), sql`0`, defaultZone);
  }
  return letValues("given", [value.sql], (it) => {
    const offset = sql`if(${isZonedSql(it)}, ${offsetOf(clock, asTimestamp(it))}, 0)`;
    return formatWith(pattern, timestampOf({ ...value, sql: it }, clock), offset, clock.zone);
  });
}

function fromUnixtime(use: Use): Sql {
  const { place, value, clock } = use;
  if (clock.zone !== defaultZone) {
    place.notice(
      `from_unixtime writes UTC. For ${clock.zone}, use date_format(to_timestamp(seconds), pattern).`,
    );
  }
  const time = sql`make_timestamp(CAST(trunc(CAST(${value.sql} AS DOUBLE)) AS BIGINT) * 1000000)`;
  return formatWith(patternOrUsual(use), time, sql`0`, defaultZone);
}

function unixTimestamp(use: Use): Sql {
  const pattern = use.value.type === "unknown" ? givenPattern(use) : patternOrUsual(use);
  return sql`(epoch_us(${parsed(use, use.utc, pattern)}) // 1000000)`;
}

const inNamedZone = (way: "reading" | "earlierInstant") => (use: Use) =>
  inZoneNamedBy(use.call.args[1], use.place, [parsed(use, use.utc, undefined)], (clock, time) =>
    clock[way](time),
  );

/** As Spark casts a time or text to a DATE. */
async function dayOf(node: Node, place: Place): Promise<Sql> {
  await noticeUtcColumns([node], place);
  const clock = await clockOf(place.session, place.session.zone);
  return sql`CAST(${onClock(completed(await operandOf(node, place)), clock)} AS DATE)`;
}

/** Spark's form of a function that DuckDB has too. Any other number of arguments is DuckDB's. */
const withTwoArguments = (
  name: string,
  write: (first: Node, second: Node, place: Place) => Promise<Sql | undefined>,
): AddedFunction => ({
  name,
  rewrite: ({ args }, place) => (args.length === 2 ? write(args[0], args[1], place) : undefined),
});

const daysBetween = async (end: Node, start: Node, place: Place): Promise<Sql> =>
  sql`(${await dayOf(end, place)} - ${await dayOf(start, place)})`;

const daysLater = (sign: Sql) => async (day: Node, days: Node, place: Place) =>
  sql`(${await dayOf(day, place)} ${sign} CAST(${place.rewritten(days)} AS INTEGER))`;

/** DuckDB's own `date_add` is `+`, which takes no text, and no number with a TIMESTAMP. */
async function dateAdd(day: Node, days: Node, place: Place): Promise<Sql | undefined> {
  const [{ type }, step] = await operandsOf([day, days], place);
  const isSparks = ["text", "timestamp", "zoned"].includes(type) && step.type === "other";
  const isWhole = isSparks && /INT/.test((await place.typeOf(days)) ?? "");
  return isWhole ? daysLater(sql`+`)(day, days, place) : undefined;
}

export const sparkTimeFunctions: AddedFunction[] = [
  withTwoArguments("datediff", daysBetween),
  withTwoArguments("date_diff", daysBetween),
  withTwoArguments("date_sub", daysLater(sql`-`)),
  withTwoArguments("date_add", dateAdd),
  sparkFunction(
    "add_months(day, months)",
    "The DATE that many months later, or that month's last day.",
    async ({ call: { args }, place }) => {
      const months = sql`to_months(CAST(${place.rewritten(args[1])} AS INTEGER))`;
      return sql`CAST(${await dayOf(args[0], place)} + ${months} AS DATE)`;
    },
  ),
  sparkFunction(
    "to_date(value, pattern?)",
    "Text or a time as a DATE. A pattern is like 'dd/MM/yyyy'.",
    toDate,
  ),
  sparkFunction(
    "to_timestamp(value, pattern?)",
    "Text as a TIMESTAMP, or seconds since 1970 as a TIMESTAMPTZ.",
    toTimestamp,
  ),
  sparkFunction(
    "date_format(time, pattern)",
    "A time as text. A pattern is like 'yyyy-MM-dd HH:mm'.",
    dateFormat,
  ),
  sparkFunction(
    "from_unixtime(seconds, pattern?)",
    "Seconds since 1970 as text, in UTC.",
    fromUnixtime,
  ),
  sparkFunction(
    "unix_timestamp(value?, pattern?)",
    "A time, or now, as whole seconds since 1970.",
    unixTimestamp,
  ),
  sparkFunction(
    "from_utc_timestamp(time, zone)",
    "What the zone's clocks show at a time in UTC.",
    inNamedZone("reading"),
  ),
  sparkFunction(
    "to_utc_timestamp(time, zone)",
    "The time in UTC at which the zone's clocks show this time.",
    inNamedZone("earlierInstant"),
  ),
];
