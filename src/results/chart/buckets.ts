import type { ColumnInfo } from "../../values/rows.ts";
import { offsetAt, offsetOfReading } from "../../values/time-zone.ts";
import type { Bucket, Roles } from "../roles.ts";
import { dayLength } from "./time-places.ts";

export function bucketOf({ name }: ColumnInfo, roles?: Roles): Bucket | undefined {
  return roles?.buckets?.find(({ column }) => column === name);
}

/** The first place on a time axis after the bucket, or the plain day or time, at `start`. */
export function bucketEnd(start: number, { kind, zone }: ColumnInfo, bucket?: Bucket): number {
  if (!bucket) return start + (kind === "date" ? dayLength : 1);
  const date = new Date(start);
  if (bucket.months) return date.setUTCMonth(date.getUTCMonth() + bucket.months);
  if (!zone || !bucket.stretches) return start + bucket.width;
  const reading = start + offsetAt(zone, start) + bucket.width;
  return reading - offsetOfReading(zone, reading);
}
