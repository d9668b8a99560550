import {
  Column,
  columnFromValues,
  CompressionType,
  type DataType,
  float32,
  Precision,
  setCompressionCodec,
  type Table,
  tableFromIPC,
  Type,
} from "@uwdata/flechette";
import { decompressZstd } from "hyparquet-compressors";
import { bytesOf, checkFitsInMemory } from "../bytes/source.ts";
import type { TypedBatch } from "../load-typed.ts";
import type { Reading } from "../reading.ts";
import { damaged } from "../refusal.ts";
import { unpackLz4Frame } from "../typed/lz4-frame.ts";

/** Reads an Arrow file or stream, which includes Feather 2. */
export async function* readArrow({ source }: Reading): AsyncGenerator<TypedBatch> {
  const { names, children, schema, numRows } = decode(await bytesOf(source));
  const types = schema.fields.map(({ type }) => withoutZones(type));
  yield { names, columns: types.map((type) => forDuckDb(new Column([], type))) };

  let done = 0;
  for (const [index, { length }] of (children[0]?.data ?? []).entries()) {
    await source.pace(done / Math.max(1, numRows));
    done += length;
    const columns = children.map(({ data }, field) => new Column([data[index]], types[field]));
    yield { names, columns: columns.map(forDuckDb) };
  }
}

function decode(bytes: Uint8Array): Table {
  let unpacked = 0;
  const register = (type: 0 | 1, unpack: typeof unpackLz4Frame): void =>
    setCompressionCodec(type, {
      encode: (bytes) => bytes,
      decode(bytes, size) {
        checkFitsInMemory((unpacked += size));
        return unpack(bytes, size);
      },
    });
  register(CompressionType.LZ4_FRAME, unpackLz4Frame);
  register(CompressionType.ZSTD, (bytes, size) => decompressZstd(bytes, new Uint8Array(size)));
  try {
    return tableFromIPC(bytes);
  } catch (error) {
    throw damaged("an Arrow file", error);
  }
}

/** Times with a zone are stored in UTC, and stay so: DuckDB-Wasm knows no zones. */
function withoutZones(type: DataType): DataType {
  if (type.typeId === Type.Timestamp) return { ...type, timezone: null };
  if (!("children" in type)) return type;
  const children = type.children.map((child) => ({ ...child, type: withoutZones(child.type) }));
  return { ...type, children } as DataType;
}

function forDuckDb(column: Column<unknown>): Column<unknown> {
  const isHalf = column.type.typeId === Type.Float && column.type.precision === Precision.HALF;
  return isHalf ? columnFromValues(column, float32()) : column;
}
