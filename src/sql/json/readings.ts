import { childrenOf, endOf, isNull, jsonOf, textOf } from "./document.ts";

/** Text, or a list that is on its way to a CAST. */
export type Answer = string | null | Answer[];

/** What one of DuckDB's JSON functions makes of the value that its path leads to. */
export interface Reading {
  /** DuckDB's type for the answer. */
  type: string;
  read(text: string, value: number): Answer;
}

export function asDuckDbWrites(value: number): string {
  const digits = Object.is(value, -0) ? "-0" : String(value).replace("e+", "e");
  return /[.e]/.test(digits) ? digits : `${digits}.0`;
}

export const readings = {
  json_extract: { type: "VARCHAR", read: (text, value) => jsonOf(text, value, asDuckDbWrites) },
  json_extract_string: {
    type: "VARCHAR",
    read: (text, value) => (isNull(text, value) ? null : textOf(text, value, asDuckDbWrites)),
  },
  json_array_length: {
    type: "UBIGINT",
    read: (text, value) => String(text[value] === "[" ? childrenOf(text, value).length : 0),
  },
  json_keys: {
    type: "VARCHAR[]",
    read: (text, value) => childrenOf(text, value).flatMap(({ key }) => key ?? []),
  },
  json_type: { type: "VARCHAR", read: typeOfValue },
} satisfies Record<string, Reading>;

function typeOfValue(text: string, value: number): string {
  const byFirst = { "{": "OBJECT", "[": "ARRAY", '"': "VARCHAR", t: "BOOLEAN", f: "BOOLEAN" };
  const named = isNull(text, value) ? "NULL" : byFirst[text[value] as keyof typeof byFirst];
  if (named) return named;
  const digits = text.slice(value, endOf(text, value));
  if (!/^-?\d+$/.test(digits)) return "DOUBLE";
  if (digits.startsWith("-")) return BigInt(digits) >= -(2n ** 63n) ? "BIGINT" : "DOUBLE";
  return BigInt(digits) < 2n ** 64n ? "UBIGINT" : "DOUBLE";
}

/** The text that DuckDB casts to this list. */
export function listLiteral(items: Answer[]): string {
  const literals = items.map((item) =>
    Array.isArray(item) ? listLiteral(item) : itemLiteral(item),
  );
  return `[${literals.join(", ")}]`;
}

/** The text that DuckDB casts to the list or struct that a JSON value stands for. */
export function nestedLiteral(text: string, value: number): string {
  if (text[value] !== "[" && text[value] !== "{") {
    return itemLiteral(readings.json_extract_string.read(text, value));
  }
  const parts = childrenOf(text, value).map(({ key, value: child }) => {
    return (key === undefined ? "" : `${itemLiteral(key)}: `) + nestedLiteral(text, child);
  });
  return text[value] === "[" ? `[${parts.join(", ")}]` : `{${parts.join(", ")}}`;
}

function itemLiteral(item: string | null): string {
  return item === null ? "NULL" : `'${item.replace(/['\\]/g, "\\$&")}'`;
}
