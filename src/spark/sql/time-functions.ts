/** Spark's own time functions, `time_bucket`, and DuckDB's functions of a TIMESTAMPTZ. */
import type { Call } from "../../syntax/tree.ts";
import { sparkTextOf } from "../../syntax/written-values.ts";
import { translateExpression } from "./expression.ts";
import { sparkName, sparkText } from "./quote.ts";
import { refuse } from "./refusal.ts";
import { applyRules, type Rule, rulesByName } from "./rules.ts";
import type { NamedSql, SparkScope } from "./scope.ts";
import { asOperand, type TypedSql } from "./typed.ts";
import { type SparkType, types } from "./types.ts";
import { asZoned, atTimeZone, clockValue, instant, onClock, reading } from "./zoned.ts";

const { integer, text, date, timestamp, zoned, interval } = types;

const windowType: SparkType = {
  kind: "struct",
  fields: ["start", "end"].map((name) => ({ name, type: timestamp })),
};

/** What a SELECT that calls `window()` can name. */
export const windowColumn: NamedSql = {
  name: "window",
  sql: sparkName("window"),
  type: windowType,
};

/** Spark takes text or a time as the first argument. */
const overTimes = (type: SparkType, ...rests: string[]): [string, SparkType, undefined][] =>
  ["time", "text", "null"].flatMap((first) =>
    rests.map((rest): [string, SparkType, undefined] => [`${first} ${rest}`, type, undefined]),
  );

/** Spark takes no BIGINT as the step. */
const laterDay = (name: string): [string, Rule<Writer>[]] => [
  name,
  overTimes(date, "integer").map(([parameters]) => [
    parameters,
    date,
    (day, step) => `${name}(${day}, CAST(${step} AS INT))`,
  ]),
];

type Writer = ((...args: string[]) => string) | undefined;

/** Without a writer, the call is the same on Spark. */
const functions = rulesByName<Writer>({
  to_date: overTimes(date, "", "text"),
  to_timestamp: [
    ...overTimes(timestamp, "", "text"),
    ["double", zoned, (seconds) => `timestamp_micros(CAST(rint(${seconds} * 1e6) AS BIGINT))`],
  ],
  date_format: overTimes(text, "text"),
  from_unixtime: [
    ["number", text, undefined],
    ["number text", text, undefined],
  ],
  unix_timestamp: [["", integer, undefined], ...overTimes(integer, "", "text")],
  "from_utc_timestamp, to_utc_timestamp": overTimes(timestamp, "text"),
  "datediff, date_diff": overTimes(integer, "time", "text"),
  ...Object.fromEntries(["date_add", "date_sub", "add_months"].map(laterDay)),
  window: overTimes(windowType, "text..."),
  to_minutes: [["integer", interval, (minutes) => `make_dt_interval(0, 0, ${minutes})`]],
});

const readsClock = [
  "to_date",
  "date_format",
  "datediff",
  "date_diff",
  "date_add",
  "date_sub",
  "add_months",
];
const takesPattern = [
  "to_date",
  "to_timestamp",
  "date_format",
  "from_unixtime",
  "unix_timestamp",
  "window",
];

/** Undefined for a function that is not one of these. */
export function translateTimeCall(node: Call, scope: SparkScope): TypedSql | undefined {
  const name = node.name.value;
  const { zone } = scope.catalog;
  const args = (): TypedSql[] =>
    node.args.map((arg, index) => {
      const constant = index > 0 && takesPattern.includes(name) ? sparkTextOf(arg) : undefined;
      return constant
        ? { sql: sparkText(constant), type: text, constant }
        : translateExpression(arg, scope);
    });
  if (name === "time_bucket") return timeBucket(node, args(), zone);
  if (name === "timezone" && node.args.length === 2) {
    const [named, time] = args();
    return atTimeZone(node, time, named);
  }
  const rules = functions.get(name);
  if (!rules) return clockValue(name, zone);

  const given = args();
  if (name === "date_format" && given[0].type.kind === "zoned" && /[XxZVz]/.test(given[1].sql)) {
    refuse(node, "writes an offset or a zone, which would be the job's own, UTC.");
  }
  if (
    name === "to_timestamp" &&
    given.length === 1 &&
    Number(given[0].constant) &&
    given[0].type.kind === "text"
  ) {
    refuse(node);
  }
  const plain = given.map((value) => onClock(value, readsClock.includes(name) ? zone : "UTC"));
  const applied = applyRules(node, rules, plain);
  const texts = applied.args.map(asOperand);
  return { sql: applied.write?.(...texts) ?? `${name}(${texts.join(", ")})`, type: applied.type };
}

/** `date_trunc` of a TIMESTAMPTZ. */
export function truncateZoned(node: Call, part: string, time: TypedSql, zone: string): TypedSql {
  if (!/^(second|minute|hour|day|week|month|quarter|year)$/.test(part)) refuse(node);
  const start = (of: string): string => `date_trunc('${part}', ${of})`;
  if (part === "second" || part === "minute") return { sql: start(time.sql), type: zoned };
  return { sql: instant(start(reading(time.sql, sparkText(zone))), sparkText(zone)), type: zoned };
}

const unitSeconds: Partial<Record<string, number>> = {
  SECOND: 1,
  MINUTE: 60,
  HOUR: 3600,
  DAY: 86_400,
  WEEK: 604_800,
};

/** DuckDB counts buckets from Monday 3 January 2000, and those of months from the first of that month. */
function timeBucket(node: Call, [width, time, named]: TypedSql[], zone: string): TypedSql {
  const [, count, unit] = /^INTERVAL (\d+) (\w+)$/.exec(width.sql) ?? refuse(node);
  const seconds = unitSeconds[unit];
  function start(of: string, origin = "TIMESTAMP '2000-01-03'"): string {
    if (!seconds) {
      const months = `((year(${of}) - 2000) * 12 + month(${of}) - 1)`;
      const size = Number(count) * (unit === "YEAR" ? 12 : 1);
      return `CAST(add_months(DATE '2000-01-01', ${months} - pmod(${months}, ${size})) AS TIMESTAMP)`;
    }
    const micros = `unix_micros(CAST(${of} AS TIMESTAMP))`;
    return `timestamp_micros(${micros} - pmod(${micros} - unix_micros(${origin}), ${Number(count) * seconds}000000L))`;
  }
  if (!["date", "timestamp", "zoned"].includes(time.type.kind)) refuse(node);
  if (!named) {
    const sql = start(time.sql);
    return { sql: time.type.kind === "date" ? `CAST(${sql} AS DATE)` : sql, type: time.type };
  }
  if (named.type.kind !== "text" || /^\s*-?\d/.test(String(named.constant))) refuse(node);
  const { sql } = asZoned(node, time, zone);
  if (seconds && seconds < 86_400) {
    return { sql: start(sql, instant("TIMESTAMP '2000-01-03'", named.sql)), type: zoned };
  }
  return { sql: instant(start(reading(sql, named.sql)), named.sql), type: zoned };
}
