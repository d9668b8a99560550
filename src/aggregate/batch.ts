/** One argument's values for the rows of a batch. */
export type BatchColumn =
  /** `valid` has a byte for each row, 0 for NULL. It is absent when no row is NULL. */
  | { kind: "numbers"; values: Float64Array; valid?: Uint8Array }
  /** Text, booleans, bigints, Dates, bytes, arrays, plain objects and nulls. */
  | { kind: "values"; values: unknown[] };

/** Filling new memory is a large part of a scan's cost, so these are no wider than they need be. */
export type GroupNumbers = Uint8Array | Uint16Array | Int32Array;

/** Consecutive rows of one partition, column by column. */
export interface FoldBatch {
  length: number;
  /** Each row's group, numbered from 0. The fold never sees the keys themselves. */
  groups: GroupNumbers;
  columns: BatchColumn[];
  /** The whole partition comes in the order of its groups, so those before this batch are done. */
  sorted?: true;
}
