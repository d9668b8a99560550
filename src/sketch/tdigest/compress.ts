import { clamp } from "../../values/clamp.ts";
import { CentroidList } from "./centroid-list.ts";
import { storedLength } from "./stored.ts";

/** While it is being built, a digest keeps this many centroids for each unit of compression. */
export const workingResolution = 8;

/** The most centroids that a digest shows or stores. Java's MergingDigest reads no more. */
export function centroidLimit(compression: number): number {
  return Math.floor(2 * compression) + 10;
}

/**
 * Joins neighbours into about `resolution` centroids on Dunning's arcsine scale: a centroid around
 * quantile q may weigh π·N·√(q(1 − q)) / resolution. Only square roots are used, because they round
 * the same way on every machine.
 *
 * Some centroids are never joined: the infinities, the finite extremes, and a repeated value that
 * would fill a centroid by itself or weighs `heavyTie` or more.
 */
export function cluster(
  source: CentroidList,
  resolution: number,
  heavyTie: number,
  target: CentroidList,
): CentroidList {
  const { means, weights, exact, length, count } = source;
  const firstFinite = means[0] === -Infinity ? 1 : 0;
  const lastFinite = length - (means[length - 1] === Infinity ? 2 : 1);
  const step = Math.PI / resolution;
  const heaviest = Math.max(2, heavyTie);
  target.reset(length);
  let i = 0;
  while (i < length && i <= firstFinite) target.pushFrom(source, i++);
  while (i < lastFinite) {
    const limit = weightLimit(target.count, count, step);
    const tie = clamp(limit, 2, heaviest);
    const first = i++;
    const origin = means[first];
    let weight = weights[first];
    let offset = 0;
    if (weight < tie || !exact[first]) {
      for (; i < lastFinite; i++) {
        const next = weights[i];
        if (weight + next > limit || (next >= tie && exact[i])) break;
        weight += next;
        offset += (means[i] - origin) * next;
      }
    }
    const mean = origin + offset / weight;
    target.push(
      mean > means[i - 1] ? means[i - 1] : mean,
      weight,
      i === first + 1 ? exact[first] : 0,
    );
  }
  while (i < length) target.pushFrom(source, i++);
  return target;
}

/** The weight w that solves w = step·√(r(N − r)) at the centroid's middle, r = before + w/2. */
function weightLimit(before: number, count: number, step: number): number {
  const lean = (step * (count / 2 - before)) / 2;
  const scale = 1 + (step * step) / 4;
  return (step * (lean + Math.sqrt(lean * lean + scale * before * (count - before)))) / scale;
}

/**
 * The weight from which a repeated value always keeps a centroid of its own: 1.6% of the rows at
 * compression 100. All such values, and a centroid in each gap between them, fit the limit.
 */
export function heavyTieWeight(count: number, compression: number): number {
  return (1.6 * count) / compression;
}

/** The list at the working resolution, in `target`; or the list itself if it is short. */
export function compressToWorking(
  list: CentroidList,
  compression: number,
  target: CentroidList,
): CentroidList {
  const resolution = workingResolution * compression;
  if (list.length <= 1.5 * resolution) return list;
  // A value may start to repeat at any time. With a threshold from the whole count, it would be joined
  // to its neighbours before it reached it. So while there is room, the count is capped for this.
  const earlyTie = heavyTieWeight(Math.min(list.count, 8192), compression);
  if (cluster(list, resolution, earlyTie, target).length <= 3 * resolution) return target;
  return cluster(list, resolution, heavyTieWeight(list.count, compression), target);
}

let best = new CentroidList();
let trial = new CentroidList();

/**
 * The finest clustering found that fits the centroid limit, in a list that the next call reuses; or
 * the list itself if it fits already.
 */
export function compressToLimit(list: CentroidList, compression: number): CentroidList {
  const limit = centroidLimit(compression);
  if (storedLength(list) <= limit) return list;
  const heavyTie = heavyTieWeight(list.count, compression);
  best.reset(0);
  let fits = 0;
  let overflows = Infinity;
  let resolution = 1.8 * compression;
  for (let tries = 0; tries < 4 || best.length === 0; tries++) {
    const length = storedLength(cluster(list, resolution, heavyTie, trial));
    if (length <= limit) {
      [best, trial] = [trial, best];
      if (length >= 0.95 * limit) break;
      fits = resolution;
    } else {
      overflows = resolution;
    }
    const guess = (resolution * 0.98 * limit) / length;
    resolution = guess > fits && guess < overflows && tries < 3 ? guess : bisect(fits, overflows);
  }
  return best;
}

function bisect(fits: number, overflows: number): number {
  return overflows === Infinity ? 2 * fits : (fits + overflows) / 2;
}
