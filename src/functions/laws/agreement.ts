import { isList } from "../../aggregate/plain-data.ts";
import { show } from "../../aggregate/show.ts";
import { isSketch, sketchKindOf } from "../../sketch/kinds.ts";
import type { Sketch } from "../../sketch/sketch.ts";

/** Whether two numbers at the same place in two results count as equal. */
export type Closeness = (a: number | null, b: number | null) => boolean;

/** Compares results by content. The order within a Set or a Map does not count. */
export function agree(a: unknown, b: unknown, close: Closeness): boolean {
  a ??= null;
  b ??= null;
  if (Object.is(a, b) || a === b) return true;
  if (isNumeric(a) && isNumeric(b)) return close(a, b);
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (isSketch(a) && isSketch(b)) return sketchesAgree(a, b);
  const [left, right] = [partsOf(a), partsOf(b)];
  return left.length === right.length && left.every((part, i) => agree(part, right[i], close));
}

function isNumeric(value: unknown): value is number | null {
  return value === null || typeof value === "number";
}

function partsOf(value: object): unknown[] {
  if (isList(value)) return Array.from(value);
  if (value instanceof Date) return [String(+value)];
  const parts: unknown[] =
    value instanceof Set || value instanceof Map ? [...value] : Object.entries(value);
  const keyOf = (part: unknown): string => {
    const key = value instanceof Set ? part : (part as unknown[])[0];
    return typeof key === "object" ? show(key) : String(key);
  };
  return parts.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

function rankTolerance(sketch: Sketch): number {
  return sketchKindOf(sketch)!.rankTolerance(sketch);
}

/** Sketches of the same values may differ in their centroids, but hardly in their quantiles. */
export function sketchesAgree(a: Sketch, b: Sketch): boolean {
  if (a.count !== b.count) return false;
  if (a.count === 0) return true;
  const slack = a.isExact && b.isExact ? 0 : Math.max(rankTolerance(a), rankTolerance(b));
  for (let step = 0; step <= 20; step++) {
    const q = step / 20;
    const value = a.quantile(q);
    const rounding = Number.isFinite(value) ? 1e-9 * Math.abs(value) : 0;
    if (value + rounding < b.quantile(Math.max(q - slack, 0))) return false;
    if (value - rounding > b.quantile(Math.min(q + slack, 1))) return false;
  }
  return true;
}
