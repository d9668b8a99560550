import type { Aggregator } from "./aggregator.ts";
import type { FoldBatch, BatchColumn } from "./batch.ts";
import { bindCall, type BoundCall, type Results, type SqlFunction } from "./call.ts";
import { type MergeOptions, mergePartitions } from "./merge.ts";
import { type EncodedBuffers, PartitionFold } from "./partition.ts";
import { numbersOf } from "./results.ts";

export interface FoldOptions extends MergeOptions {
  /** A partition with no batches sends a zero for group 0, as Spark's do when there are no keys. */
  emptySendsZero?: boolean;
}

/** The whole fold on this thread, from the same steps that the workers share among them. */
export function fold(
  call: BoundCall<Aggregator>,
  partitions: FoldBatch[][],
  groupCount: number,
  options: FoldOptions = {},
): Results {
  const encoded = reducePartitions(call, partitions, options);
  return mergePartitions([call], encoded, groupCount, options)[0];
}

export function reducePartitions(
  call: BoundCall<Aggregator>,
  partitions: FoldBatch[][],
  { observe, emptySendsZero }: FoldOptions = {},
): EncodedBuffers[] {
  return partitions.map((batches, partition) => {
    const buffers = new PartitionFold(call, observe && { partition, observe });
    if (emptySendsZero && batches.length === 0) buffers.start(0);
    for (const batch of batches) buffers.reduce(batch);
    return buffers.encode();
  });
}

/** The first row of a partition. With `partition` equal to `partitions`, the row count. */
export function partitionStart(partition: number, partitions: number, rowCount: number): number {
  return Math.floor((partition * rowCount) / partitions);
}

/** Cuts rows into consecutive partitions, as a query does. */
export function splitRows<Row>(rows: readonly Row[], partitions: number): Row[][] {
  const start = (partition: number): number => partitionStart(partition, partitions, rows.length);
  return Array.from({ length: partitions }, (_, p) => rows.slice(start(p), start(p + 1)));
}

/** Rows of `width` arguments as a batch. Without `groups`, every row is in group 0. */
export function batchOf(rows: unknown[][], width: number, groups?: ArrayLike<number>): FoldBatch {
  const columns = Array.from({ length: width }, (_, i): BatchColumn => {
    const values = rows.map((row) => row[i] ?? null);
    const numeric = values.every((value) => value === null || typeof value === "number");
    return numeric ? numbersOf(values) : { kind: "values", values };
  });
  const length = rows.length;
  return { length, groups: groups ? Int32Array.from(groups) : new Int32Array(length), columns };
}

/** A call whose arguments are a batch's first `width` columns. */
export function bindColumns<Fn extends SqlFunction>(
  name: string,
  fn: Fn,
  width: number,
): BoundCall<Fn> {
  return bindCall(fn, { name, args: Array.from({ length: width }, (_, column) => ({ column })) });
}
