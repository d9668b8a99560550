import {
  type Batch,
  Column,
  CompressionType,
  type DataType,
  Endianness,
  setCompressionCodec,
  type Table,
  tableFromIPC,
  TimeUnit,
  Type,
} from "@uwdata/flechette";
import { decompressZstd } from "hyparquet-compressors";
import { distinctNames } from "../../values/unique-name.ts";
import { bytesOf, checkFitsInMemory } from "../bytes/source.ts";
import type { ReadContext } from "../context.ts";
import { Refusal } from "../refusal.ts";
import { refuseUndecodableTypes } from "../typed/arrow-metadata.ts";
import { exactValues, isPlain, relabelled, shapeOf } from "../typed/arrow-types.ts";
import { buildColumn, inColumn, nanosecondsNotice } from "../typed/column-shape.ts";
import { dictionariesFirst } from "../typed/dictionaries-first.ts";
import { unpackLz4Frame } from "../typed/lz4-frame.ts";
import { noteZone, periodNotices } from "../typed/stated-units.ts";
import type { TypedBatch, TypedFormat } from "./format.ts";

/** An Arrow file or stream, which includes Feather 2. */
export const arrowFormat: TypedFormat = {
  signatures: ["ARROW1\0\0", "\xff\xff\xff\xff"],
  noun: "an Arrow file",
  readTyped: readArrow,
};

async function* readArrow(context: ReadContext): AsyncGenerator<TypedBatch> {
  const { source, notices } = context;
  const { children, schema, numRows } = decode(await bytesOf(source));
  if (schema.endianness === Endianness.Big) {
    throw new Refusal("is a big-endian Arrow file, which cannot be read. Save it as Parquet.");
  }
  const names = schema.fields.map(({ name }) => name ?? "");
  // None for a column whose bytes DuckDB takes as they are.
  const shapes = schema.fields.map(({ type }, field) =>
    isPlain(type) ? undefined : inColumn(names[field], () => shapeOf(type)),
  );
  const types = schema.fields.map(({ type }, field) => shapes[field]?.type ?? relabelled(type));
  yield { names, columns: types.map((type) => new Column([], type)) };

  let done = 0;
  for (const [index, { length }] of (children[0]?.data ?? []).entries()) {
    await source.pace(done / Math.max(1, numRows));
    done += length;
    if (length === 0) continue;
    const columns = children.map(({ data }, field) => {
      const [batch, shape] = [data[index], shapes[field]];
      if (!shape) return new Column([batch], types[field]);
      return inColumn(names[field], () => buildColumn(shape, (row) => batch.at(row), 0, length));
    });
    yield { names, columns };
  }

  for (const [field, name] of distinctNames(names).entries()) {
    const { type, data } = children[field];
    if (isInNanoseconds(type) && data.some(hasNanoseconds)) notices.push(nanosecondsNotice(name));
    notices.push(...periodNotices(name, schema.fields[field]));
    noteZone(name, schema.fields[field], context);
  }
}

function isInNanoseconds(type: DataType): boolean {
  const isTime = [Type.Time, Type.Timestamp, Type.Duration].some((id) => id === type.typeId);
  return isTime && "unit" in type && type.unit === TimeUnit.NANOSECOND;
}

function hasNanoseconds(batch: Batch<unknown>): boolean {
  for (const value of batch as Batch<bigint>) if (value && value % 1000n !== 0n) return true;
  return false;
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
    return tableFromIPC(dictionariesFirst(bytes), exactValues);
  } catch (error) {
    refuseUndecodableTypes(bytes);
    throw error;
  }
}
