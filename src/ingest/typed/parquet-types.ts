import * as arrow from "@uwdata/flechette";
import type { ParquetParsers, SchemaElement, SchemaTree } from "hyparquet";
import {
  type ColumnShape,
  converted,
  decimalOf,
  isPlainDecimal,
  listOf,
  mapOf,
  plain,
  structOf,
  UnreadableType,
} from "./column-shape.ts";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const text = (bytes?: Uint8Array): string | undefined => bytes && decoder.decode(bytes);

function timeText(nanoseconds: bigint): string {
  const fraction = ((nanoseconds % 10n ** 9n) + 10n ** 9n) % 10n ** 9n;
  const second = new Date(Number((nanoseconds - fraction) / 10n ** 6n)).toISOString().slice(0, -4);
  return `${second}${String(fraction).padStart(9, "0")}`.replace(/\.?0*$/, "");
}

/** A variant becomes JSON text, where a time is written out. */
const variantParsers: Partial<ParquetParsers> = {
  timestampFromMicroseconds: (microseconds) => timeText(microseconds * 1000n),
  timestampFromNanoseconds: timeText,
  dateFromDays: (days) => new Date(days * 86_400_000).toISOString().split("T")[0],
};

/** hyparquet's own parsers make a `Date`, which has no microseconds. */
export function parsersFor(
  column: SchemaTree,
  onNanosecondsLost: () => void,
): Partial<ParquetParsers> {
  if (kindOf(column.element) === "VARIANT") return variantParsers;
  return {
    timestampFromMilliseconds: (milliseconds) => milliseconds * 1000n,
    timestampFromMicroseconds: (microseconds) => microseconds,
    timestampFromNanoseconds(nanoseconds) {
      if (nanoseconds % 1000n !== 0n) onNanosecondsLost();
      return nanoseconds / 1000n;
    },
    dateFromDays: (days) => days,
    stringFromBytes: text,
    jsonFromBytes: text,
    geometryFromBytes: (bytes) => bytes,
    geographyFromBytes: (bytes) => bytes,
  };
}

function kindOf({ logical_type: logical, converted_type: older }: SchemaElement): string {
  if (logical?.type === "INTEGER") return `${logical.isSigned ? "" : "U"}INT_${logical.bitWidth}`;
  return logical?.type ?? older ?? "";
}

/** The name under which hyparquet is shown a group's member. */
const keyAt = (index: number): string => `m${index}`;

/**
 * One column as hyparquet is shown it: its elements, and the path of each leaf. It finds columns
 * by name, rounds decimals, makes a map's keys text and knows only today's lists. So members are
 * named by position, and those types are hidden from it, for `shapeOf` to read.
 */
export function disguised(
  node: SchemaTree,
  path = [keyAt(0)],
  inVariant = false,
): { elements: SchemaElement[]; leaves: string[][] } {
  const kind = kindOf(node.element);
  const element = { ...node.element, name: path[path.length - 1] };
  if (!inVariant && /^(DECIMAL|INTERVAL|LIST|MAP)/.test(kind)) {
    element.converted_type = isStandardList(node) ? "LIST" : undefined;
  }
  const keepsNames = inVariant || kind === "VARIANT";
  const members = node.children.map((child, index) =>
    disguised(child, [...path, keepsNames ? child.element.name : keyAt(index)], keepsNames),
  );
  return {
    elements: [element, ...members.flatMap(({ elements }) => elements)],
    leaves: members.length === 0 ? [path] : members.flatMap(({ leaves }) => leaves),
  };
}

const isRepeated = ({ element }: SchemaTree): boolean => element.repetition_type === "REPEATED";

/** By the format's rules for older writers, whose repeated group is the item itself. */
function isStandardList({ element, children: [inner, ...others] }: SchemaTree): boolean {
  return (
    kindOf(element) === "LIST" &&
    element.repetition_type !== "REPEATED" &&
    others.length === 0 &&
    inner?.children.length === 1 &&
    !isRepeated(inner.children[0]) &&
    !["array", `${element.name}_tuple`].includes(inner.element.name)
  );
}

/** For values that were read from the `disguised` column, with its parsers. */
export function shapeOf(node: SchemaTree): ColumnShape {
  return isRepeated(node) ? listOf(itemShape(node)) : itemShape(node);
}

type Group = Record<string, unknown>;

function itemShape(node: SchemaTree): ColumnShape {
  const { element, children } = node;
  if (children.length === 0) return leaf(element);
  const [kind, [inner]] = [kindOf(element), children];
  if (kind === "VARIANT") return plain(arrow.utf8(), asJson);
  if (isStandardList(node)) return listOf(shapeOf(inner.children[0]));
  if (/^(LIST|MAP)/.test(kind) && children.length === 1 && isRepeated(inner)) {
    if (kind === "LIST" || inner.children.length !== 2) {
      return reading(shapeOf(inner), (group: Group) => group.m0);
    }
    const [key, value] = inner.children.map(shapeOf);
    return reading(mapOf(key, value), (group: { m0: Group[] }) =>
      group.m0.map(({ m0, m1 }) => [m0, m1]),
    );
  }
  return structOf(
    children.map((child, index) => ({
      name: child.element.name,
      key: keyAt(index),
      shape: shapeOf(child),
    })),
  );
}

/** The shape, for values that must first go through `read`. */
function reading(shape: ColumnShape, read: (value: never) => unknown): ColumnShape {
  return { ...shape, convert: (value) => converted(shape, read(value)) };
}

const physicalTypes: Partial<Record<string, () => arrow.DataType>> = {
  BOOLEAN: arrow.bool,
  INT32: arrow.int32,
  INT64: arrow.int64,
  FLOAT: arrow.float32,
  DOUBLE: arrow.float64,
};

function leaf(element: SchemaElement): ColumnShape {
  const { type } = element;
  const kind = kindOf(element);
  if (!type) throw new UnreadableType("struct, with no fields");
  if (type === "INT96" || kind.startsWith("TIMESTAMP")) {
    return { type: arrow.timestamp(arrow.TimeUnit.MICROSECOND), built: arrow.int64() };
  }
  if (kind.startsWith("TIME")) {
    const unit = type === "INT32" ? (time: number) => time * 1000 : undefined;
    const convert = isInNanoseconds(element) ? (time: bigint) => time / 1000n : unit;
    return plain(arrow.timeMicrosecond(), convert);
  }
  switch (kind) {
    case "DATE":
      return { type: arrow.dateDay(), built: arrow.int32() };
    case "DECIMAL":
      return reading(decimalOf(...digitsOf(element)), unscaled);
    case "STRING":
    case "UTF8":
    case "UUID":
      return plain(arrow.utf8());
    case "JSON":
    case "ENUM":
      return plain(arrow.utf8(), (value: string | Uint8Array) =>
        typeof value === "string" ? value : text(value),
      );
    case "UINT_32":
      return plain(arrow.uint32());
    case "UINT_64":
      return plain(arrow.uint64());
    case "FLOAT16":
      return plain(arrow.float32());
    case "INTERVAL":
      return plain(arrow.interval(), monthsDaysNanoseconds);
    case "BSON":
      throw new UnreadableType(kind);
  }
  return plain((physicalTypes[type] ?? arrow.binary)());
}

/** A type in this column that Parquet gained late or never settled, so that some programs lack it. */
export function uncommonType({ element, children }: SchemaTree): string | undefined {
  const kind = kindOf(element);
  if (isInNanoseconds(element)) return `${kind} in nanoseconds`;
  if (kind === "DECIMAL" && !isPlainDecimal(...digitsOf(element))) return "DECIMAL past 38 digits";
  const uncommon = /^(TIME(?!STAMP)|UUID|FLOAT16|INTERVAL|VARIANT|GEO\w+)/.exec(kind);
  return uncommon?.[0] ?? children.map(uncommonType).find(Boolean);
}

function isInNanoseconds({ logical_type: logical }: SchemaElement): boolean {
  return logical !== undefined && "unit" in logical && logical.unit === "NANOS";
}

function digitsOf(element: SchemaElement): [precision: number, scale: number] {
  const { logical_type: logical } = element;
  const { precision = 38, scale = 0 } = logical?.type === "DECIMAL" ? logical : element;
  return [precision, scale];
}

function unscaled(value: number | bigint | Uint8Array): number | bigint {
  if (typeof value !== "object") return value;
  const unsigned = value.reduce((whole, byte) => (whole << 8n) | BigInt(byte), 0n);
  return BigInt.asIntN(8 * value.length, unsigned);
}

/** An interval is stored as months, days and milliseconds. */
function monthsDaysNanoseconds({ buffer, byteOffset }: Uint8Array): (number | bigint)[] {
  const view = new DataView(buffer, byteOffset);
  const milliseconds = BigInt(view.getUint32(8, true));
  return [view.getInt32(0, true), view.getInt32(4, true), milliseconds * 1_000_000n];
}

function asJson(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) =>
    typeof item === "bigint" ? String(item) : item,
  );
}
