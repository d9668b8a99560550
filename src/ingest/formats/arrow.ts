import {
  type Batch,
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
  utf8,
} from "@uwdata/flechette";
import { decompressZstd } from "hyparquet-compressors";
import { bytesOf, checkFitsInMemory } from "../bytes/source.ts";
import { cellsOf } from "../cells/grid.ts";
import { textColumn } from "../columns/to-arrow.ts";
import type { ReadContext } from "../context.ts";
import { dictionariesFirst } from "../typed/dictionaries-first.ts";
import { unpackLz4Frame } from "../typed/lz4-frame.ts";
import type { TypedBatch, TypedFormat } from "./format.ts";

/** An Arrow file or stream, which includes Feather 2. */
export const arrowFormat: TypedFormat = {
  signatures: ["ARROW1\0\0", "\xff\xff\xff\xff"],
  noun: "an Arrow file",
  readTyped: readArrow,
};

async function* readArrow({ source }: ReadContext): AsyncGenerator<TypedBatch> {
  const { names, children, schema, numRows } = decode(await bytesOf(source));
  yield { names, columns: schema.fields.map(({ type }) => new Column([], plainType(type))) };

  let done = 0;
  for (const [index, { length }] of (children[0]?.data ?? []).entries()) {
    await source.pace(done / Math.max(1, numRows));
    done += length;
    if (length > 0) yield { names, columns: children.map(({ data }) => plainColumn(data[index])) };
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
  return tableFromIPC(dictionariesFirst(bytes), { useBigInt: true });
}

/**
 * The type that DuckDB gets. Times with a zone are stored in UTC, and stay so: DuckDB-Wasm knows
 * no zones. Nor does it take dictionaries or half floats.
 */
function plainType(type: DataType): DataType {
  if (type.typeId === Type.Timestamp) return { ...type, timezone: null };
  if (type.typeId === Type.Dictionary) {
    return type.dictionary.typeId === Type.Utf8View ? utf8() : plainType(type.dictionary);
  }
  if (isHalf(type)) return float32();
  if (!("children" in type)) return type;
  const children = type.children.map((child) => ({ ...child, type: plainType(child.type) }));
  return { ...type, children } as DataType;
}

const isHalf = (type: DataType): boolean =>
  type.typeId === Type.Float && type.precision === Precision.HALF;

/** Whether `plainType` has other bytes, and not just another label. */
function needsRewriting(type: DataType): boolean {
  if ("children" in type) return type.children.some((child) => needsRewriting(child.type));
  return type.typeId === Type.Dictionary || isHalf(type);
}

function plainColumn(batch: Batch<unknown>): Column<unknown> {
  const type = plainType(batch.type);
  if (!needsRewriting(batch.type)) return new Column([batch], type);
  const values = [...batch];
  return type.typeId === Type.Utf8
    ? textColumn(cellsOf(values as string[]))
    : columnFromValues(values, type);
}
