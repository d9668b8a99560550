import { readingSql } from "../../results/result-sql.ts";
import { otherZoneOf } from "../../values/column-zone.ts";
import { isNumeric, isTemporal, requireColumn } from "../../values/columns.ts";
import { quoteText, sqlName } from "../../values/quote.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import type { DateUnit, GroupKey } from "./settings.ts";

/** A month and a year have their mean lengths. */
export const unitMilliseconds: Record<DateUnit, number> = {
  second: 1000,
  minute: 60_000,
  hour: 3_600_000,
  day: 86_400_000,
  week: 604_800_000,
  month: 2_629_746_000,
  year: 31_556_952_000,
};

/** A key of a Group by cell, fitted to its table. */
export interface QueryKey {
  /** Its SQL over the source table, and its column in the result. */
  expression: string;
  column: string;
  /** The column of the source table that it is made from. */
  source: ColumnInfo;
  /** The zone of its times. */
  zone?: string;
  /** A time bucket is `every` of these. */
  unit?: DateUnit;
  every?: number;
  /** A time bucket's usual length in milliseconds, or a bin's width. Absent for a plain key. */
  width?: number;
  /** On the key that the window rolls along: how many buckets each result covers. */
  window?: number;
}

export type TimeKey = QueryKey & { unit: DateUnit; every: number; width: number };

export function isTimeKey(key: QueryKey): key is TimeKey {
  return key.unit !== undefined;
}

/** Throws, in words for the user, if the key does not suit its column. */
export function queryKey({ column, unit, every }: GroupKey, table: TableInfo): QueryKey {
  const source = requireColumn(table, column);
  const plain = { expression: sqlName(source.name), column, source, zone: source.zone };
  if (unit) {
    if (!isTemporal(source)) {
      throw new Error(
        `${source.name} holds ${source.type}, not dates, so it cannot be grouped by ${unit}. Choose another key.`,
      );
    }
    every ??= 1;
    if (!Number.isInteger(every) || every > 100_000) {
      throw new Error(
        `A bucket of ${source.name} must be a whole number of ${unit}s, up to 100,000, not ${every}. Choose another unit.`,
      );
    }
    const key = { ...plain, unit, every, width: every * unitMilliseconds[unit] };
    return { ...key, column: `${column}_${unit}`, expression: bucketSql(key) };
  }
  if (every === undefined) return plain;
  if (!isNumeric(source)) {
    throw new Error(
      isTemporal(source)
        ? `The key ${source.name} has “every: ${every}” but no unit. Add one, such as “unit: minute”.`
        : `${source.name} holds ${source.type}, not numbers, so it cannot be put in bins. Choose another key.`,
    );
  }
  const expression = binSql(source, every);
  return { ...plain, column: `${column}_bin`, expression, every, width: every };
}

/** Buckets of a day or a longer unit are dates; the others are instants. */
export function givesDates({ unit }: TimeKey): boolean {
  return unitMilliseconds[unit] >= unitMilliseconds.day;
}

/**
 * A bucket of several whole hours keeps its place on the clock, as a day does, so a clock change
 * makes it longer or shorter. Others keep their length, and those of a repeated hour stay apart.
 */
export function stretchesWithClock({ width }: TimeKey): boolean {
  return width > unitMilliseconds.hour && width % unitMilliseconds.hour === 0;
}

function interval({ unit, every }: TimeKey, buckets = 1): string {
  return `INTERVAL ${every * buckets} ${unit.toUpperCase()}`;
}

function bucketSql(key: TimeKey): string {
  const { source, unit, every, expression: name } = key;
  const zone = otherZoneOf(source);
  if (every === 1) {
    if (givesDates(key)) return `CAST(date_trunc('${unit}', ${readingSql(source, name)}) AS DATE)`;
    if (!zone || unit !== "hour") return `date_trunc('${unit}', ${name})`;
    return `date_trunc('minute', ${name}) - to_minutes(minute(${readingSql(source, name)}))`;
  }
  const time = source.type === "TIMESTAMP" ? name : `CAST(${name} AS TIMESTAMP)`;
  const reading = readingSql(source, time);
  const start = `time_bucket(${interval(key)}, ${reading})`;
  if (givesDates(key)) return `CAST(${start} AS DATE)`;
  if (!zone) return start;
  return stretchesWithClock(key)
    ? `to_utc_timestamp(${start}, ${quoteText(zone)})`
    : `${time} - (${reading} - ${start})`;
}

/** The ORDER BY and the frame of a window of so many buckets. Empty buckets count too. */
export function rollingFrame(key: TimeKey, buckets: number): string {
  const { source, expression } = key;
  let order = expression;
  // Spark moves a DATE only by days, and a TIMESTAMPTZ not at all.
  if (givesDates(key) || source.type.includes("TIME ZONE")) order = `CAST(${order} AS TIMESTAMP)`;
  if (!givesDates(key) && otherZoneOf(source) && stretchesWithClock(key)) {
    order = `time_bucket(${interval(key)}, ${readingSql(source, order)})`;
  }
  return `ORDER BY ${order} RANGE BETWEEN ${interval(key, buckets - 1)} PRECEDING AND CURRENT ROW`;
}

/** How many digits a number has after its point. */
export function decimalPlaces(number: number): number {
  const [digits, exponent] = number.toExponential().split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}

/** The lower edge of a number's bin. */
function binSql(source: ColumnInfo, width: number): string {
  const name = sqlName(source.name);
  const isFloat = source.type === "FLOAT";
  const number = isFloat ? `CAST(${name} AS DOUBLE)` : name;
  const places = decimalPlaces(width);
  if (places === 0) {
    const edge = `floor(${number} / ${width}) * ${width}`;
    return source.kind === "integer" ? `CAST(${edge} AS BIGINT)` : edge;
  }
  // 0.3 / 0.1 is just under 3, so `floor` would put 0.3 in the bin before its own.
  const nearest = `round(round(${number} / ${width}) * ${width}, ${places})`;
  const edge = isFloat ? `CAST(${nearest} AS FLOAT)` : nearest;
  return `if(${name} < ${edge}, round(${nearest} - ${width}, ${places}), ${nearest})`;
}
