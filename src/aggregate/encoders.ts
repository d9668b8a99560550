import type { Sketch, SketchKind } from "../sketch/sketch.ts";
import { tdigestKind } from "../sketch/tdigest/kind.ts";
import type { TDigest } from "../sketch/tdigest/tdigest.ts";
import { ByteReader, ByteWriter } from "./bytes.ts";
import { type Codec, nullable } from "./codec.ts";
import { array, map, product } from "./nested-codecs.ts";
import { mapFields } from "./plain-data.ts";
import * as scalars from "./scalar-codecs.ts";
import { show } from "./show.ts";
import { sketchCodec } from "./sketch-codec.ts";

/**
 * Turns values into bytes and back. Take one from `Encoders`, or write your own: any object with
 * these two methods. To SQL, your own encoder's values are BLOBs.
 */
export interface Encoder<T> {
  encode(value: T): Uint8Array;
  decode(bytes: Uint8Array): T;
}

/** An encoder for each field of `T`. */
export type Schema<T> = { [Field in keyof T]: Encoder<T[Field]> };

const codecs = new WeakMap<Encoder<unknown>, Codec>();

export function encoderOf<T>(codec: Codec): Encoder<T> {
  const whole = nullable(codec);
  const encoder: Encoder<T> = {
    encode(value) {
      const out = new ByteWriter();
      whole.write(out, value);
      return out.finish();
    },
    decode: (bytes) => whole.read(new ByteReader(bytes)) as T,
  };
  codecs.set(encoder, whole);
  return encoder;
}

export function sketchEncoder<S extends Sketch>(kind: SketchKind<S>): Encoder<S> {
  return encoderOf(sketchCodec(kind));
}

/** `role` says where the encoder was given, for the message when it is none. */
export function codecOf(encoder: Encoder<unknown>, role = "The encoder"): Codec {
  if (typeof encoder?.encode !== "function" || typeof encoder.decode !== "function") {
    throw new TypeError(
      `${role} is ${show(encoder)}. Use one of Encoders, or an object with encode and decode.`,
    );
  }
  return codecs.get(encoder) ?? nullable(ownCodec(encoder));
}

function ownCodec(encoder: Encoder<unknown>): Codec {
  function encode(value: unknown): Uint8Array {
    const bytes = encoder.encode(value);
    if (bytes instanceof Uint8Array) return bytes;
    throw new Error(`encode returned ${show(bytes)}, and must return a Uint8Array.`);
  }
  return {
    type: { kind: "binary" },
    write: (out, value) => out.blob(encode(value)),
    read: (from) => encoder.decode(from.blob()),
    fromSql: (value) => encoder.decode(scalars.binary.fromSql(value) as Uint8Array),
    toSql: (value) => new Uint8Array(encode(value)),
  };
}

/** The types of arguments, buffers and results. Each also carries `null`. */
export const Encoders = Object.freeze({
  /** A `number`; DOUBLE in SQL. */
  double: encoderOf<number>(scalars.double),
  /** A whole `number` of 32 bits; INTEGER in SQL. */
  int: encoderOf<number>(scalars.int),
  /** A `bigint` of 64 bits; BIGINT in SQL. Use it for integers beyond 2^53. */
  long: encoderOf<bigint>(scalars.long),
  /** A `string`; VARCHAR in SQL. */
  string: encoderOf<string>(scalars.string),
  /** A `boolean`; BOOLEAN in SQL. */
  boolean: encoderOf<boolean>(scalars.boolean),
  /** A `Uint8Array`; BLOB in SQL. */
  binary: encoderOf<Uint8Array>(scalars.binary),
  /** A `Date`; TIMESTAMP in SQL, read as UTC. */
  timestamp: encoderOf<Date>(scalars.timestamp),
  /** A `TDigest`; in SQL, a BLOB that Java's t-digest library reads too. */
  tdigest: sketchEncoder<TDigest>(tdigestKind),
  /** An array of one type; a list in SQL. */
  array<T>(element: Encoder<T>): Encoder<T[]> {
    return encoderOf(array(codecOf(element, "The element's encoder")));
  },
  /** A `Map`, whose keys are never null; a MAP in SQL. */
  map<K, V>(key: Encoder<K>, value: Encoder<V>): Encoder<Map<K, V>> {
    return encoderOf(map(codecOf(key, "The key's encoder"), codecOf(value, "The value's encoder")));
  },
  /** An object with fixed fields; a STRUCT in SQL. */
  product<T extends object>(fields: Schema<T>): Encoder<T> {
    const schema = fields as Record<string, Encoder<unknown>>;
    if (Object.keys(schema).length === 0)
      throw new TypeError("A product needs at least one field.");
    const parts = mapFields(schema, (field, name) => codecOf(field, `The encoder of ${name}`));
    return encoderOf(product(parts));
  },
});
