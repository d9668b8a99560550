import type { FoldBatch, BatchColumn } from "../../aggregate/batch.ts";
import { partitionStart } from "../../aggregate/fold.ts";

/** Rows that all belong to one partition. */
export interface Piece {
  partition: number;
  batch: FoldBatch;
  /** Whether the partition starts with these rows, and whether it ends with them. */
  first: boolean;
  last: boolean;
}

/** Cuts a scan where its partitions end. A partition with no rows gives no piece. */
export async function* cutIntoPartitions(
  scan: AsyncIterable<FoldBatch>,
  rowCount: number,
  partitions: number,
): AsyncGenerator<Piece> {
  const endOf = (partition: number) => partitionStart(partition + 1, partitions, rowCount);
  const miscounted = () =>
    new Error(`The rows changed while being read: ${rowCount} were counted.`);
  let partition = 0;
  let row = 0;
  for await (const batch of scan) {
    const { length } = batch;
    if (row + length > rowCount) throw miscounted();
    for (let start = 0; start < length;) {
      while (endOf(partition) === row) partition++;
      const size = Math.min(length - start, endOf(partition) - row);
      const first = row === endOf(partition - 1);
      row += size;
      const piece = size === length ? batch : sliceBatch(batch, start, start + size);
      yield { partition, batch: piece, first, last: row === endOf(partition) };
      start += size;
    }
  }
  if (row < rowCount) throw miscounted();
}

function sliceBatch({ groups, columns }: FoldBatch, start: number, end: number): FoldBatch {
  const slice = (column: BatchColumn): BatchColumn =>
    column.kind === "values"
      ? { ...column, values: column.values.slice(start, end) }
      : {
          ...column,
          values: column.values.slice(start, end),
          valid: column.valid?.slice(start, end),
        };
  return { length: end - start, groups: groups.slice(start, end), columns: columns.map(slice) };
}
