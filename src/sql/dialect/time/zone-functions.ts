/** The functions and keywords that DuckDB has only with its ICU extension. */
import { literalText } from "../../../syntax/literal-text.ts";
import { joined, plainText, type Sql, sql } from "../../../syntax/sql.ts";
import type { Call, Node } from "../../../syntax/tree.ts";
import { isPlainConstant } from "../../../syntax/written-values.ts";
import { fixedOffset } from "../../../values/time-zone.ts";
import { SqlError } from "../../errors.ts";
import type { AddedFunction } from "../added-function.ts";
import type { Place } from "../rewrite.ts";
import { text as textSql } from "../text.ts";
import { asTimestamp, asZoned, byType, isZonedSql, letValues } from "./building-blocks.ts";
import { bucketStart } from "./calendar.ts";
import { clockOf } from "./clock.ts";
import { instantOf, operandOf } from "./operands.ts";
import { isUtcColumn } from "./utc-notice.ts";
import { inZoneNamedBy } from "./zone-argument.ts";

/** A TIMESTAMPTZ becomes the reading of the zone's clock, and a reading becomes a TIMESTAMPTZ. */
export async function atTimeZone(time: Node, zone: Node, place: Place): Promise<Sql> {
  const operand = await operandOf(time, place);
  if (operand.type === "unknown") {
    return inZoneNamedBy(zone, place, [operand.sql], (clock, value) =>
      letValues("any", [value], (it) =>
        byType(
          isZonedSql(it),
          clock.reading(asTimestamp(it)),
          asZoned(clock.instant(asTimestamp(it))),
        ),
      ),
    );
  }
  if (operand.type === "timestamp" || operand.type === "date") {
    if (fixedOffset(literalText(zone) ?? "") !== 0 && (await isUtcColumn(time, place))) {
      const [column, named] = [time, zone].map((node) => plainText(node));
      place.notice(
        `AT TIME ZONE takes the TIMESTAMP ${column} to be on the clock of ${named} already. ` +
          `If it is in UTC and you want that clock's time, write ${column}::TIMESTAMPTZ AT TIME ZONE ${named}.`,
      );
    }
    const reading = asTimestamp(operand.sql);
    return asZoned(await inZoneNamedBy(zone, place, [reading], (clock, it) => clock.instant(it)));
  }
  if (operand.type !== "zoned" && operand.type !== "text" && !isPlainConstant(time)) {
    throw new SqlError(
      "Only a timestamp or a date can be moved to a zone. Add a date to a TIME first.",
      time,
    );
  }
  const instant = instantOf(operand, await clockOf(place.session, place.session.zone));
  return inZoneNamedBy(zone, place, [instant], (clock, it) => clock.reading(it));
}

/** `current_date` and its like, in the notebook's zone. */
export async function currentReading(type: Sql, { session }: Place): Promise<Sql> {
  const clock = await clockOf(session, session.zone);
  return sql`CAST(${clock.reading(sql`CAST(now() AS TIMESTAMP)`)} AS ${type})`;
}

export const clockKeywords: ReadonlyMap<string, Sql> = new Map([
  ["current_date", sql`DATE`],
  ["localtimestamp", sql`TIMESTAMP`],
  ["localtime", sql`TIME`],
]);

async function makeTimestamptz(call: Call, place: Place): Promise<Sql> {
  const fields = joined(call.args.slice(0, 6).map(place.rewritten));
  const reading = sql`make_timestamp(${fields})`;
  if (call.args.length === 1) return asZoned(reading);
  const [zone] = call.args.slice(6);
  if (!zone) return asZoned((await clockOf(place.session, place.session.zone)).instant(reading));
  return asZoned(await inZoneNamedBy(zone, place, [reading], (clock, it) => clock.instant(it)));
}

/** With a zone as its third argument. */
async function timeBucket({ args }: Call, place: Place): Promise<Sql | undefined> {
  if (args.length !== 3) return undefined;
  const { type, text } = await operandOf(args[2], place);
  if (type !== "text" || /^\s*-?\d/.test(text ?? "")) return undefined;
  const notebook = await clockOf(place.session, place.session.zone);
  const values = [place.rewritten(args[0]), instantOf(await operandOf(args[1], place), notebook)];
  return asZoned(await inZoneNamedBy(args[2], place, values, bucketStart));
}

const clockFunction = (name: string, type: Sql): AddedFunction => ({
  name,
  rewrite: (_, place) => currentReading(type, place),
});

export const zoneFunctions: AddedFunction[] = [
  {
    name: "timezone",
    usage: "timezone(zone, time)",
    description: "The same as time AT TIME ZONE zone: a TIMESTAMPTZ on that zone's clock, or back.",
    rewrite: ({ args }, place) =>
      args.length === 2 ? atTimeZone(args[1], args[0], place) : undefined,
  },
  {
    name: "time_bucket",
    usage: "time_bucket(width, time, zone?)",
    description: "The start of the time's bucket. Days start at midnight in the zone, or in UTC.",
    rewrite: timeBucket,
  },
  {
    name: "make_timestamptz",
    usage: "make_timestamptz(year, month, day, hour, minute, second, zone?)",
    description: "The instant at which the zone's clocks, or the notebook's, show this time.",
    rewrite: makeTimestamptz,
  },
  {
    ...clockFunction("today", sql`DATE`),
    usage: "today()",
    description: "The same as current_date: today in the notebook's zone.",
  },
  clockFunction("current_date", sql`DATE`),
  clockFunction("current_localtimestamp", sql`TIMESTAMP`),
  clockFunction("current_localtime", sql`TIME`),
  { name: "current_timestamp", rewrite: () => sql`now()` },
  {
    name: "current_timezone",
    usage: "current_timezone()",
    description: "The name of the notebook's time zone.",
    rewrite: (_, { session }) => textSql(session.zone),
  },
  {
    name: "current_setting",
    rewrite: ({ args: [setting] }, { session }) =>
      setting && /^timezone$/i.test(literalText(setting) ?? "") ? textSql(session.zone) : undefined,
  },
  ...["strptime", "try_strptime"].map((name): AddedFunction => ({
    name,
    rewrite({ args: [, format] }, { notice }) {
      if (format && literalText(format)?.includes("%Z")) {
        notice(`${name} skips the zone that %Z matches. Apply it with AT TIME ZONE.`);
      }
      return undefined;
    },
  })),
  {
    name: "pg_timezone_names",
    rewrite(call: Call): never {
      throw new SqlError(
        "SQL has no list of zones here. The sidebar's Time zone field has one.",
        call,
      );
    },
  },
];
