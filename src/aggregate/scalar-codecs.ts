import { type Codec, exactNumber, misfit } from "./codec.ts";
import { dateOf, isFineTime } from "./fine-time.ts";

function asDouble(value: unknown): number {
  if (typeof value === "number") return value;
  throw misfit(value, "Encoders.double", "a number");
}

export const double: Codec = {
  type: { kind: "double" },
  write: (out, value) => out.double(asDouble(value)),
  read: (from) => from.double(),
  fromSql: (value) => (typeof value === "bigint" ? exactNumber(value) : asDouble(value)),
  toSql: asDouble,
};

function asInt(value: unknown): number {
  if (typeof value === "number" && (value | 0) === value) return value | 0;
  throw misfit(value, "Encoders.int", "a whole number from -2147483648 to 2147483647");
}

export const int: Codec = {
  type: { kind: "int" },
  write: (out, value) => out.int(asInt(value)),
  read: (from) => from.int(),
  fromSql: (value) => asInt(typeof value === "bigint" ? exactNumber(value) : value),
  toSql: asInt,
};

function asLong(value: unknown): bigint {
  if (typeof value === "bigint" && BigInt.asIntN(64, value) === value) return value;
  throw misfit(value, "Encoders.long", "a bigint of at most 64 bits, such as 0n");
}

function widenToLong(value: unknown): bigint {
  const whole = Number.isInteger(value) && Math.abs(value as number) <= 2 ** 53;
  return asLong(whole ? BigInt(value as number) : value);
}

const word = BigInt(2 ** 32);

export const long: Codec = {
  type: { kind: "long" },
  write(out, value) {
    const bits = BigInt.asUintN(64, asLong(value));
    out.int(Number(bits / word));
    out.int(Number(bits % word));
  },
  read: (from) => BigInt(from.int()) * word + BigInt(from.int() >>> 0),
  fromSql: widenToLong,
  toSql: widenToLong,
};

function asString(value: unknown): string {
  if (typeof value === "string") return value;
  throw misfit(value, "Encoders.string", "text");
}

export const string: Codec = {
  type: { kind: "string" },
  write: (out, value) => out.text(asString(value)),
  read: (from) => from.text(),
  fromSql: asString,
  toSql: asString,
};

function asBoolean(value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw misfit(value, "Encoders.boolean", "true or false");
}

export const boolean: Codec = {
  type: { kind: "boolean" },
  write: (out, value) => out.byte(asBoolean(value) ? 1 : 0),
  read: (from) => from.byte() === 1,
  fromSql: asBoolean,
  toSql: asBoolean,
};

function asBinary(value: unknown): Uint8Array {
  if (value instanceof Uint8Array) return value;
  throw misfit(value, "Encoders.binary", "a Uint8Array, or a BLOB from SQL");
}

export const binary: Codec = {
  type: { kind: "binary" },
  write: (out, value) => out.blob(asBinary(value)),
  read: (from) => from.blob(),
  fromSql: (value) => new Uint8Array(asBinary(value)),
  toSql: (value) => new Uint8Array(asBinary(value)),
};

function millisecondsOf(value: unknown): number {
  if (value instanceof Date && !isNaN(+value)) return +value;
  throw misfit(value, "Encoders.timestamp", "a Date");
}

export const timestamp: Codec = {
  type: { kind: "timestamp" },
  write: (out, value) => out.double(millisecondsOf(value)),
  read: (from) => new Date(from.double()),
  fromSql: (value) => (isFineTime(value) ? dateOf(value) : new Date(millisecondsOf(value))),
  toSql: (value) => new Date(millisecondsOf(value)),
};
