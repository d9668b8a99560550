import { Cursor } from "../syntax/cursor.ts";
import { print } from "../syntax/sql.ts";
import { tokenize, unquote } from "../syntax/tokens.ts";
import { quoteName } from "../values/quote.ts";
import type { ColumnKind } from "../values/rows.ts";

export type ScalarKind =
  /** Integers of up to 32 bits, of 64 bits, and of more. */
  | "int"
  | "long"
  | "huge"
  | "float"
  | "double"
  | "decimal"
  | "text"
  | "boolean"
  | "date"
  | "timestamp"
  | "binary"
  | "other";

/** A DuckDB type, as far as its values have to be told apart outside DuckDB. */
export type SqlType =
  | { kind: ScalarKind; name: string }
  | { kind: "list"; element: SqlType }
  | { kind: "map"; key: SqlType; value: SqlType }
  | { kind: "struct"; fields: { name: string; type: SqlType }[] };

const scalarNames: Partial<Record<ScalarKind, string[]>> = {
  int: ["tinyint", "smallint", "integer", "utinyint", "usmallint", "uinteger"],
  long: ["bigint", "ubigint"],
  huge: ["hugeint", "uhugeint", "bignum"],
  float: ["float"],
  double: ["double"],
  decimal: ["decimal"],
  text: ["varchar", "enum"],
  boolean: ["boolean"],
  date: ["date"],
  timestamp: ["timestamp", "timestamp_s", "timestamp_ms", "timestamp_ns"],
  binary: ["blob"],
};

const scalarKinds = new Map(
  Object.entries(scalarNames).flatMap(([kind, names]) =>
    names.map((name) => [name, kind as ScalarKind]),
  ),
);

/** Reads a type as DESCRIBE writes it. The fields of a struct without names become v1, v2... */
export function parseType(text: string): SqlType {
  return readType(new Cursor(tokenize(text)));
}

function readType(cursor: Cursor): SqlType {
  let type = readElement(cursor);
  for (; cursor.sees("["); cursor.skip()) type = { kind: "list", element: type };
  return type;
}

function readElement(cursor: Cursor): SqlType {
  if (cursor.take("struct", "(")) {
    const fields = [];
    do {
      const name: string = seesFieldName(cursor)
        ? unquote(cursor.next()!.text)
        : `v${fields.length + 1}`;
      fields.push({ name, type: readType(cursor) });
    } while (cursor.take(","));
    cursor.take(")");
    return { kind: "struct", fields };
  }
  if (cursor.take("map", "(")) {
    const key = readType(cursor);
    cursor.take(",");
    const value = readType(cursor);
    cursor.take(")");
    return { kind: "map", key, value };
  }
  const start = cursor.at;
  const kind = scalarKinds.get(cursor.word()) ?? "other";
  while (!cursor.closed && !cursor.sees(",") && !cursor.sees("[")) cursor.skip();
  const name = print(cursor.range(start)).trim();
  return { kind: kind === "decimal" && name.endsWith(",0)") ? "huge" : kind, name };
}

function seesFieldName(cursor: Cursor): boolean {
  return cursor.peek(1)?.kind !== "symbol" && !["with", "collate"].includes(cursor.word(1));
}

/** The type in SQL, with each scalar in it spelled by `spell`. */
export function writeType(
  type: SqlType,
  spell: (scalar: SqlType & { kind: ScalarKind }) => string,
): string {
  switch (type.kind) {
    case "list":
      return `${writeType(type.element, spell)}[]`;
    case "map":
      return `MAP(${writeType(type.key, spell)}, ${writeType(type.value, spell)})`;
    case "struct": {
      const fields = type.fields.map((it) => `${quoteName(it.name)} ${writeType(it.type, spell)}`);
      return `STRUCT(${fields.join(", ")})`;
    }
    default:
      return spell(type);
  }
}

export function columnKindOf({ kind }: SqlType): ColumnKind {
  switch (kind) {
    case "int":
    case "long":
    case "huge":
      return "integer";
    case "float":
    case "double":
    case "decimal":
      return "number";
    case "map":
    case "struct":
      return "other";
    default:
      return kind;
  }
}
