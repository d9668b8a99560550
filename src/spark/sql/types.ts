import type { ValueType } from "../../aggregate/value-type.ts";
import { parseType, type SqlType } from "../../values/sql-type.ts";
import { sparkName } from "./quote.ts";

type SparkScalarKind =
  | "integer"
  | "decimal"
  | "float"
  | "double"
  | "text"
  | "boolean"
  | "date"
  | "timestamp"
  | "zoned"
  | "binary"
  | "interval"
  | "null";

/** The type of an expression on Spark. `foreign` is a DuckDB type that Spark does not have. */
export type SparkType =
  | { kind: SparkScalarKind; spark: string }
  | { kind: "list"; element: SparkType }
  | { kind: "map"; key: SparkType; value: SparkType }
  | { kind: "struct"; fields: Field[] }
  | { kind: "foreign"; name: string };

export interface Field {
  name: string;
  type: SparkType;
}

export const types = {
  int: { kind: "integer", spark: "INT" },
  integer: { kind: "integer", spark: "BIGINT" },
  decimal: { kind: "decimal", spark: "DECIMAL(18,3)" },
  float: { kind: "float", spark: "FLOAT" },
  double: { kind: "double", spark: "DOUBLE" },
  text: { kind: "text", spark: "STRING" },
  boolean: { kind: "boolean", spark: "BOOLEAN" },
  date: { kind: "date", spark: "DATE" },
  timestamp: { kind: "timestamp", spark: "TIMESTAMP" },
  /** TIMESTAMPTZ. The job's session is in UTC, so the rules apply the notebook's zone themselves. */
  zoned: { kind: "zoned", spark: "TIMESTAMP" },
  binary: { kind: "binary", spark: "BINARY" },
  interval: { kind: "interval", spark: "INTERVAL" },
  null: { kind: "null", spark: "INT" },
} as const satisfies Record<string, SparkType>;

/** By DuckDB's names. */
const scalarTypes: [string[], SparkType][] = [
  [["TINYINT", "UTINYINT", "SMALLINT", "USMALLINT", "INTEGER"], types.int],
  [["UINTEGER", "BIGINT", "UBIGINT", "HUGEINT"], types.integer],
  [["FLOAT"], types.float],
  [["DOUBLE"], types.double],
  [["VARCHAR"], types.text],
  [["BOOLEAN"], types.boolean],
  [["DATE"], types.date],
  [["TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_MS"], types.timestamp],
  [["TIMESTAMP WITH TIME ZONE", "TIMESTAMPTZ"], types.zoned],
  [["BLOB"], types.binary],
];

export function listOf(element: SparkType): SparkType {
  return { kind: "list", element };
}

/** From DuckDB's name for a type, such as `STRUCT(mean DOUBLE, weight DOUBLE)[]`. */
export function fromDuckDb(name: string): SparkType {
  return fromSqlType(parseType(name)) ?? { kind: "foreign", name };
}

function fromSqlType(type: SqlType): SparkType | undefined {
  switch (type.kind) {
    case "map": {
      const [key, value] = [fromSqlType(type.key), fromSqlType(type.value)];
      return key && value && { kind: "map", key, value };
    }
    case "list": {
      const element = fromSqlType(type.element);
      return element && !type.fixedLength ? listOf(element) : undefined;
    }
    case "struct": {
      const fields = type.fields.map(({ name, type }) => ({ name, type: fromSqlType(type) }));
      const allTranslate = fields.every((field): field is Field => field.type !== undefined);
      return allTranslate && !type.unnamed ? { kind: "struct", fields } : undefined;
    }
    default:
      if (type.digits) return { kind: "decimal", spark: type.name };
      return scalarTypes.find(([names]) => names.includes(type.name))?.[1];
  }
}

/** The type as Spark SQL writes it. */
export function sparkTypeName(type: SparkType): string {
  switch (type.kind) {
    case "list":
      return `ARRAY<${sparkTypeName(type.element)}>`;
    case "struct": {
      const fields = type.fields.map(
        ({ name, type }) => `${sparkName(name)}: ${sparkTypeName(type)}`,
      );
      return `STRUCT<${fields.join(", ")}>`;
    }
    case "map":
      return `MAP<${sparkTypeName(type.key)}, ${sparkTypeName(type.value)}>`;
    case "foreign":
      return type.name;
    default:
      return type.spark;
  }
}

/** Whether they are the same but for the width of their numbers. NULL is of every type. */
export function sameKind(a: SparkType, b: SparkType): boolean {
  if (a.kind === "null" || b.kind === "null") return true;
  if (a.kind === "list" && b.kind === "list") return sameKind(a.element, b.element);
  if (a.kind === "map" && b.kind === "map")
    return sameKind(a.key, b.key) && sameKind(a.value, b.value);
  if (a.kind !== "struct" || b.kind !== "struct") return a.kind === b.kind;
  return (
    a.fields.length === b.fields.length &&
    a.fields.every(
      ({ name, type }, i) => name === b.fields[i].name && sameKind(type, b.fields[i].type),
    )
  );
}

const encoded = {
  double: types.double,
  int: types.int,
  long: types.integer,
  string: types.text,
  boolean: types.boolean,
  binary: types.binary,
  sketch: types.binary,
  timestamp: types.timestamp,
};

export function fromValueType(type: ValueType): SparkType {
  if (type.kind === "array") return listOf(fromValueType(type.element));
  if (type.kind === "map")
    return { kind: "map", key: fromValueType(type.key), value: fromValueType(type.value) };
  if (type.kind !== "product") return encoded[type.kind];
  const fields = type.fields.map(({ name, type }) => ({ name, type: fromValueType(type) }));
  return { kind: "struct", fields };
}

/** For the type of a function's results, which some encoder always has. */
export function toValueType(type: SparkType): ValueType {
  if (type.kind === "list") return { kind: "array", element: toValueType(type.element) };
  if (type.kind === "map")
    return { kind: "map", key: toValueType(type.key), value: toValueType(type.value) };
  if (type.kind === "struct") {
    const fields = type.fields.map(({ name, type }) => ({ name, type: toValueType(type) }));
    return { kind: "product", fields };
  }
  const kinds = Object.keys(encoded) as (keyof typeof encoded)[];
  const kind = kinds.find((candidate) => encoded[candidate] === type);
  if (!kind) throw new Error(`No encoder has the type ${sparkTypeName(type)}.`);
  return { kind: kind === "sketch" ? "binary" : kind };
}
