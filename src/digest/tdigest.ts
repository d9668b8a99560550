import { absorb } from "./absorb.ts";
import { CentroidList, union, unionWithValues } from "./centroid-list.ts";
import { fit, thin, workingResolution } from "./compress.ts";
import { clamp } from "./interpolate.ts";
import { cdfOf, quantileOf } from "./quantile-rule.ts";
import { readBytes } from "./read-bytes.ts";
import { refine } from "./refine.ts";
import { sortValues } from "./sort.ts";
import { giveBack, takeBuffer } from "./spare-buffers.ts";
import {
  type Centroid,
  centroidsOf,
  fromStored,
  nothingStored,
  type Stored,
  toStored,
} from "./stored.ts";
import { type DigestLayout, largestJavaInt, writeBytes } from "./write-bytes.ts";

export type { Centroid, DigestLayout };
export { isDigest } from "./read-bytes.ts";

export const defaultCompression = 100;
export const minCompression = 1;
export const maxCompression = 100_000;

/** Values wait until there are as many as the digest holds already, within these bounds. */
const shortestBuffer = 4096;
const longestBuffer = 32_768;
/** An exact digest of up to this many values is merged by adding them. */
const fewValues = 1024;

const noValues = new Float64Array(0);
const [first, second, third, fourth, incoming] = Array.from(
  { length: 5 },
  () => new CentroidList(),
);

/** Lets later digests have this one's memory. It must not be used again, so this is not public. */
export let discardDigest: (digest: TDigest) => void;

/**
 * A t-digest: a small, mergeable summary of numbers that estimates their quantiles, most closely in
 * the tails. It is exact while it holds no more than `compression` distinct values. Its answers
 * depend only on what was added and merged, and in which order; asking never changes it.
 */
export class TDigest {
  #compression: number;
  /** What has been folded in so far, at a finer resolution than the digest shows. */
  #working = nothingStored;
  /** Values waiting to be folded in: the first `#buffered` of `#buffer`, and all of `#weighted`. */
  #buffer = noValues;
  #buffered = 0;
  #weighted: Map<number, number> | undefined;
  /** The count of `#working` and `#weighted`. */
  #settled = 0;
  /** What answers and bytes come from, kept until the digest changes. */
  #summary: Stored | undefined;

  static {
    discardDigest = (digest) => {
      giveBack(digest.#buffer);
      digest.#buffer = noValues;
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
    digest.#settled = count;
    return digest;
  }

  get compression(): number {
    return this.#compression;
  }

  /** How many values it holds. */
  get count(): number {
    return this.#settled + this.#buffered;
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
    return opened(this.#summarize()).isExact;
  }

  /** Adds a value, `weight` times. NaN is skipped. */
  add(value: number, weight: number = 1): this {
    if (typeof value !== "number") throw notANumber(value);
    if (weight !== 1) return this.#addWeighted(value, weight);
    if (Number.isNaN(value)) return this;
    this.#summary = undefined;
    if (this.#buffered === this.#buffer.length) this.#makeRoom();
    this.#buffer[this.#buffered++] = value;
    return this;
  }

  /** Adds the values from `start` up to `end`, just as `add` would one by one. */
  addAll(values: ArrayLike<number>, start: number = 0, end: number = values.length): this {
    for (let i = start; i < end;) {
      const room = Math.min(end - i, this.#buffer.length - this.#buffered);
      const copied = copyNumbers(values, i, room, this.#buffer, this.#buffered);
      if (copied > 0) this.#summary = undefined;
      this.#buffered += copied;
      i += copied;
      // `add` makes room, and deals with whatever is no number.
      if (i < end) this.add(values[i++]);
    }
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
    if (other.count === 0) return this;
    if (this.count === 0) {
      this.#compression = other.#compression;
      this.#working = other.#summarize();
      this.#summary = undefined;
      this.#settled = other.count;
      return this;
    }
    this.#checkCount(other.count);
    const compression = Math.min(this.#compression, other.#compression);
    const theirs = refine(other.#everything(), compression, incoming);
    if (theirs.count <= fewValues && compression === this.#compression && theirs.isExact) {
      for (let i = 0; i < theirs.length; i++) {
        for (let copies = theirs.weights[i]; copies > 0; copies--) this.add(theirs.means[i]);
      }
      return this;
    }
    this.#summary = undefined;
    const ours = refine(this.#everything(), compression, second);
    this.#compression = compression;
    this.#keep(union(ours, theirs, first));
    this.#buffer = noValues;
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
    return quantileOf(opened(this.#summarize()), q);
  }

  /** The share of the values at or below `x`. NaN when the digest is empty. */
  cdf(x: number): number {
    if (typeof x !== "number") throw notANumber(x);
    return cdfOf(opened(this.#summarize()), x);
  }

  /**
   * Bytes for Java's `AVLTreeDigest.fromBytes`, or with `"merging"` for `MergingDigest.fromBytes`.
   * A count above 2³¹ − 1 is always written for `MergingDigest`, as only that class can hold it.
   */
  toBytes(layout: DigestLayout = "avl"): Uint8Array {
    if (layout !== "avl" && layout !== "merging") {
      throw new RangeError(`A digest's layout is "avl" or "merging", not "${layout}".`);
    }
    // Bytes from Java may hold more centroids than we write, or hide the min and the max.
    const summary = this.#summary;
    const stored = summary ? toStored(fit(opened(summary), this.#compression)) : this.#fitted();
    return writeBytes(stored, this.#compression, this.count > largestJavaInt ? "merging" : layout);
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
    this.#summary = undefined;
    this.#settled += weight;
    this.#weighted ??= new Map();
    this.#weighted.set(value, (this.#weighted.get(value) ?? 0) + weight);
    if (this.#weighted.size >= this.#mostWaiting()) this.#keep(this.#everything());
    return this;
  }

  #checkCount(weight: number): void {
    if (this.count + weight > Number.MAX_SAFE_INTEGER) {
      throw new RangeError("A digest cannot count beyond 2^53 values. Scale the weights down.");
    }
  }

  #mostWaiting(): number {
    const fitting = clamp(this.#settled, shortestBuffer, longestBuffer);
    return Math.max(fitting, Math.ceil(5 * workingResolution * this.#compression));
  }

  #makeRoom(): void {
    const [full, most] = [this.#buffer, this.#mostWaiting()];
    if (full.length >= most) return this.#keep(this.#everything());
    // V8 makes a typed array of up to 64 bytes quickly and a larger one slowly, so it grows in leaps.
    this.#buffer = takeBuffer(clamp(4 * full.length, 8, most));
    if (full.length > 0) this.#buffer.set(full);
    giveBack(full);
  }

  /** The working centroids and the waiting values together, in the first scratch list. */
  #everything(): CentroidList {
    let list = fromStored(this.#working, second);
    if (this.#weighted) {
      third.reset(this.#weighted.size);
      for (const value of Float64Array.from(this.#weighted.keys()).sort()) {
        third.push(value, this.#weighted.get(value)!, 1);
      }
      list = union(list, third, fourth);
    }
    const waiting = { values: this.#buffer, length: this.#buffered };
    const { values, length } = absorb(list, waiting, this.#compression);
    return unionWithValues(list, sortValues(values, length), length, first);
  }

  /** Makes a list of all that the digest holds the working one, clustered if it is too long. */
  #keep(list: CentroidList): void {
    this.#working = toStored(thin(list, this.#compression, second));
    this.#settled = list.count;
    this.#buffered = 0;
    this.#weighted = undefined;
  }

  #fitted(): Stored {
    return toStored(fit(thin(this.#everything(), this.#compression, second), this.#compression));
  }

  #summarize(): Stored {
    return (this.#summary ??= this.#fitted());
  }
}

const lastOpened = { stored: nothingStored, list: new CentroidList() };

/** Stored centroids ready to answer from. A digest is usually asked several things in a row. */
function opened(stored: Stored): CentroidList {
  if (lastOpened.stored !== stored) fromStored((lastOpened.stored = stored), lastOpened.list);
  return lastOpened.list;
}

/** Copies up to `count` values, and tells how many came before the first that is no number. */
function copyNumbers(
  values: ArrayLike<number>,
  from: number,
  count: number,
  target: Float64Array,
  at: number,
): number {
  for (let i = 0; i < count; i++) {
    const value = values[from + i];
    if (typeof value !== "number" || Number.isNaN(value)) return i;
    target[at + i] = value;
  }
  return count;
}

function notANumber(value: unknown): TypeError {
  const kind = value === null ? "null" : typeof value;
  return new TypeError(`A digest takes numbers, and this is of type ${kind}. Convert it first.`);
}
