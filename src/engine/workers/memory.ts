import type { FoldBatch } from "../../aggregate/batch.ts";
import type { Results } from "../../aggregate/call.ts";
import type { EncodedBuffers } from "../../aggregate/partition.ts";

/** The memory behind a batch's typed arrays, to hand to another worker without a copy. */
export function memoryOfBatch({ groups, columns }: FoldBatch): ArrayBuffer[] {
  const arrays = columns.flatMap((column) =>
    column.kind === "numbers" ? [column.values, ...(column.valid ? [column.valid] : [])] : [],
  );
  // A view of a larger buffer may share it with batches still to come, so it is copied instead.
  const whole = [groups, ...arrays].filter((array) => array.byteLength === array.buffer.byteLength);
  return [...new Set(whole.map((array) => array.buffer as ArrayBuffer))];
}

export function memoryOfEncoded(encoded: EncodedBuffers[]): ArrayBuffer[] {
  return encoded.flatMap(({ groups, bytes }) => [groups.buffer, bytes.buffer]);
}

export function memoryOfResults({ packed = [] }: Results): ArrayBuffer[] {
  return packed.map(({ buffer }) => buffer);
}

/** An estimate of the memory that a batch takes, in bytes. */
export function sizeOfBatch({ groups, columns }: FoldBatch): number {
  let bytes = groups.byteLength;
  for (const column of columns) {
    if (column.kind === "numbers") bytes += column.values.byteLength + (column.valid?.length ?? 0);
    if (column.kind === "values") bytes += sizeOfValue(column.values);
  }
  return bytes;
}

function sizeOfValue(value: unknown): number {
  if (typeof value === "string") return 24 + 2 * value.length;
  if (typeof value !== "object" || value === null) return 16;
  if (value instanceof Uint8Array) return 200 + value.length;
  let bytes = 64;
  for (const item of Array.isArray(value) ? value : Object.values(value))
    bytes += sizeOfValue(item);
  return bytes;
}
