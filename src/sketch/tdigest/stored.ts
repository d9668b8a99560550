import { clamp } from "../../values/clamp.ts";
import type { Centroid } from "../sketch.ts";
import type { CentroidList } from "./centroid-list.ts";

/**
 * Centroids as a digest keeps them, in memory and in bytes. There is no flag for an exact centroid,
 * so a repeated value is two neighbours with the same mean.
 */
export interface StoredCentroids {
  readonly min: number;
  readonly max: number;
  /** Mean, weight, mean, weight and so on, in ascending order of mean. */
  readonly pairs: readonly number[];
}

export const noCentroids: StoredCentroids = { min: Infinity, max: -Infinity, pairs: [] };

export function centroidsOf(pairs: readonly number[]): Centroid[] {
  return Array.from({ length: pairs.length / 2 }, (_, i) => ({
    mean: pairs[2 * i],
    weight: pairs[2 * i + 1],
  }));
}

export function pairsOf(centroids: Centroid[]): number[] {
  return centroids.flatMap(({ mean, weight }) => [mean, weight]);
}

/** How many centroids the list takes when it is stored. */
export function storedLength({ length, weights, exact }: CentroidList): number {
  let stored = length;
  for (let i = 0; i < length; i++) if (weights[i] > 1) stored += exact[i];
  return stored;
}

/** Splits each repeated value in two, so that the min and the max stand alone at the ends. */
export function toStored(list: CentroidList): StoredCentroids {
  const { means, weights, exact } = list;
  const last = list.length - 1;
  if (last < 0) return noCentroids;
  const pairs = new Array<number>(2 * storedLength(list));
  for (let i = 0, at = 0; i <= last; i++) {
    let weight = weights[i];
    if (exact[i] && weight > 1) {
      const first = i === last && i > 0 ? weight - 1 : 1;
      pairs[at++] = means[i];
      pairs[at++] = first;
      weight -= first;
    }
    pairs[at++] = means[i];
    pairs[at++] = weight;
  }
  return { min: means[0], max: means[last], pairs };
}

/**
 * Works out which centroids are exact: those of weight 1, those that share a mean, and those on the
 * min or the max. Java may merge the min or the max into an end centroid; it is split off here.
 */
export function fromStored(
  { min, max, pairs }: StoredCentroids,
  target: CentroidList,
): CentroidList {
  target.reset(pairs.length / 2 + 2);
  const last = pairs.length - 2;
  let before = NaN;
  let next = last < 0 ? NaN : clamp(pairs[0], min, max);
  let floor = min;
  for (let at = 0; at <= last; at += 2) {
    const stored = next;
    next = at < last ? clamp(pairs[at + 2], min, max) : NaN;
    let mean = stored;
    let weight = pairs[at + 1];
    const exact = weight === 1 || stored === before || stored === next;
    if (at === 0 && stored > min) {
      target.push(min, 1, 1);
      weight -= 1;
      if (!exact) mean = meanWithout(min, mean, weight);
    }
    const holdsMax = at === last && weight > 0 && stored < max;
    if (holdsMax) {
      weight -= 1;
      if (!exact) mean = meanWithout(max, mean, weight);
    }
    if (weight > 0) {
      floor = clamp(mean, floor, at < last ? next : max);
      target.push(floor, weight, exact || weight === 1 || floor === min || floor === max ? 1 : 0);
    }
    if (holdsMax) target.push(max, 1, 1);
    before = stored;
  }
  return target;
}

/** The mean of the `rest` of a centroid's values, once `value` has left it. */
function meanWithout(value: number, mean: number, rest: number): number {
  return rest > 0 && Number.isFinite(value) ? mean + (mean - value) / rest : mean;
}
