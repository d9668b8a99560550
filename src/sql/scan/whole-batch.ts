import { valueAt } from "../../aggregate/arguments.ts";
import type { BatchColumn, FoldBatch } from "../../aggregate/batch.ts";

/** All the rows of a scan of `width` columns and no groups, as one batch. */
export async function wholeBatch(
  scan: AsyncIterable<FoldBatch>,
  width: number,
): Promise<FoldBatch> {
  const batches: FoldBatch[] = [];
  for await (const batch of scan) batches.push(batch);
  const length = batches.reduce((sum, batch) => sum + batch.length, 0);
  const columns = Array.from({ length: width }, (_, index) =>
    joinColumns(
      batches.map((batch) => batch.columns[index]),
      length,
    ),
  );
  return { length, groups: new Uint8Array(length), columns };
}

function joinColumns(parts: BatchColumn[], length: number): BatchColumn {
  if (!parts.every((part) => part.kind === "numbers")) {
    const values = parts.flatMap((part) => Array.from(part.values, (_, row) => valueAt(part, row)));
    return { kind: "values", values };
  }
  const values = new Float64Array(length);
  const valid = parts.some((part) => part.valid) ? new Uint8Array(length).fill(1) : undefined;
  let start = 0;
  for (const part of parts) {
    values.set(part.values, start);
    if (part.valid) valid!.set(part.valid, start);
    start += part.values.length;
  }
  return { kind: "numbers", values, valid };
}
