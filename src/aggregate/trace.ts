/** A buffer, an argument or a result at one moment: a bounded copy, as plain data. */
export type Snapshot =
  | { kind: "scalar"; text: string }
  | { kind: "digest"; count: number; centroids: { mean: number; weight: number }[] }
  | { kind: "bytes"; length: number; head: number[] }
  | {
      kind: "object" | "array" | "map" | "set";
      entries: { key: string; value: Snapshot }[];
      /** How many more entries there were. */
      omitted: number;
    };

export interface TraceRow {
  /** Numbered from 0. */
  group: number;
  /** As SQL hands them to the function. */
  args: unknown[];
}

export interface TraceRequest {
  /** The aggregate, in any letter case. */
  name: string;
  groupCount: number;
  /** The rows of each partition, in order. A partition may be empty. */
  partitions: TraceRow[][];
  mergeOrder: "tree" | "leftToRight" | "rightToLeft";
}

/** A buffer on its way through the merge tree. */
export interface Partial {
  /** The partitions whose rows it holds, in the order merged. */
  partitions: number[];
  buffer: Snapshot;
}

/** One call that the fold made. `row` is an index into the partition's rows. */
export type Step = { group: number } & (
  | { kind: "zero"; partition: number; after: Snapshot }
  | { kind: "reduce"; partition: number; row: number; before: Snapshot; after: Snapshot }
  | { kind: "encode"; partition: number; before: Snapshot; bytes: number }
  | { kind: "merge"; left: Partial; right: Partial; after: Snapshot }
  | { kind: "finish"; before: Partial; result: unknown }
);

export interface Trace {
  steps: Step[];
  /** Why the fold stopped after the last step, if a call threw. */
  failure?: string;
}
