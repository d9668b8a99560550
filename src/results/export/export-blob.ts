import { rowsInZone } from "../../values/column-zone.ts";
import type { Value } from "../../values/rows.ts";
import { rowsHolding, type RowSource } from "../row-source.ts";
import type { FileEncoder } from "./encoder.ts";
import { exportFormats, type ExportFormat } from "./formats.ts";

/** Few enough values to receive and encode without holding up the page. */
const pageValues = 30_000;

/** All of a source's rows as a file, read and encoded a page at a time. */
export async function exportBlob(
  source: RowSource,
  format: ExportFormat,
  { signal, onShare }: { signal: AbortSignal; onShare: (share: number) => void },
): Promise<Blob> {
  const { columns } = source.table;
  const size = rowsHolding(pageValues, columns);
  async function* pages(): AsyncGenerator<Value[][]> {
    for (let start = 0; start < source.count; start += size) {
      onShare(start / source.count);
      const rows = await source.read(start, size);
      signal.throwIfAborted();
      yield rowsInZone({ columns, rows: rows.map((row) => row.values) });
    }
  }
  return savedFile(exportFormats[format].encode(columns, pages()), format);
}

/** A file as the app saves it. Without a byte-order mark, Excel would not read a CSV as UTF-8. */
export async function savedFile(
  pieces: ReturnType<FileEncoder>,
  format: ExportFormat,
): Promise<Blob> {
  const parts: BlobPart[] = format === "csv" ? ["\uFEFF"] : [];
  for await (const bytes of pieces) parts.push(new Blob([bytes]));
  return new Blob(parts, { type: exportFormats[format].mediaType });
}
