import { valueAt } from "../../aggregate/arguments.ts";
import type { FoldBatch, BatchColumn } from "../../aggregate/batch.ts";
import { release } from "../../aggregate/release.ts";
import type { FoldJob } from "../../sql/runtime.ts";
import { memoryOfBatch } from "./memory.ts";
import type { Piece } from "./partitions.ts";

const rowsInBatch = 8192;

/**
 * Whether a partition's rows take less memory than a live buffer for each group would. Only then
 * are they held, so the fold's memory still follows the groups.
 */
export function isWorthSorting({ groupCount, rowCount, partitions }: FoldJob): boolean {
  return groupCount > 2 ** 15 && rowCount / partitions < 32 * groupCount;
}

/** The same partitions, with each one's rows sorted by group. A group's rows keep their order. */
export async function* sortByGroup(
  pieces: AsyncIterable<Piece>,
  groupCount: number,
): AsyncGenerator<Piece> {
  const held: FoldBatch[] = [];
  const starts = new Int32Array(groupCount + 1);
  for await (const { partition, batch, last } of pieces) {
    held.push(batch);
    if (!last) continue;
    const sorted = sortedBatches(held, starts.fill(0));
    release(held.splice(0).flatMap(memoryOfBatch));
    for (const [index, batch] of sorted.entries()) {
      yield { partition, batch, first: index === 0, last: index === sorted.length - 1 };
    }
  }
}

/** A counting sort, straight into the new batches. */
function sortedBatches(batches: FoldBatch[], starts: Int32Array): FoldBatch[] {
  for (const { groups } of batches) for (const group of groups) starts[group + 1]++;
  for (let group = 1; group < starts.length; group++) starts[group] += starts[group - 1];

  const rowCount = starts[starts.length - 1];
  const sorted = Array.from(
    { length: Math.ceil(rowCount / rowsInBatch) },
    (_, index): FoldBatch => {
      const length = Math.min(rowsInBatch, rowCount - index * rowsInBatch);
      const columns = batches[0].columns.map((_, at) => blankColumn(batches, at, length));
      return { length, groups: new Int32Array(length), columns, sorted: true };
    },
  );

  for (const { length, groups, columns } of batches) {
    for (let row = 0; row < length; row++) {
      const place = starts[groups[row]]++;
      const [target, at] = [sorted[Math.floor(place / rowsInBatch)], place % rowsInBatch];
      target.groups[at] = groups[row];
      for (let i = 0; i < columns.length; i++) copy(columns[i], row, target.columns[i], at);
    }
  }
  return sorted;
}

/** One that can hold the values of all the batches. Integers are `numbers` only while they fit. */
function blankColumn(batches: FoldBatch[], at: number, length: number): BatchColumn {
  const columns = batches.map((batch) => batch.columns[at]);
  if (!columns.every((column) => column.kind === "numbers")) {
    return { kind: "values", values: new Array(length) };
  }
  const valid = columns.some((column) => column.valid) ? new Uint8Array(length) : undefined;
  return { kind: "numbers", values: new Float64Array(length), valid };
}

function copy(from: BatchColumn, row: number, to: BatchColumn, at: number): void {
  if (from.kind === "numbers" && to.kind === "numbers") {
    to.values[at] = from.values[row];
    if (to.valid) to.valid[at] = from.valid ? from.valid[row] : 1;
  } else if (to.kind === "values") {
    const value = valueAt(from, row);
    // A view would take all of its old batch along to the worker.
    to.values[at] = value instanceof Uint8Array ? value.slice() : value;
  }
}
