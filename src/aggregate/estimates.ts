import { isSketch, recognizeSketch } from "../sketch/kinds.ts";
import type { Sketch } from "../sketch/sketch.ts";
import type { SqlFunction } from "./call.ts";

const deepest = 4;

/**
 * Whether a function's result is an estimate, given what it was worked out from: an aggregate's
 * last buffer, or a scalar function's arguments. Sketches in there settle it, unless it is declared.
 */
export function isEstimate(fn: SqlFunction, source: unknown): boolean {
  if (typeof fn.approximate === "boolean") return fn.approximate;
  const sketches = sketchesIn(source);
  if (sketches.length > 0) return sketches.some((sketch) => !sketch.isExact);
  return fn.form !== "udf" && fn.tolerance !== undefined;
}

/** The sketches in a value, live or as bytes. */
export function sketchesIn(value: unknown, found: Sketch[] = [], depth = 0): Sketch[] {
  if (typeof value !== "object" || value === null) return found;
  const sketch = isSketch(value) ? value : recognizeSketch(value)?.fromBytes(value as Uint8Array);
  if (sketch) found.push(sketch);
  else if (depth < deepest && !ArrayBuffer.isView(value)) {
    const parts = Array.isArray(value)
      ? value
      : value instanceof Map
        ? value.values()
        : Object.values(value);
    for (const part of parts) sketchesIn(part, found, depth + 1);
  }
  return found;
}
