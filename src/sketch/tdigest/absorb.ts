import { interpolate } from "../interpolate.ts";
import type { CentroidList } from "./centroid-list.ts";
import { heavyTieWeight, workingResolution } from "./compress.ts";

/** The first `length` of `values`, none of them NaN. */
export interface Values {
  values: Float64Array;
  length: number;
}

type Absorber = (list: CentroidList, values: Values, compression: number) => Values;

/**
 * Adds each value to the centroid in whose stretch it falls, which takes no sorting. A centroid takes
 * all of its values or none: none if it would grow too heavy, or is exact and they differ from it.
 * The values that are left over, mostly the tails, come back in an array that the next call reuses.
 */
export const absorb = absorber();

/** The arrays live in a closure for the reason given in `sort.ts`. */
function absorber(): Absorber {
  const capacity = 32_768;
  const cellsPerCentroid = 8;

  const means = new Float64Array(capacity);
  /** Where each centroid's stretch ends. No value is at or above the last, which is NaN. */
  const ends = new Float64Array(capacity);
  const counts = new Int32Array(capacity);
  const offsets = new Float64Array(capacity);
  /** 1 for a centroid with a value that is not its mean. */
  const varies = new Uint8Array(capacity);
  const refuses = new Uint8Array(capacity);
  const homes = new Uint16Array(capacity);
  /** For each cell, the first centroid whose stretch reaches into it. */
  const guide = new Uint16Array(cellsPerCentroid * capacity + 2);
  const float = new Float32Array(1);
  const bits = new Int32Array(float.buffer);
  /** The indexes of values that the guide could not place. */
  const strays = new Uint16Array(capacity);
  const grid = { origin: 0.5, firstKey: 0, shift: 0, lastCell: 0 };
  const leftOver = new Float64Array(capacity);

  /** Rises roughly as the logarithm. The shift keeps it within a browser's 31-bit small integers. */
  const keyOf = (distance: number): number => {
    float[0] = distance;
    return bits[0] >> 2;
  };

  const cellOf = (key: number, firstKey: number, shift: number, lastCell: number): number => {
    const cell = key < firstKey ? 0 : (key - firstKey) >> shift;
    return cell > lastCell ? lastCell : cell;
  };

  /** The grid leaves out the outermost values, so that an outlier cannot stretch it. */
  const layOut = (list: CentroidList): void => {
    const { length, weights } = list;
    means.set(list.means.subarray(0, length));
    for (let i = 0; i + 1 < length; i++) {
      const end = interpolate(means[i], means[i + 1], weights[i] / (weights[i] + weights[i + 1]));
      ends[i] = end > means[i] ? end : means[i + 1];
    }
    ends[length - 1] = NaN;
    const low = means[list.indexAt(0.002)];
    const origin = Number.isFinite(low) ? low : 0;
    const firstKey = Math.max(0, keyOf(ends[list.indexAt(0.01)] - origin));
    const span = Math.max(0, keyOf(means[list.indexAt(0.998)] - origin) - firstKey);
    const shift = 32 - Math.clz32(span / (cellsPerCentroid * length));
    const lastCell = span >> shift;
    Object.assign(grid, { origin, firstKey, shift, lastCell });

    guide.fill(0, 0, lastCell + 2);
    for (let i = 0; i + 1 < length; i++) {
      guide[cellOf(keyOf(ends[i] - origin), firstKey, shift, lastCell) + 1]++;
    }
    for (let cell = 1, ended = 0; cell <= lastCell + 1; cell++) guide[cell] = ended += guide[cell];
  };

  /** Gives how many strays there are. A search in this loop, however rare, would slow it by half. */
  const findHomes = (values: Float64Array, length: number): number => {
    // These conversions let V8 settle the types before the loop, not in every turn of it.
    const origin = +grid.origin;
    const firstKey = grid.firstKey | 0;
    const shift = grid.shift | 0;
    const lastCell = grid.lastCell | 0;
    let strayCount = 0;
    for (let i = 0; i < length; i++) {
      const value = values[i];
      const first = guide[cellOf(keyOf(value - origin), firstKey, shift, lastCell)];
      // Most cells hold at most one end, and stepping over it by arithmetic cannot be mispredicted.
      const home = (first + +(value >= ends[first])) | 0;
      homes[i] = home;
      if (value >= ends[home]) strays[strayCount++] = i;
    }
    return strayCount;
  };

  const searchForStrays = (values: Float64Array, strayCount: number): void => {
    const { origin, firstKey, shift, lastCell } = grid;
    for (let stray = 0; stray < strayCount; stray++) {
      const i = strays[stray];
      let low = homes[i] + 1;
      let high = guide[cellOf(keyOf(values[i] - origin), firstKey, shift, lastCell) + 1];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (values[i] >= ends[middle]) low = middle + 1;
        else high = middle;
      }
      homes[i] = low;
    }
  };

  /** A loop of its own: in `findHomes`, each value would wait for the last one's sums to be stored. */
  const tally = (values: Float64Array, length: number): void => {
    for (let i = 0; i < length; i++) {
      const home = homes[i];
      counts[home]++;
      offsets[home] += values[i] - means[home];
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
    for (let i = 0; i < length; i++) if (values[i] !== means[homes[i]]) varies[homes[i]] = 1;
  };

  /** Gives how many values the centroids took. */
  const settle = (list: CentroidList, length: number, compression: number): number => {
    const { weights, exact } = list;
    const total = list.count + length;
    // A centroid may grow to twice the limit that `cluster` sets.
    const step = (2 * Math.PI) / (workingResolution * compression);
    // So many values in one centroid's stretch may be one repeated value.
    const crowd = heavyTieWeight(Math.max(4096, length), compression) / 2;
    let taken = 0;
    for (let i = 0, before = 0; i < list.length; i++) {
      const weight = weights[i] + counts[i];
      const mean = means[i] + offsets[i] / weight;
      const middle = before + weight / 2;
      const fits = exact[i]
        ? !varies[i]
        : counts[i] < crowd &&
          weight * weight <= step * step * middle * (total - middle) &&
          mean >= ends[i - 1] &&
          mean < ends[i];
      refuses[i] = fits ? 0 : 1;
      before += weight;
      if (!fits) continue;
      list.means[i] = mean;
      weights[i] = weight;
      taken += counts[i];
    }
    return taken;
  };

  const gatherRefused = (values: Float64Array, length: number): void => {
    for (let i = 0, at = 0; i < length; i++) if (refuses[homes[i]]) leftOver[at++] = values[i];
  };

  return (list, waiting, compression) => {
    const { values, length } = waiting;
    const isWorthIt = list.length > 0 && length >= list.length;
    if (!isWorthIt || length > capacity) return waiting;
    layOut(list);
    counts.fill(0, 0, list.length);
    offsets.fill(0, 0, list.length);
    searchForStrays(values, findHomes(values, length));
    tally(values, length);
    checkRepeats(list, values, length);
    const taken = settle(list, length, compression);
    list.count += taken;
    if (taken < length) gatherRefused(values, length);
    return { values: leftOver, length: length - taken };
  };
}
