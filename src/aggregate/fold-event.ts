/**
 * A step that the fold has just taken. Buffers are live and later steps may change them, so an
 * observer copies what it keeps. A row that the filter or the NULL rule skips has no event.
 */
export type FoldEvent = { group: number } & (
  | /** `partition` is null for the zero that a group with no rows finishes. */
    { step: "zero"; partition: number | null; buffer: unknown }
    /** `row` counts from 0 within the partition. */
  | { step: "reduce"; partition: number; row: number; args: unknown[]; buffer: unknown }
  | { step: "encode"; partition: number; byteLength: number }
  | { step: "decode"; partition: number; buffer: unknown }
  /** `left` and `right` are the partitions that each side had gathered. */
  | { step: "merge"; left: number[]; right: number[]; buffer: unknown }
  | { step: "finish"; result: unknown }
);

export type Observer = (event: FoldEvent) => void;
