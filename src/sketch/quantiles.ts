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

/** Values in ascending order, each as often as it occurs. */
export interface Ranked {
  count: number;
  /** Ranks count from 0. */
  at(rank: number): number;
}

/** The exact percentile that sketches estimate: interpolated at rank q(N − 1). */
export function interpolatedPercentile({ count, at }: Ranked, q: number): number {
  const rank = q * (count - 1);
  return interpolate(at(Math.floor(rank)), at(Math.ceil(rank)), rank % 1);
}

/** The actual value at rank ⌈qN⌉, counted from 1. */
export function nearestRankPercentile({ count, at }: Ranked, q: number): number {
  // 0.07 * 100 comes out a hair above 7, and must not round up to 8.
  return at(Math.max(Math.ceil(q * count * (1 - 2 * Number.EPSILON)), 1) - 1);
}

export function exactPercentile(sorted: ArrayLike<number>, q: number): number {
  return interpolatedPercentile({ count: sorted.length, at: (rank) => sorted[rank] }, q);
}

/** How many of the sorted values come before the first that fails `isBefore`. */
export function countWhile(
  sorted: ArrayLike<number>,
  isBefore: (value: number) => boolean,
): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(sorted[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where a value first stands among sorted ones that include it. NaN sorts last. */
export function firstIndexOf(sorted: Float64Array, value: number): number {
  return countWhile(sorted, (other) =>
    Number.isNaN(value) ? !Number.isNaN(other) : other < value,
  );
}
