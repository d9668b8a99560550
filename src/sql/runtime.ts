import type { FoldBatch } from "../aggregate/batch.ts";
import type { RuntimeCall, Results } from "../aggregate/call.ts";
import type { Frames } from "../aggregate/frames/frame-rows.ts";
import type { Signature } from "../functions/signature.ts";

/** What the rows of a query are kept under. */
export interface RowsKey {
  /** Equal only while the query would give the same rows. */
  text: string;
  /** True once no query can have this key again. Only memory depends on it, never an answer. */
  isOutdated(): boolean;
}

export interface FoldJob {
  calls: RuntimeCall[];
  groupCount: number;
  /** Partition p holds the rows from floor(p * rowCount / partitions) up to the next one's first. */
  rowCount: number;
  partitions: number;
  /** The rows in order, in batches of any size. The runtime cuts them at partition ends. */
  scan(): AsyncIterable<FoldBatch>;
  /** With a key, the workers may keep their partitions. */
  scanKey?: RowsKey;
  /** The group's key in words, for an error message. */
  describeGroup(group: number): Promise<string>;
}

/** Runs our functions for a staged statement. */
export interface Runtime {
  /** By lower-case name. */
  signatures: ReadonlyMap<string, Signature>;
  /** One `Results` for each call. A group that no row reached finishes its zero. */
  fold(job: FoldJob, signal: AbortSignal): Promise<Results[]>;
  /** One `Results` for each call, with a result for each row: that of its frame. */
  foldFrames(calls: RuntimeCall[], frames: Frames, signal: AbortSignal): Promise<Results[]>;
  /** Applies a scalar function to every row. */
  map(call: RuntimeCall, rows: AsyncIterable<FoldBatch>, signal: AbortSignal): Promise<Results>;
}
