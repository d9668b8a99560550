import { type Centroid, CentroidList } from "./centroid-list.ts";
import { clamp } from "./interpolate.ts";

/**
 * All that a digest's bytes say. They have no flag for an exact centroid, so a repeated value is
 * stored as two neighbours with the same mean.
 */
export interface StoredDigest {
  readonly compression: number;
  readonly min: number;
  readonly max: number;
  /** In ascending order of mean. */
  readonly centroids: readonly Centroid[];
}

/** How many centroids the list takes when it is stored. */
export function storedLength({ length, weights, exact }: CentroidList): number {
  let stored = length;
  for (let i = 0; i < length; i++) if (exact[i] && weights[i] > 1) stored++;
  return stored;
}

/** Splits each repeated value in two, so that the min and the max stand alone at the ends. */
export function toStored(list: CentroidList, compression: number): StoredDigest {
  const centroids: Centroid[] = [];
  const last = list.length - 1;
  for (let i = 0; i <= last; i++) {
    const mean = list.means[i];
    const weight = list.weights[i];
    if (list.exact[i] && weight > 1) {
      const first = i === last && i > 0 ? weight - 1 : 1;
      centroids.push({ mean, weight: first }, { mean, weight: weight - first });
    } else {
      centroids.push({ mean, weight });
    }
  }
  return last < 0
    ? { compression, min: Infinity, max: -Infinity, centroids }
    : { compression, min: list.means[0], max: list.means[last], centroids };
}

/**
 * Works out which centroids are exact: those of weight 1, those that share a mean, and those on the
 * min or the max. Java may hide the min or the max inside an end centroid; it is taken out here.
 */
export function fromStored({ min, max, centroids }: StoredDigest): CentroidList {
  const list = new CentroidList();
  const last = centroids.length - 1;
  const meanAt = (i: number): number => (i > last ? max : clamp(centroids[i].mean, min, max));
  let floor = min;
  for (let i = 0; i <= last; i++) {
    let mean = meanAt(i);
    let weight = centroids[i].weight;
    const repeated = (i > 0 && meanAt(i - 1) === mean) || (i < last && meanAt(i + 1) === mean);
    const exact = weight === 1 || repeated;
    const takeOut = (end: number): void => {
      weight -= 1;
      if (!exact && weight > 0 && Number.isFinite(end)) mean += (mean - end) / weight;
    };
    if (i === 0 && mean > min) {
      list.push(min, 1, true);
      takeOut(min);
    }
    const hidesMax = i === last && weight > 0 && meanAt(i) < max;
    if (hidesMax) takeOut(max);
    if (weight > 0) {
      floor = clamp(mean, floor, meanAt(i + 1));
      list.push(floor, weight, exact || weight === 1 || floor === min || floor === max);
    }
    if (hidesMax) list.push(max, 1, true);
  }
  return list;
}
