import { Column } from "@uwdata/flechette";
import {
  type AsyncBuffer,
  type FileMetaData,
  parquetMetadataAsync,
  parquetScan,
  parquetSchema,
  type RowGroup,
  type SchemaTree,
} from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { readSketchNotes, sketchNotesKey } from "../../values/sketch-notes.ts";
import { distinctNames } from "../../values/unique-name.ts";
import { bytesOf } from "../bytes/source.ts";
import { checkUnpackedSize } from "../bytes/unpack.ts";
import type { ReadContext } from "../context.ts";
import { checkColumnCount, Refusal } from "../refusal.ts";
import { batchRows, buildColumn, inColumn, nanosecondsNotice } from "../typed/column-shape.ts";
import { disguised, parsersFor, shapeOf, uncommonType } from "../typed/parquet-types.ts";
import {
  durationUnit,
  noteZone,
  originalFields,
  periodNotices,
  restoreDuration,
  stated,
} from "../typed/stated-units.ts";
import type { TypedBatch, TypedFormat } from "./format.ts";

export const parquetFormat: TypedFormat = {
  signatures: ["PAR1\x15", "PAR1\x19"],
  noun: "a Parquet file",
  readTyped: readParquet,
};

/** Reads one row group at a time, and within that one column at a time. */
async function* readParquet(context: ReadContext): AsyncGenerator<TypedBatch> {
  const { source, preview, notices } = context;
  const blob = source.packing ? new Blob([await bytesOf(source)]) : source.blob;
  const file = parquetFile(blob);
  const stored = await parquetMetadataAsync(file, { geoparquet: false });
  checkReadable(stored);

  const nodes = parquetSchema(stored).children;
  checkColumnCount(nodes.length);
  const names = nodes.map(({ element }) => element.name);
  describeColumns(stored, nodes, context);
  const shapes = nodes.map((node, field) => inColumn(names[field], () => shapeOf(node)));
  yield { names, columns: shapes.map(({ type }) => new Column([], type)) };

  const layouts = nodes.map((node) => disguised(node));
  const lostNanoseconds = new Set<string>();
  let done = 0;
  for (const group of stored.row_groups) {
    const rowEnd = Math.min(Number(group.num_rows), preview ? 1000 : Infinity);
    const pieces: Column<unknown>[][] = [];
    let firstLeaf = 0;
    for (const [field, name] of names.entries()) {
      await source.pace((done + (rowEnd * field) / names.length) / Number(stored.num_rows || 1));
      const metadata = onlyColumn(stored, group, layouts[field], firstLeaf);
      firstLeaf += layouts[field].leaves.length;
      const parsers = parsersFor(nodes[field], () => lostNanoseconds.add(name));
      const scan = await parquetScan({ file, metadata, compressors, parsers, utf8: false });
      const values = await scan.readColumn({
        column: metadata.schema[1].name,
        rowStart: 0,
        rowEnd,
      });
      if (values.length !== rowEnd) throw new Error(`column ${name} has too few values`);
      const build = (_: unknown, batch: number): Column<unknown> => {
        const [start, end] = [batch * batchRows, Math.min(rowEnd, (batch + 1) * batchRows)];
        return buildColumn(shapes[field], (row) => values[row], start, end);
      };
      const length = Math.ceil(rowEnd / batchRows);
      pieces.push(inColumn(name, () => Array.from({ length }, build)));
    }
    for (const index of pieces[0].keys()) yield { names, columns: pieces.map((of) => of[index]) };
    done += rowEnd;
  }
  notices.push(...Array.from(lostNanoseconds, nanosecondsNotice));
}

export function parquetFile(blob: Blob): AsyncBuffer {
  return { byteLength: blob.size, slice: (start, end) => blob.slice(start, end).arrayBuffer() };
}

function checkReadable({ row_groups: groups }: FileMetaData): void {
  const unpacked = groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0);
  checkUnpackedSize(Infinity, unpacked);
  for (const chunk of groups.flatMap(({ columns }) => columns)) {
    if (chunk.crypto_metadata) {
      throw new Refusal("is a Parquet file with encrypted columns. Save it without encryption.");
    }
    if (chunk.file_path) {
      throw new Refusal("only describes other Parquet files, and holds no rows. Add those files.");
    }
    if (chunk.meta_data?.codec === "LZO") {
      throw new Refusal("is compressed with LZO, which cannot be read. Save it with zstd.");
    }
  }
}

/** Records what the file says of its columns beyond their values. */
function describeColumns(stored: FileMetaData, nodes: SchemaTree[], context: ReadContext): void {
  const { declared, notices, detected } = context;
  const written = nodes.map(({ element }) => element.name);
  const fields = originalFields(stored);
  context.sketchNotes = readSketchNotes(stated(stored, sketchNotesKey));
  for (const [index, name] of distinctNames(written).entries()) {
    const type = uncommonType(nodes[index]);
    if (type) detected.irregularity ??= `has the Parquet type ${type} in its column ${name}`;
    if (name !== written[index]) detected.irregularity ??= "has an empty or repeated column name";
    const field = restoreDuration(nodes[index].element, stored) ?? fields.at(index);
    if (field?.name !== written[index]) continue;
    noteZone(name, field, context);
    const duration = durationUnit(name, field);
    if (duration?.unit) declared.set(name, { unit: duration.unit });
    notices.push(...(duration ? [duration.notice] : periodNotices(name, field)));
  }
}

/** The metadata of a file that has just this column, in just this row group. */
function onlyColumn(
  stored: FileMetaData,
  group: RowGroup,
  { elements, leaves }: ReturnType<typeof disguised>,
  firstLeaf: number,
): FileMetaData {
  const columns = leaves.map((path, index) => {
    const chunk = group.columns[firstLeaf + index];
    return { ...chunk, meta_data: chunk.meta_data && { ...chunk.meta_data, path_in_schema: path } };
  });
  const schema = [{ ...stored.schema[0], num_children: 1 }, ...elements];
  return { ...stored, schema, row_groups: [{ ...group, columns }] };
}
