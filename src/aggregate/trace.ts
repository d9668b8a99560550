import type { FunctionFailure } from "./failure.ts";
import type { MergeOrder } from "./merge.ts";
import type { Snapshot } from "./trace-snapshot.ts";

export interface TraceRow {
  /** Numbered from 0. */
  group: number;
  /** As SQL hands them to the function. */
  args: unknown[];
}

export interface TraceRequest {
  /** The aggregate, in any letter case. */
  name: string;
  /** How many arguments each row has. */
  width: number;
  groupCount: number;
  /** The rows of each partition, in order. A partition may be empty. */
  partitions: TraceRow[][];
  mergeOrder: MergeOrder;
  /** As in `FoldOptions`. It shows what a zero that is not neutral does. */
  emptySendsZero?: boolean;
  /** Buffers pass the encoder by, so that the answers show what it may be losing. */
  keepLive?: boolean;
  /** The same rows in their first order, to compare with one pass over them. */
  onePassRows?: TraceRow[];
}

/**
 * How two results for the same rows compare. `rounding` is a difference that floating point
 * explains, and `tolerated` one that a sketch is allowed.
 */
export type Likeness = "same" | "rounding" | "tolerated" | "different";

/** What rows give in one partition, with nothing encoded or merged. */
export interface OnePass extends Pick<Trace, "results" | "failure"> {
  /** Each group's answer beside the trace's. Empty if either failed. */
  likenesses: Likeness[];
}

/** A buffer on its way up the merge tree. */
export interface Branch {
  /** The partitions whose rows it holds, in the order merged. */
  partitions: number[];
  buffer: Snapshot;
}

/** One call that the fold made. `row` is an index into the partition's rows. */
export type TraceStep = { group: number } & (
  | { kind: "zero"; partition: number | null; after: Snapshot }
  | { kind: "reduce"; partition: number; row: number; before: Snapshot; after: Snapshot }
  | { kind: "encode"; partition: number; before: Snapshot; bytes: number }
  | { kind: "decode"; partition: number; after: Snapshot }
  | { kind: "merge"; left: Branch; right: Branch; after: Snapshot }
  | { kind: "finish"; before: Branch; result: Snapshot }
);

export interface Trace {
  /** In the order taken. A zero with no partition is for a group that no row reached. */
  steps: TraceStep[];
  /** Each group's answer as SQL receives it. Empty after a failure. */
  results: unknown[];
  /** What was thrown after the last step. */
  failure?: FunctionFailure;
  /** Present if the request has `onePassRows`. */
  onePass?: OnePass;
}
