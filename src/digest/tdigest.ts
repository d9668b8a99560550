import { type Centroid, CentroidList, union, unionWithValues } from "./centroid-list.ts";
import { cluster, fit, heavyTieWeight } from "./compress.ts";
import { clamp } from "./interpolate.ts";
import { cdfOf, quantileOf } from "./quantile-rule.ts";
import { readBytes } from "./read-bytes.ts";
import { refine } from "./refine.ts";
import { sortValues } from "./sort.ts";
import { fromStored, toStored } from "./stored.ts";
import { type DigestLayout, largestJavaInt, writeBytes } from "./write-bytes.ts";

export type { Centroid, DigestLayout };
export { isDigest } from "./read-bytes.ts";

export const defaultCompression = 100;
export const minCompression = 10;
export const maxCompression = 100_000;

/** While it is being built, a digest keeps this many centroids for each unit of compression. */
const workingResolution = 8;
const shortestBuffer = 4096;

const noCentroids = new CentroidList();
const scratch = new CentroidList();
const firstScratch = new CentroidList();
const secondScratch = new CentroidList();

/**
 * A t-digest: a small, mergeable summary of numbers that estimates their quantiles, most closely in
 * the tails. It is exact while it holds no more than `compression` distinct values. Its answers
 * depend only on what was added and merged, and in which order; asking never changes it.
 */
export class TDigest {
  #compression: number;
  #count = 0;
  /** What has been folded in so far, at a finer resolution than the digest shows. */
  #working = noCentroids;
  /** Values waiting to be folded in: the first `#buffered` of `#buffer`, and all of `#weighted`. */
  #buffer: number[] = [];
  #buffered = 0;
  #weighted: Map<number, number> | undefined;
  /** What answers come from, kept until the digest changes. */
  #summary: CentroidList | undefined;
  /** The centroids as they were in the bytes, kept until the digest changes. */
  #asRead: readonly Centroid[] | undefined;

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
    const stored = readBytes(bytes);
    const digest = new TDigest(clamp(stored.compression, minCompression, maxCompression));
    digest.#working = digest.#summary = fromStored(stored);
    digest.#count = digest.#working.count;
    digest.#asRead = stored.centroids;
    return digest;
  }

  get compression(): number {
    return this.#compression;
  }

  /** How many values it holds. */
  get count(): number {
    return this.#count;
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
    return [...(this.#asRead ?? toStored(this.#summarize(), this.#compression).centroids)];
  }

  /** Whether it still holds every value, so that its answers are not estimates. */
  get isExact(): boolean {
    const { exact, length } = this.#summarize();
    return exact.every((isExact, i) => isExact || i >= length);
  }

  /** Adds a value, `weight` times. NaN is skipped. */
  add(value: number, weight: number = 1): this {
    if (typeof value !== "number") throw notANumber(value);
    if (weight !== 1) return this.#addWeighted(value, weight);
    if (Number.isNaN(value)) return this;
    this.#summary = this.#asRead = undefined;
    this.#count += 1;
    // Adding 0 turns −0 into 0, so that equal data gives equal bytes.
    this.#buffer[this.#buffered++] = value + 0;
    if (this.#buffered >= shortestBuffer && this.#isFull(this.#buffered)) this.#flush();
    return this;
  }

  /** Adds the values from `start` up to `end`, just as `add` would one by one. */
  addAll(values: ArrayLike<number>, start: number = 0, end: number = values.length): this {
    for (let i = start; i < end; i++) this.add(values[i]);
    return this;
  }

  /**
   * Adds all that `other` holds to this digest, and leaves `other` as it is. The result has the
   * lower of the two compressions; an empty digest has no say.
   */
  merge(other: TDigest): this {
    if (!(other instanceof TDigest)) {
      throw new TypeError(
        "A digest merges with another TDigest. Read bytes with TDigest.fromBytes.",
      );
    }
    if (other.#count === 0) return this;
    const incoming = other.#summarize();
    this.#flush();
    this.#compression =
      this.#count === 0 ? other.#compression : Math.min(this.#compression, other.#compression);
    this.#grow(incoming.count);
    if (this.#working.length === 0) {
      this.#keep(incoming);
    } else {
      const resolution = workingResolution * this.#compression;
      const ours = refine(this.#working, resolution, firstScratch);
      this.#keep(union(ours, refine(incoming, resolution, secondScratch), scratch));
    }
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
    return quantileOf(this.#summarize(), q);
  }

  /** The share of the values at or below `x`. NaN when the digest is empty. */
  cdf(x: number): number {
    if (typeof x !== "number") throw notANumber(x);
    return cdfOf(this.#summarize(), x);
  }

  /**
   * Bytes for Java's `AVLTreeDigest.fromBytes`, or with `"merging"` for `MergingDigest.fromBytes`.
   * A count above 2³¹ − 1 is always written for `MergingDigest`, as only that class can hold it.
   */
  toBytes(layout: DigestLayout = "avl"): Uint8Array {
    if (layout !== "avl" && layout !== "merging") {
      throw new RangeError(`A digest's layout is "avl" or "merging", not "${layout}".`);
    }
    const stored = toStored(fit(this.#summarize(), this.#compression), this.#compression);
    return writeBytes(stored, this.#count > largestJavaInt ? "merging" : layout);
  }

  #addWeighted(value: number, weight: number): this {
    if (!Number.isInteger(weight) || weight < 0) {
      throw new RangeError(
        `A weight is a count, so it must be a whole number from 0 up, not ${weight}. ` +
          `Scale fractional weights up and round them.`,
      );
    }
    if (weight === 0 || Number.isNaN(value)) return this;
    this.#grow(weight);
    this.#weighted ??= new Map();
    this.#weighted.set(value, (this.#weighted.get(value) ?? 0) + weight);
    if (this.#isFull(this.#weighted.size)) this.#flush();
    return this;
  }

  #grow(weight: number): void {
    if (this.#count + weight > Number.MAX_SAFE_INTEGER) {
      throw new RangeError("A digest cannot count beyond 2^53 values. Scale the weights down.");
    }
    this.#summary = this.#asRead = undefined;
    this.#count += weight;
  }

  #isFull(waiting: number): boolean {
    return waiting >= Math.max(shortestBuffer, 2 * workingResolution * this.#compression);
  }

  #flush(): void {
    if (this.#count === this.#working.count) return;
    this.#keep(this.#everything(scratch));
    this.#buffered = 0;
    this.#weighted = undefined;
  }

  /** Fills `target` with the working centroids and the waiting values. */
  #everything(target: CentroidList): CentroidList {
    let list = this.#working;
    if (this.#weighted) {
      const pairs = new CentroidList();
      for (const [value, weight] of [...this.#weighted].sort(([a], [b]) => a - b)) {
        pairs.push(value, weight, true);
      }
      list = union(list, pairs, firstScratch);
    }
    return unionWithValues(list, sortValues(this.#buffer, this.#buffered), this.#buffered, target);
  }

  /** Makes a scratch list the working one, clustered if it has grown too long. */
  #keep(list: CentroidList): void {
    const resolution = workingResolution * this.#compression;
    const target = this.#working === noCentroids ? new CentroidList() : this.#working;
    this.#working =
      list.length > 2 * resolution
        ? cluster(list, resolution, heavyTieWeight(list.count, this.#compression), target)
        : union(list, noCentroids, target);
  }

  #summarize(): CentroidList {
    if (!this.#summary) {
      const all = this.#count === this.#working.count ? this.#working : this.#everything(scratch);
      const fitted = fit(all, this.#compression);
      this.#summary = fitted === scratch ? union(scratch, noCentroids, new CentroidList()) : fitted;
    }
    return this.#summary;
  }
}

function notANumber(value: unknown): TypeError {
  const kind = value === null ? "null" : typeof value;
  return new TypeError(`A digest takes numbers, and this is of type ${kind}. Convert it first.`);
}
