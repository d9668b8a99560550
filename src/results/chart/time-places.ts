/**
 * A time's place on an axis is milliseconds since 1970: of the instant if its column has a zone, and
 * otherwise of what its clock shows, as for a day.
 */
import { clamp } from "../../values/clamp.ts";
import { formatDate } from "../../values/format/date.ts";
import { shownTime } from "../../values/format/value.ts";
import type { ColumnInfo } from "../../values/rows.ts";
import { isZone, offsetAt, offsetOfReading } from "../../values/time-zone.ts";
import { isoInZone, readTime } from "../../values/written-time.ts";
import type { TimeRange } from "./chart-kind.ts";

export const dayLength = 86_400_000;

/** The place of a time as written. One that names no zone is on the column's own clock. */
export function placeOfTime(text: string, { zone, clock }: ColumnInfo): number {
  const time = readTime(text);
  if (!time) return NaN;
  const reading = time.reading + Math.round(Number(`0${time.fraction}`) * 1000);
  const instantIn = (assumed: string): number =>
    reading - offsetOfReading(time.zone ?? assumed, time.reading);
  if (zone) return instantIn(zone);
  if (!time.zone || !clock || !isZone(clock)) return reading;
  return instantIn(clock) + offsetAt(clock, instantIn(clock));
}

export function placesOfRange({ from, to }: TimeRange, column: ColumnInfo): [number, number] {
  return [placeOfTime(from, column), placeOfTime(to, column)];
}

/** Within these, a year has four digits in every zone, so the time can be read back. */
const [earliest, latest] = ["0000-01-02T00:00Z", "9999-12-31T09:00Z"].map(Date.parse);

function isoOf(place: number): string {
  const time = Number.isNaN(place) ? latest : clamp(place, earliest, latest);
  return new Date(time).toISOString().replace(/(\.000)?Z$/, "");
}

/** A place as the column's clock shows it: "2026-05-01 14:05". */
export function shownPlace(place: number, column: ColumnInfo): string {
  return formatDate(shownTime(column, isoOf(place)));
}

/** A place for the notebook file. An instant has its offset, so it stays put if the zone is changed. */
export function storedPlace(place: number, { zone }: ColumnInfo): string {
  return formatDate(zone ? isoInZone(isoOf(place), zone) : isoOf(place));
}

/** A stored time as the column's clock shows it. */
export function shownStoredTime(text: string, column: ColumnInfo): string {
  return shownPlace(placeOfTime(text, column), column);
}

/** The place of a column's time in SQL. It is NULL for an infinite one. */
export function placeSql(name: string): string {
  return `epoch_ms(CAST(${name} AS TIMESTAMP))`;
}
