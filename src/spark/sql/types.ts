import type { ValueType } from "../../aggregate/value-type.ts";
import { Cursor } from "../../syntax/cursor.ts";
import { tokenize, unquote } from "../../syntax/tokens.ts";
import { sparkName } from "./quote.ts";

type ScalarKind =
  | "integer"
  | "decimal"
  | "float"
  | "double"
  | "text"
  | "boolean"
  | "date"
  | "timestamp"
  | "binary"
  | "interval"
  | "null";

/** As much of a type as decides whether DuckDB and Spark agree. Spark has no `foreign` type. */
export type SqlType =
  | { kind: ScalarKind; spark: string }
  | { kind: "list"; element: SqlType }
  | { kind: "struct"; fields: Field[] }
  | { kind: "foreign"; name: string };

export interface Field {
  name: string;
  type: SqlType;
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
  binary: { kind: "binary", spark: "BINARY" },
  interval: { kind: "interval", spark: "INTERVAL" },
  null: { kind: "null", spark: "INT" },
} as const satisfies Record<string, SqlType>;

const spellings: [string, SqlType][] = [
  ["tinyint utinyint smallint usmallint int integer int4", types.int],
  ["uinteger bigint ubigint hugeint int8 long", types.integer],
  ["decimal numeric", types.decimal],
  ["float real float4", types.float],
  ["double float8", types.double],
  ["varchar text string", types.text],
  ["boolean bool", types.boolean],
  ["date", types.date],
  ["timestamp datetime timestamp_s timestamp_ms", types.timestamp],
  ["blob", types.binary],
];

export function listOf(element: SqlType): SqlType {
  return { kind: "list", element };
}

/** From DuckDB's name for a type, such as `STRUCT(mean DOUBLE, weight DOUBLE)[]`. */
export function fromDuckDb(name: string): SqlType {
  const cursor = new Cursor(tokenize(name));
  const type = parseType(cursor);
  return type && !cursor.peek() ? type : { kind: "foreign", name };
}

function parseType(cursor: Cursor): SqlType | undefined {
  const word = cursor.next()?.value ?? "";
  let type = spellings.find(([names]) => names.split(" ").includes(word))?.[1];
  if (word === "double") cursor.take("precision");
  if (type === types.decimal && cursor.take("(")) {
    const digits = cursor.next()?.text;
    const scale = cursor.take(",") ? cursor.next()?.text : "0";
    type = cursor.take(")") ? { kind: "decimal", spark: `DECIMAL(${digits},${scale})` } : undefined;
  }
  if (word === "struct" && cursor.take("(")) type = parseFields(cursor);
  while (type && cursor.take("[", "]")) type = listOf(type);
  return type;
}

function parseFields(cursor: Cursor): SqlType | undefined {
  const fields: Field[] = [];
  do {
    const name = unquote(cursor.next()?.text ?? "");
    const type = parseType(cursor);
    if (!type) return undefined;
    fields.push({ name, type });
  } while (cursor.take(","));
  return cursor.take(")") ? { kind: "struct", fields } : undefined;
}

/** As Spark's SQL writes it. */
export function sparkType(type: SqlType): string {
  switch (type.kind) {
    case "list":
      return `ARRAY<${sparkType(type.element)}>`;
    case "struct": {
      const fields = type.fields.map(({ name, type }) => `${sparkName(name)}: ${sparkType(type)}`);
      return `STRUCT<${fields.join(", ")}>`;
    }
    case "foreign":
      return type.name;
    default:
      return type.spark;
  }
}

/** Whether they are the same but for the width of their numbers. NULL is of every type. */
export function sameKind(a: SqlType, b: SqlType): boolean {
  if (a.kind === "null" || b.kind === "null") return true;
  if (a.kind === "list" && b.kind === "list") return sameKind(a.element, b.element);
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
  tdigest: types.binary,
  timestamp: types.timestamp,
};

export function fromValueType(type: ValueType): SqlType {
  if (type.kind === "array") return listOf(fromValueType(type.element));
  if (type.kind !== "product") return encoded[type.kind];
  const fields = type.fields.map(({ name, type }) => ({ name, type: fromValueType(type) }));
  return { kind: "struct", fields };
}

/** For the type of a function's results, which some encoder always has. */
export function toValueType(type: SqlType): ValueType {
  if (type.kind === "list") return { kind: "array", element: toValueType(type.element) };
  if (type.kind === "struct") {
    const fields = type.fields.map(({ name, type }) => ({ name, type: toValueType(type) }));
    return { kind: "product", fields };
  }
  const kinds = Object.keys(encoded) as (keyof typeof encoded)[];
  const kind = kinds.find((candidate) => encoded[candidate] === type);
  if (!kind) throw new Error(`No encoder has the type ${sparkType(type)}.`);
  return { kind };
}
