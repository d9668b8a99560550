import { isList, isPlainObject } from "../../aggregate/plain-data.ts";
import type { Frame } from "./frames.ts";

export const countedCalls = ["zero", "reduce", "merge", "finish"] as const;

export interface Tally {
  calls: Record<(typeof countedCalls)[number], number>;
  shuffledBytes: number;
}

export function tally(frames: Frame[]): Tally {
  const calls = { zero: 0, reduce: 0, merge: 0, finish: 0 };
  let shuffledBytes = 0;
  for (const frame of frames) {
    if (frame.kind in calls) calls[frame.kind as keyof typeof calls]++;
    if (frame.kind === "shuffle") for (const { bytes } of frame.arrivals) shuffledBytes += bytes;
  }
  return { calls, shuffledBytes };
}

/** What a value would cost to send as it is: 8 bytes for a number or a time, UTF-8 for text. */
export function rawBytes(value: unknown): number {
  if (value === null || typeof value === "boolean") return 1;
  if (typeof value === "string") return new TextEncoder().encode(value).length;
  if (value instanceof Uint8Array) return value.length;
  if (isPlainObject(value)) return rawBytes(Object.values(value));
  return isList(value) ? Array.from(value, rawBytes).reduce((sum, bytes) => sum + bytes, 0) : 8;
}
