import { ByteWriter, ParquetWriter } from "hyparquet-writer";
import { sketchNotesKey, writeSketchNotes } from "../../values/sketch-notes.ts";
import { parseType } from "../../values/sql-type.ts";
import { fieldNames, type FileEncoder } from "./encoder.ts";
import { parquetField } from "./parquet-field.ts";

/** Each page becomes a row group. */
export const encodeParquet: FileEncoder = async function* (columns, pages) {
  const names = fieldNames(columns);
  const fields = columns.map(({ type }, index) => parquetField(names[index], parseType(type)));
  const notes = writeSketchNotes(
    columns.map((column, index) => ({ ...column, name: names[index] })),
  );
  const bytes = new ByteWriter();
  const writer = new ParquetWriter({
    writer: bytes,
    kvMetadata: notes ? [{ key: sketchNotesKey, value: notes }] : undefined,
    schema: [{ name: "root", num_children: fields.length }, ...fields.flatMap((f) => f.schema)],
  });
  const takeWritten = (): Uint8Array<ArrayBuffer> => {
    const written = bytes.getBytes().slice();
    bytes.index = 0;
    return written;
  };
  for await (const rows of pages) {
    if (rows.length === 0) continue;
    const columnData = fields.map((field, index) => ({
      name: names[index],
      data: rows.map((row) => field.convert(row[index])),
    }));
    await writer.write({ columnData, rowGroupSize: rows.length });
    yield takeWritten();
  }
  await writer.finish();
  yield takeWritten();
};
