import { Column, columnFromValues, Type } from "@uwdata/flechette";
import {
  type AsyncBuffer,
  type FileMetaData,
  parquetMetadataAsync,
  parquetScan,
  parquetSchema,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { checkUnpackedSize } from "../bytes/gunzip.ts";
import { bytesOf } from "../bytes/source.ts";
import { cellsOf } from "../cells/grid.ts";
import { textColumn } from "../columns/to-arrow.ts";
import type { ReadContext } from "../context.ts";
import { checkColumnCount } from "../refusal.ts";
import {
  type ColumnShape,
  converted,
  exactParsers,
  shapeOf,
  withRawDecimals,
} from "../typed/parquet-types.ts";
import type { TypedBatch, TypedFormat } from "./format.ts";

const batchRows = 1 << 16;

export const parquetFormat: TypedFormat = {
  signatures: ["PAR1\x15", "PAR1\x19"],
  noun: "a Parquet file",
  readTyped: readParquet,
};

/** Reads one row group at a time, and within that one column at a time. */
async function* readParquet({ source, preview }: ReadContext): AsyncGenerator<TypedBatch> {
  const blob = source.gzip ? new Blob([await bytesOf(source)]) : source.blob;
  const file: AsyncBuffer = {
    byteLength: blob.size,
    slice: (start, end) => blob.slice(start, end).arrayBuffer(),
  };
  const stored = await parquetMetadataAsync(file, { geoparquet: false });
  const unpacked = stored.row_groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0);
  checkUnpackedSize(Infinity, unpacked);

  const nodes = parquetSchema(stored).children;
  checkColumnCount(nodes.length);
  const names = nodes.map(({ element }) => element.name);
  const shapes = nodes.map(shapeOf);
  yield { names, columns: shapes.map(({ type }) => new Column([], type)) };

  let done = 0;
  for (const group of stored.row_groups) {
    const metadata = { ...stored, schema: withRawDecimals(stored.schema), row_groups: [group] };
    const rowCount = Math.min(Number(group.num_rows), preview ? 1000 : Infinity);
    const pieces: Column<unknown>[][] = [];
    for (const [field, name] of names.entries()) {
      await source.pace((done + (rowCount * field) / names.length) / Number(stored.num_rows || 1));
      pieces.push(await readColumn(file, metadata, name, rowCount, shapes[field]));
    }
    for (const index of pieces[0].keys()) yield { names, columns: pieces.map((of) => of[index]) };
    done += rowCount;
  }
}

async function readColumn(
  file: AsyncBuffer,
  metadata: FileMetaData,
  column: string,
  rowEnd: number,
  shape: ColumnShape,
): Promise<Column<unknown>[]> {
  // A scan keeps every column that it has read, so each gets its own.
  const scan = await parquetScan({
    file,
    metadata,
    compressors,
    parsers: exactParsers,
    utf8: false,
  });
  const values: unknown[] | ArrayLike<unknown> = await scan.readColumn({
    column,
    rowStart: 0,
    rowEnd,
  });
  if (values.length !== rowEnd) throw new Error(`column ${column} has too few values`);

  return Array.from({ length: Math.ceil(rowEnd / batchRows) }, (_, batch) => {
    const [start, end] = [batch * batchRows, Math.min(rowEnd, (batch + 1) * batchRows)];
    const piece = new Array<unknown>(end - start);
    for (let row = start; row < end; row++) piece[row - start] = converted(shape, values[row]);
    if (shape.type.typeId === Type.Utf8) return textColumn(cellsOf(piece as string[]));
    return new Column([...columnFromValues(piece, shape.built).data], shape.type);
  });
}
