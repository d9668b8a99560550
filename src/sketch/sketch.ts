/** A small, mergeable summary of numbers that estimates their quantiles. */
export interface Sketch {
  /** How many values it holds. */
  readonly count: number;
  /** Whether it still holds every value, so that its answers are not estimates. */
  readonly isExact: boolean;
  /** Adds a value `weight` times, a whole number from 0, in a time that does not grow with it. Skips NaN. */
  add(value: number, weight?: number): this;
  addAll(values: ArrayLike<number>): this;
  /** Adds all that another sketch of its kind holds, and leaves that one as it is. */
  merge(other: this): this;
  /** The value at `q`, from 0 to 1. NaN when the sketch is empty. */
  quantile(q: number): number;
  /** The share of the values at or below `x`. */
  cdf(x: number): number;
  toBytes(): Uint8Array;
}

/** `weight` values whose average is `mean`. */
export interface Centroid {
  readonly mean: number;
  readonly weight: number;
}

/** All that the rest of Foldbook knows of one kind of sketch. `kinds.ts` lists them. */
export interface SketchKind<S extends Sketch = Sketch> {
  /** The prefix of its SQL functions: `tdigest` gives `tdigest_build`, `tdigest_merge` and so on. */
  name: string;
  /** Its name in prose and labels, such as "t-digest". */
  label: string;
  /** What one of them is called in a sentence, such as "digest". */
  noun: string;
  /** The class of its live sketches. */
  type: abstract new (...args: never[]) => S;
  size: SizeSetting<S>;
  /** An empty sketch. Throws a RangeError, in words for the user, if the size is out of range. */
  create(size?: number): S;
  /** Whether `fromBytes` would accept these. It is asked of any BLOB, so it must refuse quickly. */
  recognizes(bytes: Uint8Array): boolean;
  /** Throws, in words for the user, if the bytes are not a sketch of this kind. */
  fromBytes(bytes: Uint8Array): S;
  /** How far apart in rank, as a share of the values, two sketches of the same values may answer. */
  rankTolerance(sketch: S): number;
  /** Frees a sketch's working memory once it has been encoded. It must still answer the same. */
  compact?(sketch: S): void;
  inside: SketchInside<S>;
}

/** The one number that trades a sketch's bytes against its accuracy. */
export interface SizeSetting<S> {
  /** Such as "compression". */
  name: string;
  default: number;
  /** What a slider offers and a budget's search tries, from the fewest bytes to the most. */
  steps: number[];
  of(sketch: S): number;
}

/** What the inspector shows of a sketch. */
export interface SketchInside<S> {
  /** What this kind calls its centroids, in the singular: "centroid", "bucket", "item". */
  noun: string;
  /** Its contents in ascending order. Neighbours with one mean are a repeated value. */
  centroids(sketch: S): Centroid[];
  /** The most that a centroid around `q` should weigh, with a sentence that says why. */
  weightLimit?: { at(sketch: S, q: number): number; note: string };
  /** Facts about the bytes beyond the count and the size setting, by their labels. */
  facts?(bytes: Uint8Array): Record<string, string>;
  /** The files that it can be saved as. Without this, there is one: its `toBytes`. */
  files?(sketch: S): SketchFile[];
}

export interface SketchFile {
  label: string;
  extension: string;
  /** Absent when the sketch does not fit this format. */
  bytes?: () => Uint8Array;
}
