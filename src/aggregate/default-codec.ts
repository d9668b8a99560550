import { isSketch, sketchKindOf, sketchKinds } from "../sketch/kinds.ts";
import { type ByteReader, ByteWriter } from "./bytes.ts";
import type { BufferCodec } from "./codec.ts";
import { isPlainObject, setField } from "./plain-data.ts";
import { show } from "./show.ts";
import { sketchCodec } from "./sketch-codec.ts";

const Tag = {
  undefined: 0,
  null: 1,
  false: 2,
  true: 3,
  count: 4,
  number: 5,
  string: 6,
  bigint: 7,
  date: 8,
  array: 9,
  object: 10,
  bareObject: 11,
  map: 12,
  set: 13,
  /** Plus the index in `typedArrays`. */
  typedArray: 14,
  /** Plus the index in `sketchKinds`. */
  sketch: 32,
} as const;

const typedArrays: (new (buffer: ArrayBuffer) => ArrayBufferView)[] = [
  Float64Array,
  Float32Array,
  Int32Array,
  Int16Array,
  Int8Array,
  Uint32Array,
  Uint16Array,
  Uint8Array,
  Uint8ClampedArray,
  // Some embedded engines lack these two.
  ...(typeof BigInt64Array === "function" ? [BigInt64Array, BigUint64Array] : []),
];

const deepest = 1000;

/** For buffers with no encoder: plain data, Map, Set, Date, typed arrays, bigint and sketches. */
export const defaultCodec: BufferCodec = { write: (out, value) => write(out, value, 0), read };

/** Text that is equal for values of equal content. */
export function contentOf(value: unknown): string {
  const out = new ByteWriter();
  write(out, value, 0);
  return out.finish().join();
}

function write(out: ByteWriter, value: unknown, depth: number): void {
  if (typeof value === "number") {
    const isCount = Object.is(value >>> 0, value);
    out.byte(isCount ? Tag.count : Tag.number);
    if (isCount) out.size(value);
    else out.double(value);
  } else if (typeof value === "string" || typeof value === "bigint") {
    out.byte(typeof value === "string" ? Tag.string : Tag.bigint);
    out.text(String(value));
  } else if (typeof value === "boolean") out.byte(value ? Tag.true : Tag.false);
  else if (value == null) out.byte(value === null ? Tag.null : Tag.undefined);
  else if (depth < deepest) writeObject(out, value, depth + 1);
  else throw new Error(`The buffer contains itself, or is more than ${deepest} levels deep.`);
}

function writeObject(out: ByteWriter, value: object, depth: number): void {
  if (isPlainObject(value)) {
    const keys = Object.keys(value);
    out.byte(Object.getPrototypeOf(value) ? Tag.object : Tag.bareObject);
    out.size(keys.length);
    for (const key of keys) {
      out.text(key);
      write(out, value[key], depth);
    }
  } else if (isSketch(value)) {
    const kind = sketchKindOf(value)!;
    out.byte(Tag.sketch + sketchKinds.indexOf(kind));
    sketchCodec(kind).write(out, value);
  } else if (Array.isArray(value)) {
    out.byte(Tag.array);
    out.size(value.length);
    for (const item of value) write(out, item, depth);
  } else if (value instanceof Map || value instanceof Set) {
    out.byte(value instanceof Map ? Tag.map : Tag.set);
    out.size(value.size);
    for (const [key, item] of value.entries()) {
      write(out, key, depth);
      if (value instanceof Map) write(out, item, depth);
    }
  } else if (value instanceof Date) {
    out.byte(Tag.date);
    out.double(+value);
  } else {
    const index = typedArrays.findIndex((type) => value instanceof type);
    if (index < 0) {
      throw new Error(
        `The buffer holds ${show(value)}, which the default encoder cannot carry. Keep to plain ` +
          "data, Map, Set, Date, typed arrays, bigint and TDigest, or give a bufferEncoder.",
      );
    }
    const { buffer, byteOffset, byteLength } = value as ArrayBufferView;
    out.byte(Tag.typedArray + index);
    out.blob(new Uint8Array(buffer, byteOffset, byteLength));
  }
}

function read(from: ByteReader): unknown {
  const tag = from.byte();
  switch (tag) {
    case Tag.undefined:
      return undefined;
    case Tag.null:
      return null;
    case Tag.false:
    case Tag.true:
      return tag === Tag.true;
    case Tag.count:
      return from.size();
    case Tag.number:
      return from.double();
    case Tag.string:
      return from.text();
    case Tag.bigint:
      return BigInt(from.text());
    case Tag.date:
      return new Date(from.double());
    case Tag.array:
    case Tag.set: {
      const items: unknown[] = [];
      for (let left = from.size(); left > 0; left--) items.push(read(from));
      return tag === Tag.set ? new Set(items) : items;
    }
    case Tag.object:
    case Tag.bareObject: {
      const object: Record<string, unknown> = tag === Tag.object ? {} : Object.create(null);
      for (let left = from.size(); left > 0; left--) setField(object, from.text(), read(from));
      return object;
    }
    case Tag.map: {
      const map = new Map<unknown, unknown>();
      for (let left = from.size(); left > 0; left--) map.set(read(from), read(from));
      return map;
    }
    default:
      if (tag >= Tag.sketch) return sketchCodec(sketchKinds[tag - Tag.sketch]).read(from);
      return new typedArrays[tag - Tag.typedArray](from.blob().buffer);
  }
}
