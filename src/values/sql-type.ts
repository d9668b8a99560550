import { quoteName } from "./quote.ts";
import type { ColumnKind } from "./rows.ts";

/**
 * `int` has up to 32 bits and `long` 64. `huge` is any other integer, such as a HUGEINT or a
 * DECIMAL without a fraction.
 */
export type ScalarKind = keyof typeof scalarNames | "other";

export interface ScalarType {
  kind: ScalarKind;
  /** As DESCRIBE writes it, such as `INTEGER` or `DECIMAL(9,2)`. */
  name: string;
  /** Only a DECIMAL has them. */
  digits?: { precision: number; scale: number };
}

/** A DuckDB type. */
export type SqlType =
  | ScalarType
  | { kind: "list"; element: SqlType; fixedLength: boolean }
  | { kind: "map"; key: SqlType; value: SqlType }
  /** The fields of an unnamed struct, such as `(1, 2)`, are called v1, v2 and so on. */
  | { kind: "struct"; fields: { name: string; type: SqlType }[]; unnamed: boolean };

const scalarNames = {
  int: ["TINYINT", "SMALLINT", "INTEGER", "UTINYINT", "USMALLINT", "UINTEGER"],
  long: ["BIGINT", "UBIGINT"],
  huge: ["HUGEINT", "UHUGEINT", "BIGNUM"],
  float: ["FLOAT"],
  double: ["DOUBLE"],
  decimal: ["DECIMAL"],
  text: ["VARCHAR", "ENUM"],
  boolean: ["BOOLEAN"],
  date: ["DATE"],
  timestamp: ["TIMESTAMP", "TIMESTAMP_S", "TIMESTAMP_MS", "TIMESTAMP_NS"],
  binary: ["BLOB"],
};

/** Other spellings that users write in a CAST. */
const aliases: Partial<Record<string, string>> = {
  INT: "INTEGER",
  INT4: "INTEGER",
  INT8: "BIGINT",
  LONG: "BIGINT",
  REAL: "FLOAT",
  FLOAT4: "FLOAT",
  FLOAT8: "DOUBLE",
  "DOUBLE PRECISION": "DOUBLE",
  TEXT: "VARCHAR",
  STRING: "VARCHAR",
  BOOL: "BOOLEAN",
  DATETIME: "TIMESTAMP",
};

const tokenPattern = /"(?:[^"]|"")*"|'(?:[^']|'')*'|[^\s"'(),[\]]+|\S/g;

/** Reads a type as DESCRIBE or a CAST writes it. It never throws: an unknown type is `other`. */
export function parseType(text: string): SqlType {
  const tokens = [...text.matchAll(tokenPattern)];
  let at = 0;
  const peek = (ahead = 0): string => tokens[at + ahead]?.[0].toUpperCase() ?? "";
  const take = (...wanted: string[]): boolean => {
    const found = wanted.every((token, ahead) => peek(ahead) === token);
    if (found) at += wanted.length;
    return found;
  };

  function readType(): SqlType {
    let type = take("STRUCT", "(") ? readStruct() : take("MAP", "(") ? readMap() : readScalar();
    while (take("[")) {
      type = { kind: "list", element: type, fixedLength: peek() !== "]" };
      at += type.fixedLength ? 2 : 1;
    }
    return type;
  }

  function readStruct(): SqlType {
    const unnamed = ["", "(", ")", "[", ",", "WITH", "COLLATE"].includes(peek(1));
    const fields = [];
    do {
      const name: string = unnamed ? `v${fields.length + 1}` : unquote(tokens[at++]?.[0] ?? "");
      fields.push({ name, type: readType() });
    } while (take(","));
    take(")");
    return { kind: "struct", fields, unnamed };
  }

  function readMap(): SqlType {
    const key = readType();
    take(",");
    const value = readType();
    take(")");
    return { kind: "map", key, value };
  }

  function readScalar(): SqlType {
    const start = tokens[at]?.index ?? text.length;
    for (let depth = 0; peek() && (depth > 0 || ![",", ")", "["].includes(peek())); at++) {
      if (peek() === "(") depth++;
      if (peek() === ")") depth--;
    }
    return scalarType(text.slice(start, tokens[at]?.index).trim());
  }

  const type = readType();
  return at === tokens.length ? type : { kind: "other", name: text };
}

function unquote(name: string): string {
  return name.startsWith('"') ? name.slice(1, -1).replaceAll('""', '"') : name;
}

function scalarType(written: string): ScalarType {
  const decimal = /^(?:DECIMAL|NUMERIC)\s*(?:\(\s*(\d+)\s*(?:,\s*(\d+)\s*)?\))?$/i.exec(written);
  if (decimal) {
    const [precision, scale] = decimal[1] ? [Number(decimal[1]), Number(decimal[2] ?? 0)] : [18, 3];
    const name = `DECIMAL(${precision},${scale})`;
    return { kind: scale === 0 ? "huge" : "decimal", name, digits: { precision, scale } };
  }
  // What stands in quotes or brackets, such as the values of an ENUM, keeps its letter case.
  const upperCase = written.replace(/^[^"(]+/, (words) => words.toUpperCase());
  const name = aliases[upperCase] ?? upperCase;
  const [firstWord] = name.split(/[ (]/);
  const kinds = Object.keys(scalarNames) as (keyof typeof scalarNames)[];
  return { kind: kinds.find((kind) => scalarNames[kind].includes(firstWord)) ?? "other", name };
}

/** The type in SQL, with each scalar in it named by `nameOf`. Its lists have no fixed length. */
export function writeType(type: SqlType, nameOf = (scalar: ScalarType) => scalar.name): string {
  const write = (part: SqlType): string => writeType(part, nameOf);
  switch (type.kind) {
    case "list":
      return `${write(type.element)}[]`;
    case "map":
      return `MAP(${write(type.key)}, ${write(type.value)})`;
    case "struct":
      return `STRUCT(${type.fields.map((f) => `${quoteName(f.name)} ${write(f.type)}`).join(", ")})`;
    default:
      return nameOf(type);
  }
}

/** Whether the type is of this kind, or has a part that is, at any depth. */
export function containsKind(type: SqlType, kind: SqlType["kind"]): boolean {
  if (type.kind === kind) return true;
  if (type.kind === "list") return containsKind(type.element, kind);
  if (type.kind === "map") return containsKind(type.key, kind) || containsKind(type.value, kind);
  return type.kind === "struct" && type.fields.some((field) => containsKind(field.type, kind));
}

/** The type of a list's items. A map is read as a list of `{key, value}`. */
export function itemTypeOf(type: SqlType): SqlType | undefined {
  if (type.kind !== "map") return type.kind === "list" ? type.element : undefined;
  const fields = [
    { name: "key", type: type.key },
    { name: "value", type: type.value },
  ];
  return { kind: "struct", fields, unnamed: false };
}

export function columnKindOf({ kind }: SqlType): ColumnKind {
  if (kind === "int" || kind === "long" || kind === "huge") return "integer";
  if (kind === "float" || kind === "double" || kind === "decimal") return "number";
  return kind === "map" || kind === "struct" ? "other" : kind;
}
