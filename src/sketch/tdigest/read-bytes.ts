/** Reads the four layouts of `com.tdunning:t-digest` 3.2 and 3.3, which docs/digests.md describes. */
import { centroidsOf, pairsOf, type StoredCentroids } from "./stored.ts";

export type StoredLayout = "AVL verbose" | "Merging verbose" | "AVL small" | "Merging small";

export interface ReadDigest {
  layout: StoredLayout;
  compression: number;
  count: number;
  stored: StoredCentroids;
}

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

/** Whether the bytes are a t-digest. Most other bytes are rejected by their first three. */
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

export function readBytes(bytes: Uint8Array): ReadDigest {
  if (!ArrayBuffer.isView(bytes)) {
    throw new TypeError("A digest is read from bytes: a Uint8Array, or a BLOB in SQL.");
  }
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
  const pairs = bodyReaders[layout](view);
  const count = checkedCount(pairs, min, max, layout.endsWith("small") ? 1e-3 : 1e-9);
  return { layout, compression, count, stored: { min, max, pairs: inOrder(pairs, min, max) } };
}

/** The bytes do not name their class, so the layout is the one in which they are valid. */
function layoutOf(view: DataView): StoredLayout {
  const tag = view.getInt32(0);
  if (tag === 1) return looksMergingVerbose(view) ? "Merging verbose" : "AVL verbose";
  if (tag !== 2) throw new NotADigest(`they start with the tag ${tag}, not 1 or 2`);
  if (view.getUint16(28) !== 0) return "Merging small";
  if (view.byteLength >= 32 && view.getInt32(28) !== 0) return "AVL small";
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

const bodyReaders: Record<StoredLayout, (view: DataView) => number[]> = {
  "AVL verbose"(view) {
    const length = lengthOf(view, 12);
    const pairs = new Array<number>(2 * length);
    for (let i = 0; i < length; i++) {
      pairs[2 * i] = view.getFloat64(32 + 8 * i);
      pairs[2 * i + 1] = view.getInt32(32 + 8 * length + 4 * i);
    }
    return pairs;
  },
  "Merging verbose"(view) {
    const pairs = new Array<number>(2 * lengthOf(view, 16));
    for (let at = 0; at < pairs.length; at += 2) {
      pairs[at] = view.getFloat64(40 + 8 * at);
      pairs[at + 1] = view.getFloat64(32 + 8 * at);
    }
    return pairs;
  },
  "AVL small"(view) {
    const length = lengthOf(view, 5);
    const nextWeight = varints(view, 32 + 4 * length);
    const pairs = new Array<number>(2 * length);
    for (let i = 0, mean = 0; i < length; i++) {
      pairs[2 * i] = mean += view.getFloat32(32 + 4 * i);
      pairs[2 * i + 1] = nextWeight();
    }
    return pairs;
  },
  "Merging small"(view) {
    const pairs = new Array<number>(2 * lengthOf(view, 8, 30));
    for (let at = 0; at < pairs.length; at += 2) {
      pairs[at] = view.getFloat32(34 + 4 * at);
      pairs[at + 1] = view.getFloat32(30 + 4 * at);
    }
    return pairs;
  },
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

/** Validates and counts. `rounding` is how far outside the min and max a mean may lie, relatively. */
function checkedCount(pairs: number[], min: number, max: number, rounding: number): number {
  if (pairs.length > 0 && !(min <= max)) {
    throw new NotADigest(`the min is ${min} and the max ${max}`);
  }
  const slack = rounding * Math.max(Math.abs(min), Math.abs(max), 1e-35);
  let count = 0;
  for (let at = 0; at < pairs.length; at += 2) {
    const mean = pairs[at];
    const weight = pairs[at + 1];
    if (Number.isNaN(mean)) throw new NotADigest("a centroid's mean is not a number");
    if (mean < min - slack || mean > max + slack) {
      throw new NotADigest(`a centroid at ${mean} lies outside the min ${min} and the max ${max}`);
    }
    if (!Number.isInteger(weight) || weight < 1) {
      throw new NotADigest(`a centroid weighs ${weight}, which is not a count`);
    }
    count += weight;
  }
  if (count > Number.MAX_SAFE_INTEGER) throw new NotADigest(`they claim ${count} values`);
  return count;
}

/** Restores infinite means, and sorts means that Java's rounding has put out of order. */
function inOrder(pairs: number[], min: number, max: number): number[] {
  let ascending = true;
  for (let at = 0; at < pairs.length; at += 2) {
    pairs[at] = withInfinity(pairs[at], min, max);
    if (at > 0 && pairs[at] < pairs[at - 2]) ascending = false;
  }
  return ascending ? pairs : pairsOf(centroidsOf(pairs).sort((a, b) => a.mean - b.mean));
}

/** Our writer stores an infinite mean as the largest finite number, under an infinite min or max. */
function withInfinity(mean: number, min: number, max: number): number {
  if (mean === Number.MAX_VALUE && max === Infinity) return max;
  return mean === -Number.MAX_VALUE && min === -Infinity ? min : mean;
}
