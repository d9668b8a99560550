/**
 * The quantile rule. An exact centroid is its mean at every one of its ranks. A mixed centroid is a
 * rising parabola whose average is its mean, as in Colella and Woodward's piecewise parabolic
 * method (1984), rounded if the digest holds only whole numbers. Between whole ranks the rule
 * interpolates as `percentile` does.
 */
import { clamp } from "../../values/clamp.ts";
import { interpolate } from "../interpolate.ts";
import type { CentroidList } from "./centroid-list.ts";
import { holdsWholeNumbers } from "./whole-numbers.ts";

export function quantileOf(list: CentroidList, q: number): number {
  if (list.length === 0) return NaN;
  const position = q * (list.count - 1);
  const rank = Math.floor(position);
  const low = valueAt(list, rank);
  return position === rank ? low : interpolate(low, valueAt(list, rank + 1), position - rank);
}

/** The share of the values at or below `x`. */
export function cdfOf(list: CentroidList, x: number): number {
  if (list.length === 0 || Number.isNaN(x)) return NaN;
  if (holdsWholeNumbers(list)) x = Math.floor(x) + 0.5;
  let below = 0;
  for (let i = 0; i < list.length; i++) {
    if (i + 1 === list.length || x < list.means[i + 1]) {
      const curve = curveOf(list, i);
      if (x < curve.high) return (below + list.weights[i] * shareBelow(curve, x)) / list.count;
    }
    below += list.weights[i];
  }
  return 1;
}

/** The value of a whole rank, counted from 0. */
function valueAt(list: CentroidList, rank: number): number {
  let i = 0;
  while (i + 1 < list.length && rank >= list.weights[i]) rank -= list.weights[i++];
  if (list.exact[i]) return list.means[i];
  const { low, high, bend } = curveOf(list, i);
  const u = (rank + 0.5) / list.weights[i];
  // Both forms are u + bend·u·(1 − u), arranged so that rounding cannot make them decrease.
  const rise =
    bend >= 0 ? (1 - bend) * u + bend * (1 - (1 - u) * (1 - u)) : (1 + bend) * u - bend * (u * u);
  const value = interpolate(low, high, rise);
  return holdsWholeNumbers(list) ? Math.floor(value + 0.5) : value;
}

/** A centroid's values from its first rank to its last. `bend` is in [−1, 1]; 0 is a line. */
export interface Curve {
  low: number;
  high: number;
  bend: number;
}

export function curveOf(list: CentroidList, i: number): Curve {
  const mean = list.means[i];
  const flat = { low: mean, high: mean, bend: 0 };
  if (list.exact[i]) return flat;
  const start = edgeAfter(list, i - 1);
  const end = edgeAfter(list, i);
  const down = mean - start;
  const up = end - mean;
  if (!(down > 0 && up > 0 && down + up < Infinity)) return flat;
  // A parabola rises all the way only if its mean is in the middle third of its range.
  const below = Math.min(down, 2 * up);
  const above = Math.min(up, 2 * down);
  return {
    low: Math.max(mean - below, start),
    high: Math.min(mean + above, end),
    bend: clamp(3 * ((below - above) / (below + above)), -1, 1),
  };
}

function shareBelow({ low, high, bend }: Curve, x: number): number {
  if (x <= low) return 0;
  const rise = (x - low) / (high - low);
  const root = Math.sqrt(Math.max(0, (1 + bend) * (1 + bend) - 4 * bend * rise));
  return rise > 0 ? Math.min(1, (2 * rise) / (1 + bend + root)) : 0;
}

/** Where centroid `i` gives way to the next: on the line between them, less their curvature. */
function edgeAfter(list: CentroidList, i: number): number {
  const left = widthOf(list, i);
  const right = widthOf(list, i + 1);
  const onLine = interpolate(list.means[i], list.means[i + 1], left / (left + right));
  if (list.exact[i] || list.exact[i + 1]) return onLine;
  const sag = ((slopeAt(list, i + 1) - slopeAt(list, i)) * left * right) / (3 * (left + right));
  return Number.isFinite(sag) ? clamp(onLine - sag, list.means[i], list.means[i + 1]) : onLine;
}

/** Value per rank in a mixed centroid. The harmonic mean keeps a gap on one side from tilting it. */
function slopeAt(list: CentroidList, i: number): number {
  return 2 / (ranksPerValue(list, i - 1) + ranksPerValue(list, i));
}

function ranksPerValue(list: CentroidList, i: number): number {
  return (widthOf(list, i) + widthOf(list, i + 1)) / 2 / (list.means[i + 1] - list.means[i]);
}

/** Of a repeated value, only the nearest copy says anything about its neighbour. */
function widthOf(list: CentroidList, i: number): number {
  return list.exact[i] ? 1 : list.weights[i];
}
