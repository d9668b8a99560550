import type { Rows, Value } from "../../values/rows.ts";
import { encodeCsv, encodeTsv } from "./delimited.ts";
import type { FileEncoder } from "./encoder.ts";
import { encodeJson } from "./json.ts";

/** Also the extension of its files. */
export type ExportFormat = "csv" | "tsv" | "json" | "parquet";

export const exportFormats: Record<ExportFormat, { mediaType: string; encode: FileEncoder }> = {
  csv: { mediaType: "text/csv", encode: encodeCsv },
  tsv: { mediaType: "text/tab-separated-values", encode: encodeTsv },
  json: { mediaType: "application/json", encode: encodeJson },
  parquet: {
    mediaType: "application/vnd.apache.parquet",
    async *encode(columns, pages) {
      const { encodeParquet } = await import("./parquet.ts");
      yield* encodeParquet(columns, pages);
    },
  },
};

/** The format that a file's extension names, if it names one. */
export function formatOfFile(path: string): ExportFormat | undefined {
  const formats = Object.keys(exportFormats) as ExportFormat[];
  return formats.find((format) => path.toLowerCase().endsWith(`.${format}`));
}

/** A file of rows that are already in memory, in pieces to write one after another. */
export function exportRows({ columns, rows }: Rows, format: ExportFormat): ReturnType<FileEncoder> {
  return exportFormats[format].encode(columns, pagesOf(rows, 50_000));
}

function* pagesOf(rows: Value[][], size: number): Generator<Value[][]> {
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}
