import type { Filter } from "../../results/filters.ts";
import { otherZoneOf } from "../../values/column-zone.ts";
import { isNumeric } from "../../values/columns.ts";
import type { Value } from "../../values/rows.ts";
import { offsetAt } from "../../values/time-zone.ts";
import { readingInZone, readTime } from "../../values/written-time.ts";
import {
  decimalPlaces,
  givesDates,
  isTimeKey,
  type QueryKey,
  stretchesWithClock,
  type TimeKey,
  unitMilliseconds,
} from "./keys.ts";

/**
 * The filters that pick the source table's rows behind a result row, beside the cell's own. Under a
 * rolling window they span the window. A key that the row lacks is left free. For an empty text the
 * filter's value is empty too, so apply them with `filterSql`, whatever `isFilledIn` says.
 */
export function groupFilters(keys: QueryKey[], row: Record<string, Value>): Filter[] {
  return keys.flatMap((key) =>
    row[key.column] === undefined ? [] : filtersOf(key, row[key.column]),
  );
}

function filtersOf(key: QueryKey, value: Value): Filter[] {
  const { source, width } = key;
  const column = source.name;
  const equal = (text: string): Filter[] => [{ column, test: "=", value: text }];
  const printed = (text: string): Filter[] => [{ column, test: "=", value: text, asText: true }];
  const range = ([from, to]: string[]): Filter[] => [
    { column, test: ">=", value: from },
    { column, test: "<", value: to },
  ];
  if (value === null) return [{ column, test: "is null", value: "" }];
  const text = String(value);
  if (isNumeric(source)) {
    const number = Number(value);
    if (!Number.isFinite(number)) return printed(text.toLowerCase().replace("inity", ""));
    if (width) return range([text, String(Number((number + width).toFixed(decimalPlaces(width))))]);
    // DuckDB reads many digits as a DECIMAL, whose nearest DOUBLE it may miss.
    const isLong = source.kind === "number" && typeof value === "number" && text.length > 15;
    return equal(isLong ? number.toExponential() : text);
  }
  if (source.kind !== "timestamp" && !isTimeKey(key)) return equal(text);
  const start = readTime(text)?.reading;
  if (start === undefined) return printed(text);
  const zone = otherZoneOf(source);
  const written = (iso: string): string =>
    (zone ? readingInZone(iso, zone) : iso).replace("T", " ");
  if (!isTimeKey(key)) return equal(written(text));

  const steps = [1 - (key.window ?? 1), 1];
  if (givesDates(key))
    return range(steps.map((step) => isoOf(dayAfter(key, start, step)).slice(0, 10)));
  const instants = zone
    ? instantsOf(key, zone, start)
    : steps.map((step) => start + step * key.width);
  return range(instants.map((instant) => written(isoOf(instant))));
}

function isoOf(time: number): string {
  return new Date(time).toISOString().slice(0, 19);
}

function dayAfter({ unit, every, width }: TimeKey, day: number, buckets: number): number {
  if (unit !== "month" && unit !== "year") return day + buckets * width;
  const date = new Date(day);
  return date.setUTCMonth(date.getUTCMonth() + buckets * every * (unit === "year" ? 12 : 1));
}

/** Where DuckDB's `time_bucket` counts from. */
const origin = Date.UTC(2000, 0, 3);

/** The first instant of a result's buckets in a zone, and the first one after them. */
function instantsOf(key: TimeKey, zone: string, start: number): number[] {
  const { width, window = 1 } = key;
  const readingAt = (instant: number): number => instant + offsetAt(zone, instant);
  const floor = (reading: number): number =>
    origin + Math.floor((reading - origin) / width) * width;
  const stretches = stretchesWithClock(key);
  // As the key's SQL does, but for a bucket that stretches this gives its start on the clock.
  const bucketAt = (instant: number): number =>
    floor(readingAt(instant)) - (stretches ? 0 : offsetAt(zone, instant));
  const last = stretches ? bucketAt(start) : start;
  const first = last - (window - 1) * width;
  const reach = window * width + unitMilliseconds.day;
  return [first, last + 1].map((bucket) =>
    firstSecond(start - reach, start + reach, (instant) => bucketAt(instant) >= bucket),
  );
}

/** Bisects for the first whole second at which a test holds. */
function firstSecond(from: number, to: number, holds: (instant: number) => boolean): number {
  while (from < to) {
    const middle = Math.floor((from + to) / 2000) * 1000;
    if (holds(middle)) to = middle;
    else from = middle + 1000;
  }
  return from;
}
