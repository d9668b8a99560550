import * as arrow from "@uwdata/flechette";
import type { ParquetParsers, SchemaElement, SchemaTree } from "hyparquet";
import { quoted } from "../notices.ts";
import { Refusal } from "../refusal.ts";

/** How a Parquet column's values become Arrow. */
export interface ColumnShape {
  type: arrow.DataType;
  /** The type to build with: the same bytes as `type`, from values that need no rounding. */
  built: arrow.DataType;
  /** From what hyparquet gives, never null, to what `built` takes. */
  convert?: (value: never) => unknown;
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const text = (bytes?: Uint8Array): string | undefined => bytes && decoder.decode(bytes);

/** hyparquet's own parsers make a `Date`, which has no microseconds. */
export const exactParsers: Partial<ParquetParsers> = {
  timestampFromMilliseconds: (milliseconds) => milliseconds * 1000n,
  timestampFromMicroseconds: (microseconds) => microseconds,
  timestampFromNanoseconds: (nanoseconds) => nanoseconds / 1000n,
  dateFromDays: (days) => days,
  stringFromBytes: text,
  jsonFromBytes: text,
  geometryFromBytes: (bytes) => bytes,
  geographyFromBytes: (bytes) => bytes,
};

/** hyparquet would round a decimal to a double, so it is not told of them. */
export function withRawDecimals(schema: SchemaElement[]): SchemaElement[] {
  return schema.map((element) =>
    kindOf(element) === "DECIMAL" ? { ...element, converted_type: undefined } : element,
  );
}

const kindOf = (element: SchemaElement): string | undefined =>
  element.logical_type?.type === "INTEGER" || !element.logical_type
    ? element.converted_type
    : element.logical_type.type;

const plain = (type: arrow.DataType, convert?: ColumnShape["convert"]): ColumnShape => ({
  type,
  built: type,
  convert,
});

export const converted = ({ convert }: ColumnShape, value: unknown): unknown =>
  value === null || value === undefined || !convert ? value : convert(value as never);

export function shapeOf(node: SchemaTree): ColumnShape {
  const { element, children } = node;
  const repeated = element.repetition_type === "REPEATED";
  if (children.length === 0) return repeated ? listOf(leaf(element)) : leaf(element);
  const [inner] = children;
  if (element.converted_type === "LIST" && inner.children.length <= 1) {
    return inner.children.length === 0 ? shapeOf(inner) : listOf(shapeOf(inner.children[0]));
  }
  if (element.converted_type === "MAP") return mapOf(inner.children);
  if (kindOf(element) === "VARIANT") return plain(arrow.utf8(), asJson);
  if (repeated || element.converted_type === "LIST") throw unreadable(element, "a legacy list");
  return structOf(children);
}

function listOf(item: ColumnShape): ColumnShape {
  return {
    type: arrow.list(item.type),
    built: arrow.list(item.built),
    convert: (items: unknown[]) => Array.from(items, (value) => converted(item, value)),
  };
}

function structOf(nodes: SchemaTree[]): ColumnShape {
  const members = nodes.map((node) => [node.element.name, shapeOf(node)] as const);
  return {
    type: arrow.struct(members.map(([name, { type }]) => arrow.field(name, type))),
    built: arrow.struct(members.map(([name, { built }]) => arrow.field(name, built))),
    convert: (struct: Record<string, unknown>) =>
      Object.fromEntries(members.map(([name, shape]) => [name, converted(shape, struct[name])])),
  };
}

/** hyparquet gives a map as an object, so its keys arrive as text. */
function mapOf([keyNode, valueNode]: SchemaTree[]): ColumnShape {
  const [key, value] = [shapeOf(keyNode), shapeOf(valueNode)];
  const isText = key.built.typeId === arrow.Type.Utf8;
  if (!isText && key.built.typeId !== arrow.Type.Int) {
    throw unreadable(keyNode.element, "a map whose keys are neither text nor integers");
  }
  const keyOf = isText ? String : keyNode.element.type === "INT32" ? Number : BigInt;
  return {
    type: arrow.map(key.type, value.type),
    built: arrow.map(key.built, value.built),
    convert: (map: Record<string, unknown>) =>
      Object.entries(map).map(([name, item]) => [keyOf(name), converted(value, item)]),
  };
}

function leaf(element: SchemaElement): ColumnShape {
  const { type, logical_type: logical } = element;
  const kind = kindOf(element) ?? "";
  if (type === "INT96" || kind.startsWith("TIMESTAMP")) {
    return { type: arrow.timestamp(arrow.TimeUnit.MICROSECOND), built: arrow.int64() };
  }
  if (kind.startsWith("TIME")) {
    const nanos = logical?.type === "TIME" && logical.unit === "NANOS";
    const unit = type === "INT32" ? (time: number) => time * 1000 : undefined;
    return plain(arrow.timeMicrosecond(), nanos ? (time: bigint) => time / 1000n : unit);
  }
  switch (kind) {
    case "DATE":
      return { type: arrow.dateDay(), built: arrow.int32() };
    case "DECIMAL": {
      const { precision = 38, scale = 0 } = logical?.type === "DECIMAL" ? logical : element;
      if (precision > 38) throw unreadable(element, "decimals of more than 38 digits");
      return plain(arrow.decimal128(precision, scale), decimalToBigInt);
    }
    case "STRING":
    case "UTF8":
    case "JSON":
    case "UUID":
      return plain(arrow.utf8());
    case "ENUM":
      return plain(arrow.utf8(), text);
    case "UINT_32":
      return plain(arrow.uint32());
    case "UINT_64":
      return plain(arrow.uint64());
    case "FLOAT16":
      return plain(arrow.float32());
    case "INTERVAL":
    case "BSON":
      throw unreadable(element, `the type ${kind}`);
  }
  const physical: Partial<Record<string, () => arrow.DataType>> = {
    BOOLEAN: arrow.bool,
    INT32: arrow.int32,
    INT64: arrow.int64,
    FLOAT: arrow.float32,
    DOUBLE: arrow.float64,
  };
  return plain((physical[type ?? ""] ?? arrow.binary)());
}

function decimalToBigInt(value: number | bigint | Uint8Array): bigint {
  if (typeof value !== "object") return BigInt(value);
  const unsigned = value.reduce((whole, byte) => (whole << 8n) | BigInt(byte), 0n);
  return BigInt.asIntN(8 * value.length, unsigned);
}

function asJson(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) =>
    typeof item === "bigint" ? String(item) : item,
  );
}

function unreadable({ name }: SchemaElement, what: string): Refusal {
  return new Refusal(
    `has ${what} in ${quoted(name)}, which cannot be read. Write it again with that column as text.`,
  );
}
