import { interpolate } from "../interpolate.ts";
import type { CentroidList } from "./centroid-list.ts";
import { heavyTieWeight, workingResolution } from "./compress.ts";

/** The first `length` of `values`, none of them NaN. */
export interface BufferedValues {
  values: Float64Array;
  length: number;
}

type Absorber = (list: CentroidList, values: BufferedValues, compression: number) => BufferedValues;

/**
 * Adds values to existing centroids without sorting them. Each centroid covers an interval, and takes
 * either all the values in it or none: none if it would grow too heavy, or is exact and they differ
 * from it. Returns the rejected values, mostly the tails, in an array that the next call reuses.
 */
export const absorb = absorber();

/** The arrays live in a closure for the reason given in `sort.ts`. */
function absorber(): Absorber {
  const capacity = 32_768;
  const cellsPerCentroid = 8;

  const means = new Float64Array(capacity);
  /** The upper bound of each centroid's interval. The last is NaN, so no value is at or above it. */
  const bounds = new Float64Array(capacity);
  const counts = new Int32Array(capacity);
  const offsets = new Float64Array(capacity);
  /** 1 for a centroid with a value that is not its mean. */
  const varies = new Uint8Array(capacity);
  const rejects = new Uint8Array(capacity);
  const assigned = new Uint16Array(capacity);
  /** For each cell of a grid over the values, the first centroid whose interval overlaps it. */
  const firstInCell = new Uint16Array(cellsPerCentroid * capacity + 2);
  const float = new Float32Array(1);
  const bits = new Int32Array(float.buffer);
  /** The indexes of values whose cell overlaps too many centroids to place them at once. */
  const unplaced = new Uint16Array(capacity);
  const grid = { origin: 0.5, firstKey: 0, shift: 0, lastCell: 0 };
  const leftOver = new Float64Array(capacity);

  /** A cheap logarithm: the float's bits, shifted to fit a browser's 31-bit small integers. */
  const keyOf = (distance: number): number => {
    float[0] = distance;
    return bits[0] >> 2;
  };

  const cellOf = (key: number, firstKey: number, shift: number, lastCell: number): number => {
    const cell = key < firstKey ? 0 : (key - firstKey) >> shift;
    return cell > lastCell ? lastCell : cell;
  };

  /** The grid leaves out the outermost values, so that an outlier cannot stretch it. */
  const buildGrid = (list: CentroidList): void => {
    const { length, weights } = list;
    means.set(list.means.subarray(0, length));
    for (let i = 0; i + 1 < length; i++) {
      const end = interpolate(means[i], means[i + 1], weights[i] / (weights[i] + weights[i + 1]));
      bounds[i] = end > means[i] ? end : means[i + 1];
    }
    bounds[length - 1] = NaN;
    const low = means[list.indexAt(0.002)];
    const origin = Number.isFinite(low) ? low : 0;
    const firstKey = Math.max(0, keyOf(bounds[list.indexAt(0.01)] - origin));
    const span = Math.max(0, keyOf(means[list.indexAt(0.998)] - origin) - firstKey);
    const shift = 32 - Math.clz32(span / (cellsPerCentroid * length));
    const lastCell = span >> shift;
    Object.assign(grid, { origin, firstKey, shift, lastCell });

    firstInCell.fill(0, 0, lastCell + 2);
    for (let i = 0; i + 1 < length; i++) {
      firstInCell[cellOf(keyOf(bounds[i] - origin), firstKey, shift, lastCell) + 1]++;
    }
    for (let cell = 1, ended = 0; cell <= lastCell + 1; cell++)
      firstInCell[cell] = ended += firstInCell[cell];
  };

  /** Returns how many are left unplaced. A search in this loop, however rare, would slow it by half. */
  const placeValues = (values: Float64Array, length: number): number => {
    // These conversions let V8 settle the types before the loop, not in every turn of it.
    const origin = +grid.origin;
    const firstKey = grid.firstKey | 0;
    const shift = grid.shift | 0;
    const lastCell = grid.lastCell | 0;
    let unplacedCount = 0;
    for (let i = 0; i < length; i++) {
      const value = values[i];
      const first = firstInCell[cellOf(keyOf(value - origin), firstKey, shift, lastCell)];
      // Most cells hold at most one bound. Stepping over it by arithmetic avoids a branch.
      const centroid = (first + +(value >= bounds[first])) | 0;
      assigned[i] = centroid;
      if (value >= bounds[centroid]) unplaced[unplacedCount++] = i;
    }
    return unplacedCount;
  };

  const searchUnplaced = (values: Float64Array, unplacedCount: number): void => {
    const { origin, firstKey, shift, lastCell } = grid;
    for (let next = 0; next < unplacedCount; next++) {
      const i = unplaced[next];
      let low = assigned[i] + 1;
      let high = firstInCell[cellOf(keyOf(values[i] - origin), firstKey, shift, lastCell) + 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (values[i] >= bounds[middle]) low = middle + 1;
        else high = middle;
      }
      assigned[i] = low;
    }
  };

  /** Separate from `placeValues`, where each value would stall until the last one's sums were stored. */
  const tally = (values: Float64Array, length: number): void => {
    for (let i = 0; i < length; i++) {
      const centroid = assigned[i];
      counts[centroid]++;
      offsets[centroid] += values[i] - means[centroid];
    }
  };

  /** Offsets that add up to 0 nearly always mean a repeated value, but they may have cancelled out. */
  const checkRepeats = (list: CentroidList, values: Float64Array, length: number): void => {
    let inDoubt = false;
    for (let i = 0; i < list.length; i++) {
      varies[i] = +(offsets[i] !== 0);
      inDoubt ||= list.exact[i] === 1 && counts[i] > 1 && offsets[i] === 0;
    }
    if (!inDoubt) return;
    for (let i = 0; i < length; i++) if (values[i] !== means[assigned[i]]) varies[assigned[i]] = 1;
  };

  /** Updates each centroid that can take its values, and returns how many were taken. */
  const updateCentroids = (list: CentroidList, length: number, compression: number): number => {
    const { weights, exact } = list;
    const total = list.count + length;
    // A centroid may grow to twice the limit that `cluster` sets.
    const step = (2 * Math.PI) / (workingResolution * compression);
    // This many values in one interval may be one repeated value, which must stay exact.
    const tieThreshold = heavyTieWeight(Math.max(4096, length), compression) / 2;
    let taken = 0;
    for (let i = 0, before = 0; i < list.length; i++) {
      const weight = weights[i] + counts[i];
      const mean = means[i] + offsets[i] / weight;
      const middle = before + weight / 2;
      const fits = exact[i]
        ? !varies[i]
        : counts[i] < tieThreshold &&
          weight * weight <= step * step * middle * (total - middle) &&
          mean >= bounds[i - 1] &&
          mean < bounds[i];
      rejects[i] = fits ? 0 : 1;
      before += weight;
      if (!fits) continue;
      list.means[i] = mean;
      weights[i] = weight;
      taken += counts[i];
    }
    return taken;
  };

  const gatherRejected = (values: Float64Array, length: number): void => {
    for (let i = 0, at = 0; i < length; i++) if (rejects[assigned[i]]) leftOver[at++] = values[i];
  };

  return (list, buffered, compression) => {
    const { values, length } = buffered;
    const isWorthIt = list.length > 0 && length >= list.length;
    if (!isWorthIt || length > capacity) return buffered;
    buildGrid(list);
    counts.fill(0, 0, list.length);
    offsets.fill(0, 0, list.length);
    searchUnplaced(values, placeValues(values, length));
    tally(values, length);
    checkRepeats(list, values, length);
    const taken = updateCentroids(list, length, compression);
    list.count += taken;
    if (taken < length) gatherRejected(values, length);
    return { values: leftOver, length: length - taken };
  };
}
