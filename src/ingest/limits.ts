import { formatBytes } from "../values/format/units.ts";

const megabyte = 1e6;

/** A batch has about so many cells at most, so that its memory does not grow with a table's width. */
export const batchCells = 2e6;

export const limits = {
  /** Of one table's files together, and of each file once unpacked. DuckDB-Wasm has 4 GB in all. */
  bytes: 3000 * megabyte,
  /** Of a file that cannot be streamed: a workbook's XML, an Arrow file, a packed Parquet file. */
  bytesInMemory: 1000 * megabyte,
  /** Past `smallUnpacked` bytes, real data never packs better than this. */
  packingRatio: 500,
  smallUnpacked: 100 * megabyte,
  columns: 5000,
  /** Of JSON whose records each have few of its keys, once its table has `smallSparseCells`. */
  sparseKeys: 2000,
  smallSparseCells: 10e6,
  /** Of one cell of text, and of one row of delimited text. */
  rowBytes: 32 * megabyte,
  /** Of one JSON value that is not an array of records. */
  jsonRecordBytes: 256 * megabyte,
  jsonDepth: 100,
};

/** Throws if these files are too large for one table. It needs only their sizes, so call it first. */
export function checkTableSize(files: { name: string; size: number }[]): void {
  const total = files.reduce((sum, { size }) => sum + size, 0);
  if (total <= limits.bytes) return;
  const subject = files.length === 1 ? `${files[0].name} has` : `The ${files.length} files have`;
  throw new Error(
    `${subject} ${formatBytes(total)}, more than the limit of ` +
      `${formatBytes(limits.bytes)} for a table. Load a part of the data.`,
  );
}
