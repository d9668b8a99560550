import { interpolate } from "./interpolate.ts";
import type { Sketch } from "./sketch.ts";

/** One quantile, or a list of them for a list of answers. */
export type Quantiles = number | number[];

export function atQuantiles(q: Quantiles, valueAt: (q: number) => number): number | number[] {
  return Array.isArray(q) ? q.map((each) => valueAt(each)) : valueAt(q);
}

/** Null for an empty sketch. */
export function readQuantiles(sketch: Sketch, q: Quantiles): number | number[] | null {
  return sketch.count === 0 ? null : atQuantiles(q, (each) => sketch.quantile(each));
}

/** The exact percentile that sketches estimate: interpolated at rank q(N − 1). */
export function exactPercentile(sorted: ArrayLike<number>, q: number): number {
  const rank = q * (sorted.length - 1);
  return interpolate(sorted[Math.floor(rank)], sorted[Math.ceil(rank)], rank % 1);
}
