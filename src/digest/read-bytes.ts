/** Reads the four layouts of `com.tdunning:t-digest` 3.2 and 3.3, which docs/digests.md describes. */
import type { Centroid } from "./centroid-list.ts";
import type { StoredDigest } from "./stored.ts";

export type StoredLayout = "AVL verbose" | "Merging verbose" | "AVL small" | "Merging small";

const shortestHeader = 30;
const smallestNormal = 2 ** -1022;

class NotADigest extends Error {
  constructor(reason: string) {
    super(
      `These bytes are not a t-digest: ${reason}. Digests come from tdigest_build, or from ` +
        `asBytes or asSmallBytes in Java's t-digest library.`,
    );
  }
}

/** Whether the bytes are a t-digest. Most other bytes are turned away by their first four. */
export function isDigest(bytes: Uint8Array): boolean {
  if (bytes.length < shortestHeader || (bytes[0] | bytes[1] | bytes[2]) !== 0) return false;
  try {
    readBytes(bytes);
    return true;
  } catch (error) {
    if (error instanceof NotADigest) return false;
    throw error;
  }
}

export function readBytes(bytes: Uint8Array): StoredDigest & { layout: StoredLayout } {
  if (bytes.length < shortestHeader) {
    throw new NotADigest(`there are ${bytes.length}, and the shortest has ${shortestHeader}`);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const layout = layoutOf(view);
  const compression = layout === "Merging small" ? view.getFloat32(20) : view.getFloat64(20);
  if (!(compression > 0 && compression < Infinity)) {
    throw new NotADigest(`the compression is ${compression}`);
  }
  const min = view.getFloat64(4);
  const max = view.getFloat64(12);
  const centroids = checked(bodyReaders[layout](view), min, max);
  return { layout, compression, min, max, centroids };
}

/** The bytes do not name their class, so it is told from what would make sense. */
function layoutOf(view: DataView): StoredLayout {
  const tag = view.getInt32(0);
  if (tag === 1) return looksMergingVerbose(view) ? "Merging verbose" : "AVL verbose";
  if (tag !== 2) throw new NotADigest(`they start with the tag ${tag}, not 1 or 2`);
  if (view.byteLength < 32 || view.getUint16(28) !== 0) return "Merging small";
  if (view.getInt32(28) !== 0) return "AVL small";
  const spareCapacity = view.getUint16(24) - 2 * view.getFloat32(20);
  return spareCapacity >= 0 && spareCapacity <= 31 ? "Merging small" : "AVL small";
}

function looksMergingVerbose(view: DataView): boolean {
  const length = lengthOf(view, 12);
  if (length === 0 || view.byteLength < 32 + 16 * length) return false;
  for (let i = 0; i < length; i++) {
    const weight = view.getFloat64(32 + 16 * i);
    if (!(weight >= 1 && weight <= 2 ** 53)) return false;
  }
  if (length > 1) return true;
  const mean = withInfinity(view.getFloat64(40), view.getFloat64(4), view.getFloat64(12));
  const subnormal = mean !== 0 && Math.abs(mean) < smallestNormal;
  return mean >= view.getFloat64(4) && mean <= view.getFloat64(12) && !subnormal;
}

/** The number of centroids, checked against the bytes at hand before anything is allocated. */
function lengthOf(view: DataView, bytesEach: number, header: 30 | 32 = 32): number {
  if (view.byteLength < header) throw new NotADigest("they are cut short in the header");
  const length = header === 30 ? view.getInt16(28) : view.getInt32(28);
  if (length < 0) throw new NotADigest(`they claim ${length} centroids`);
  const needed = header + bytesEach * length;
  if (view.byteLength < needed) {
    throw new NotADigest(
      `they are cut short, as ${length} centroids take ${needed} bytes and there are ${view.byteLength}`,
    );
  }
  return length;
}

function collect(length: number, read: (index: number) => Centroid): Centroid[] {
  const centroids: Centroid[] = [];
  for (let i = 0; i < length; i++) centroids.push(read(i));
  return centroids;
}

const bodyReaders: Record<StoredLayout, (view: DataView) => Centroid[]> = {
  "AVL verbose"(view) {
    const length = lengthOf(view, 12);
    return collect(length, (i) => ({
      mean: view.getFloat64(32 + 8 * i),
      weight: view.getInt32(32 + 8 * length + 4 * i),
    }));
  },
  "Merging verbose": (view) =>
    collect(lengthOf(view, 16), (i) => ({
      mean: view.getFloat64(40 + 16 * i),
      weight: view.getFloat64(32 + 16 * i),
    })),
  "AVL small"(view) {
    const length = lengthOf(view, 5);
    const nextWeight = varints(view, 32 + 4 * length);
    let mean = 0;
    return collect(length, (i) => {
      mean += view.getFloat32(32 + 4 * i);
      return { mean, weight: nextWeight() };
    });
  },
  "Merging small": (view) =>
    collect(lengthOf(view, 8, 30), (i) => ({
      mean: view.getFloat32(34 + 8 * i),
      weight: view.getFloat32(30 + 8 * i),
    })),
};

function varints(view: DataView, offset: number): () => number {
  return () => {
    let value = 0;
    for (let group = 0; group < 5; group++) {
      if (offset >= view.byteLength) throw new NotADigest("they are cut short in the weights");
      const byte = view.getUint8(offset++);
      value += (byte & 0x7f) * 2 ** (7 * group);
      if (byte < 0x80) return value;
    }
    throw new NotADigest("a weight is longer than five bytes");
  };
}

/** Refuses what no library writes, restores infinite means, and mends the order after rounding. */
function checked(centroids: Centroid[], min: number, max: number): Centroid[] {
  if (centroids.length > 0 && !(min <= max)) {
    throw new NotADigest(`the min is ${min} and the max ${max}`);
  }
  let count = 0;
  let ascending = true;
  for (let i = 0; i < centroids.length; i++) {
    const { mean, weight } = centroids[i];
    if (Number.isNaN(mean)) throw new NotADigest("a centroid's mean is not a number");
    if (!Number.isInteger(weight) || weight < 1) {
      throw new NotADigest(`a centroid weighs ${weight}, which is not a count`);
    }
    const restored = withInfinity(mean, min, max);
    if (restored !== mean) centroids[i] = { mean: restored, weight };
    if (i > 0 && centroids[i].mean < centroids[i - 1].mean) ascending = false;
    count += weight;
  }
  if (count > Number.MAX_SAFE_INTEGER) throw new NotADigest(`they claim ${count} values`);
  return ascending ? centroids : centroids.sort((a, b) => a.mean - b.mean);
}

/** Our writer stores an infinite mean as the largest finite number, under an infinite min or max. */
function withInfinity(mean: number, min: number, max: number): number {
  if (mean === Number.MAX_VALUE && max === Infinity) return max;
  return mean === -Number.MAX_VALUE && min === -Infinity ? min : mean;
}
