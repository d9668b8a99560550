import { formatOffset, isZone, offsetAt, offsetOfReading } from "./time-zone.ts";

/** A date or a time as someone wrote it. */
export interface WrittenTime {
  /** What the clock shows, to the second, in milliseconds since 1970. */
  reading: number;
  /** With its point, or empty. It may be finer than a `Date`. */
  fraction: string;
  /** The offset or the zone that follows it. */
  zone?: string;
}

const day = 86_400_000;
const pattern =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[ T](\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)? ?([a-z+-][\w/:+-]*)?)?$/i;

/** Reads `2026-05-01`, `2026-05-01 10:00`, `2026-05-01T10:00:00.5+02:00` or `… Europe/Berlin`. */
export function readTime(text: string): WrittenTime | undefined {
  const match = pattern.exec(text.trim());
  if (!match) return undefined;
  const [year, month, date, hour, minute, second] = match
    .slice(1, 7)
    .map((part = "") => part.padStart(2, "0"));
  const [fraction = "", zone] = match.slice(7);
  const midnight = new Date(`${year}-${month}-${date}T00:00Z`);
  const reading = Date.parse(`${year}-${month}-${date}T${hour}:${minute}:${second}Z`);
  const isReal = midnight.getUTCDate() === Number(date) && !Number.isNaN(reading);
  return isReal && (!zone || isZone(zone)) ? { reading, fraction, zone } : undefined;
}

/** The time in UTC, as `2026-05-01 08:00:00`. One that names no zone is in `assumedZone`. */
export function utcText({ reading, fraction, zone }: WrittenTime, assumedZone: string): string {
  return clockText(reading - offsetOfReading(zone ?? assumedZone, reading)) + fraction;
}

/** ISO text in UTC as the same instant in a zone: `2026-05-01T10:00:00+02:00`. */
export function isoInZone(iso: string, zone: string): string {
  const time = readTime(iso);
  if (!time) return iso;
  // ISO text has no seconds in an offset.
  const offset = Math.round(offsetAt(zone, time.reading) / 60_000) * 60_000;
  return readingText(time, offset) + formatOffset(offset);
}

/** The same without its offset, unless the zone's clocks show that time twice. */
export function readingInZone(iso: string, zone: string): string {
  const time = readTime(iso);
  if (!time) return iso;
  const offset = offsetAt(zone, time.reading);
  const comesTwice = [-day, day]
    .map((distance) => offsetAt(zone, time.reading + distance))
    .some((other) => other !== offset && offsetAt(zone, time.reading + offset - other) === other);
  return readingText(time, offset) + (comesTwice ? formatOffset(offset) : "");
}

function readingText({ reading, fraction }: WrittenTime, offset: number): string {
  return clockText(reading + offset).replace(" ", "T") + fraction;
}

function clockText(reading: number): string {
  return new Date(reading).toISOString().slice(0, -5).replace("T", " ");
}
