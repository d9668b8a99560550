import { clamp } from "../../values/clamp.ts";
import type { Centroid, Sketch } from "../sketch.ts";
import { releaseBuffer, growBuffer, noBuffer } from "./buffers.ts";
import type { CentroidList } from "./centroid-list.ts";
import { mergeLists, unpack, prepareMerge, toSummary, toWorking, withBuffered } from "./combine.ts";
import { compressToLimit, workingResolution } from "./compress.ts";
import { cdfOf, quantileOf } from "./quantile-rule.ts";
import { readBytes } from "./read-bytes.ts";
import { centroidsOf, noCentroids, type StoredCentroids, toStored } from "./stored.ts";
import { type DigestLayout, largestJavaInt, writeBytes } from "./write-bytes.ts";

export type { Centroid, DigestLayout };
export { isDigest } from "./read-bytes.ts";

export const defaultCompression = 100;
export const minCompression = 1;
export const maxCompression = 100_000;

/** The buffer is compressed when it has as many values as the centroids hold, within these bounds. */
const shortestBuffer = 4096;
const longestBuffer = 32_768;
/** An exact digest of up to this many values is merged by adding them. */
const fewValues = 1024;

/** Compresses a digest to what its bytes hold, and returns its buffer to the pool. Not public. */
export let compactDigest: (digest: TDigest) => void;

/**
 * A t-digest: a small, mergeable summary of numbers that estimates their quantiles, most closely in
 * the tails. It is exact while it holds no more than `compression` distinct values. Its answers
 * depend only on what was added and merged, and in which order; asking never changes it.
 */
export class TDigest implements Sketch {
  #compression: number;
  /** The values compressed so far, at a finer resolution than the summary. */
  #working = noCentroids;
  /** Values not yet compressed: the first `#buffered` of `#buffer`, and all of `#weighted`. */
  #buffer = noBuffer;
  #buffered = 0;
  #weighted: Map<number, number> | undefined;
  /** The count of `#working` and `#weighted`. */
  #unbuffered = 0;
  /** The centroids for answers and bytes. Every change raises the count, so that tells if it is stale. */
  #summary = noCentroids;
  #summaryCount = 0;

  static {
    compactDigest = (digest) => {
      digest.#working = digest.#summarize();
      digest.#unbuffered = digest.count;
      digest.#buffered = 0;
      digest.#weighted = undefined;
      releaseBuffer(digest.#buffer);
      digest.#buffer = noBuffer;
    };
  }

  /** A higher `compression` is more accurate and larger: up to 2 × compression + 10 centroids. */
  constructor(compression: number = defaultCompression) {
    if (!(compression >= minCompression && compression <= maxCompression)) {
      throw new RangeError(
        `A digest's compression must be from ${minCompression} to ${maxCompression}, not ${compression}.`,
      );
    }
    this.#compression = Number(compression);
  }

  /** Reads any layout of Java's `com.tdunning:t-digest`. Throws if the bytes are not a digest. */
  static fromBytes(bytes: Uint8Array): TDigest {
    const { compression, count, stored } = readBytes(bytes);
    const digest = new TDigest(clamp(compression, minCompression, maxCompression));
    digest.#working = digest.#summary = stored;
    digest.#unbuffered = digest.#summaryCount = count;
    return digest;
  }

  get compression(): number {
    return this.#compression;
  }

  /** How many values it holds. */
  get count(): number {
    return this.#unbuffered + this.#buffered;
  }

  /** The smallest value, exactly. NaN when the digest is empty. */
  get min(): number {
    return this.quantile(0);
  }

  /** The largest value, exactly. NaN when the digest is empty. */
  get max(): number {
    return this.quantile(1);
  }

  /** In ascending order, as in the bytes. Two neighbours with one mean are a repeated value. */
  get centroids(): Centroid[] {
    return centroidsOf(this.#summarize().pairs);
  }

  /** Whether it still holds every value, so that its answers are not estimates. */
  get isExact(): boolean {
    return unpack(this.#summarize()).isExact;
  }

  /** Adds a value, `weight` times. NaN is skipped. */
  add(value: number, weight: number = 1): this {
    if (typeof value !== "number") throw notANumber(value);
    if (weight !== 1) return this.#addWeighted(value, weight);
    if (Number.isNaN(value)) return this;
    if (this.#buffered === this.#buffer.length) this.#makeRoom(1);
    this.#buffer[this.#buffered++] = value;
    return this;
  }

  /** Adds the values from `start` up to `end`, just as `add` would one by one. */
  addAll(values: ArrayLike<number>, start: number = 0, end: number = values.length): this {
    const inRange = start >= 0 && end >= start && end <= values.length;
    const run = values instanceof Float64Array && inRange ? values.subarray(start, end) : undefined;
    if (run?.length === end - start && !run.includes(NaN)) return this.#addRun(run);
    for (let i = start; i < end; i++) this.add(values[i]);
    return this;
  }

  /**
   * Adds all that `other` holds to this digest, and leaves `other` as it is. The result has the
   * lower of the two compressions; an empty digest's is ignored.
   */
  merge(other: TDigest): this {
    if (!(other instanceof TDigest)) {
      throw new TypeError(
        "A digest merges with another TDigest. Read bytes with TDigest.fromBytes.",
      );
    }
    if (other.count === 0) return this;
    if (this.count === 0) {
      this.#compression = other.#compression;
      this.#working = other.#summarize();
      this.#unbuffered = other.count;
      return this;
    }
    this.#checkCount(other.count);
    const compression = Math.min(this.#compression, other.#compression);
    const theirs = prepareMerge(other.#allCentroids(), compression);
    if (theirs.count <= fewValues && compression === this.#compression && theirs.isExact) {
      for (let i = 0; i < theirs.length; i++) {
        for (let copies = theirs.weights[i]; copies > 0; copies--) this.add(theirs.means[i]);
      }
      return this;
    }
    const both = mergeLists(this.#allCentroids(), theirs, compression);
    this.#compression = compression;
    this.#flush(both);
    releaseBuffer(this.#buffer);
    this.#buffer = noBuffer;
    return this;
  }

  /**
   * The value at `q`, from 0 to 1, interpolated at rank q(N − 1) like SQL's `percentile`. NaN when
   * the digest is empty.
   */
  quantile(q: number): number {
    if (typeof q !== "number" || !(q >= 0 && q <= 1)) {
      throw new RangeError(`A quantile must be from 0 to 1, not ${q}. The 90th percentile is 0.9.`);
    }
    return quantileOf(unpack(this.#summarize()), q);
  }

  /** The share of the values at or below `x`. NaN when the digest is empty. */
  cdf(x: number): number {
    if (typeof x !== "number") throw notANumber(x);
    return cdfOf(unpack(this.#summarize()), x);
  }

  /**
   * Bytes for Java's `AVLTreeDigest.fromBytes`, or with `"merging"` for `MergingDigest.fromBytes`.
   * A count above 2³¹ − 1 is always written for `MergingDigest`, as only that class can hold it.
   */
  toBytes(layout: DigestLayout = "avl"): Uint8Array {
    if (layout !== "avl" && layout !== "merging") {
      throw new RangeError(`A digest's layout is "avl" or "merging", not "${layout}".`);
    }
    // Bytes from Java may hold more centroids than we write, or lack those for the min and the max.
    const stored =
      this.#summaryCount === this.count
        ? toStored(compressToLimit(unpack(this.#summary), this.#compression))
        : this.#summarize();
    return writeBytes(stored, this.#compression, this.count > largestJavaInt ? "merging" : layout);
  }

  #addRun(run: Float64Array): this {
    for (let at = 0; at < run.length;) {
      if (this.#buffered === this.#buffer.length) this.#makeRoom(run.length - at);
      const count = Math.min(run.length - at, this.#buffer.length - this.#buffered);
      this.#buffer.set(count === run.length ? run : run.subarray(at, at + count), this.#buffered);
      this.#buffered += count;
      at += count;
    }
    return this;
  }

  #addWeighted(value: number, weight: number): this {
    if (!Number.isInteger(weight) || weight < 0) {
      throw new RangeError(
        `A weight is a count, so it must be a whole number from 0 up, not ${weight}. ` +
          `Scale fractional weights up and round them.`,
      );
    }
    if (weight === 0 || Number.isNaN(value)) return this;
    this.#checkCount(weight);
    this.#unbuffered += weight;
    this.#weighted ??= new Map();
    this.#weighted.set(value, (this.#weighted.get(value) ?? 0) + weight);
    if (this.#weighted.size >= this.#bufferLimit()) this.#flush(this.#allCentroids());
    return this;
  }

  #checkCount(weight: number): void {
    if (this.count + weight > Number.MAX_SAFE_INTEGER) {
      throw new RangeError("A digest cannot count beyond 2^53 values. Scale the weights down.");
    }
  }

  #bufferLimit(): number {
    const fitting = clamp(this.#unbuffered, shortestBuffer, longestBuffer);
    return Math.max(fitting, Math.ceil(5 * workingResolution * this.#compression));
  }

  /** Called when the buffer is full, with the number of values that are to come. */
  #makeRoom(coming: number): void {
    const [count, most] = [this.#buffered, this.#bufferLimit()];
    if (count >= most) this.#flush(this.#allCentroids());
    else this.#buffer = growBuffer(this.#buffer, count, count + coming, most);
  }

  #allCentroids(): CentroidList {
    const waiting = { values: this.#buffer, length: this.#buffered };
    return withBuffered(this.#working, waiting, this.#weighted, this.#compression);
  }

  /** Compresses a list of all the digest's values into `#working`, and empties the buffer. */
  #flush(list: CentroidList): void {
    this.#working = toWorking(list, this.#compression);
    this.#unbuffered = list.count;
    this.#buffered = 0;
    this.#weighted = undefined;
  }

  #summarize(): StoredCentroids {
    if (this.#summaryCount !== this.count) {
      this.#summary = toSummary(this.#allCentroids(), this.#compression);
      this.#summaryCount = this.count;
    }
    return this.#summary;
  }
}

function notANumber(value: unknown): TypeError {
  const kind = value === null ? "null" : typeof value;
  return new TypeError(`A digest takes numbers, and this is of type ${kind}. Convert it first.`);
}
