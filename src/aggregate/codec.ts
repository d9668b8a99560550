import type { ByteReader, ByteWriter } from "./bytes.ts";
import { show } from "./show.ts";
import type { ValueType } from "./value-type.ts";

/** Writes buffers among many others, with no allocation for each. */
export interface BufferCodec {
  write(out: ByteWriter, value: unknown): void;
  read(from: ByteReader): unknown;
}

/** The runtime's side of an encoder. Every method throws when the value does not fit. */
export interface Codec extends BufferCodec {
  type: ValueType;
  /** A column's value as the function sees it. Never shares anything changeable with the column. */
  fromSql(value: unknown): unknown;
  /** A function's result as a column holds it. */
  toSql(value: unknown): unknown;
}

/** Lets a codec's values be null, as every SQL value may be. */
export function nullable(codec: Codec): Codec {
  return {
    type: codec.type,
    write(out, value) {
      out.byte(value == null ? 0 : 1);
      if (value != null) codec.write(out, value);
    },
    read: (from) => (from.byte() === 0 ? null : codec.read(from)),
    fromSql: (value) => (value == null ? null : codec.fromSql(value)),
    toSql: (value) => (value == null ? null : codec.toSql(value)),
  };
}

export function misfit(value: unknown, encoder: string, takes: string): Error {
  return new Error(`${show(value)} does not fit ${encoder}, which takes ${takes}.`);
}

/** An integer from SQL as a number, unless that would round it. */
export function exactNumber(value: bigint): number {
  const number = Number(value);
  if (Math.abs(number) <= 2 ** 53 && BigInt(number) === value) return number;
  throw new Error(
    `The integer ${value} is beyond 2^53, where a number would round it. Declare the argument as ` +
      "Encoders.long to get a bigint, or cast it to DOUBLE in SQL to accept the rounding.",
  );
}
