import * as arrow from "@uwdata/flechette";
import { distinctNames } from "../../values/unique-name.ts";
import {
  type ColumnShape,
  decimalOf,
  isPlainDecimal,
  listOf,
  mapOf,
  plain,
  structOf,
  UnreadableType,
} from "./column-shape.ts";

const { Type } = arrow;

/** With these, Flechette rounds no value. */
export const exactValues = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };

/** Whether DuckDB reads this type's bytes rightly. Any other column is built again from its values. */
export function isPlain(type: arrow.DataType): boolean {
  switch (type.typeId) {
    case Type.Dictionary:
    case Type.RunEndEncoded:
    case Type.ListView:
    case Type.LargeListView:
    case Type.Map:
      return false;
    case Type.Float:
      return type.precision !== arrow.Precision.HALF;
    case Type.Decimal:
      return type.bitWidth === 128 && isPlainDecimal(type.precision, type.scale);
    case Type.Interval:
      return type.unit === arrow.IntervalUnit.MONTH_DAY_NANO;
    case Type.Time:
      return type.unit !== arrow.TimeUnit.NANOSECOND;
    case Type.Union:
      if (type.mode === arrow.UnionMode.Dense) return false;
      if (type.typeIds.some((id, index) => id !== index)) return false;
  }
  if (!("children" in type)) return true;
  return type.children.length > 0 && type.children.every((child) => isPlain(child.type));
}

/**
 * A plain type as DuckDB is told it. Times with a zone are stored in UTC, and stay so. Members get
 * distinct names, and lose their extension types, which DuckDB would want to download.
 */
export function relabelled(type: arrow.DataType): arrow.DataType {
  if (type.typeId === Type.Timestamp) return { ...type, timezone: null };
  if (!("children" in type)) return type;
  const names = distinctNames(type.children.map(({ name }) => name ?? ""));
  const children = type.children.map((child, at) => arrow.field(names[at], relabelled(child.type)));
  return { ...type, children } as arrow.DataType;
}

/** For values that were read with `exactValues`. */
export function shapeOf(type: arrow.DataType): ColumnShape {
  switch (type.typeId) {
    case Type.Dictionary:
      return shapeOf(type.dictionary);
    case Type.RunEndEncoded:
      return shapeOf(type.children[1].type);
    case Type.Null:
      return plain(arrow.int32());
    case Type.Float:
      return plain(isPlain(type) ? type : arrow.float32());
    case Type.Decimal:
      return decimalOf(type.precision, type.scale);
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return plain(arrow.utf8());
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary:
      return plain(arrow.binary());
    case Type.Date:
      return plain(arrow.dateDay());
    case Type.Time:
      return isPlain(type)
        ? plain(type)
        : plain(arrow.timeMicrosecond(), (nanoseconds: bigint) => nanoseconds / 1000n);
    case Type.Timestamp:
      return { type: relabelled(type), built: arrow.int64() };
    case Type.Interval:
      return plain(arrow.interval(), monthsDaysNanoseconds);
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
      return listOf(shapeOf(type.children[0].type));
    case Type.FixedSizeList: {
      const item = shapeOf(type.children[0].type);
      const [label, built] = [item.type, item.built].map((of) =>
        arrow.fixedSizeList(of, type.stride),
      );
      return { ...listOf(item), type: label, built };
    }
    case Type.Map: {
      const [key, value] = (type.children[0].type as arrow.StructType).children;
      return mapOf(shapeOf(key.type), shapeOf(value.type));
    }
    case Type.Struct:
      return structShape(type.children);
    case Type.Union:
      throw new UnreadableType(type.mode === arrow.UnionMode.Dense ? "dense union" : "union");
    default:
      return plain(type);
  }
}

function structShape(fields: arrow.Field[]): ColumnShape {
  if (fields.length === 0) throw new UnreadableType("struct, with no fields");
  // Flechette gives a struct as an object, which would have only one of them.
  if (new Set(fields.map(({ name }) => name)).size < fields.length) {
    throw new UnreadableType("struct, with two fields of one name");
  }
  return structOf(fields.map(({ name, type }) => ({ name, key: name, shape: shapeOf(type) })));
}

/** From any of Arrow's three intervals: months; days and milliseconds; or all three parts. */
function monthsDaysNanoseconds(interval: number | ArrayLike<number>): ArrayLike<number | bigint> {
  if (typeof interval === "number") return [interval, 0, 0];
  return interval.length === 2 ? [0, interval[0], BigInt(interval[1]) * 1_000_000n] : interval;
}
