import type { Value } from "./rows.ts";
import { itemTypeOf, type SqlType } from "./sql-type.ts";

function toBase64(bytes: Uint8Array): string {
  const step = 8192; // An argument list has a limit.
  let binary = "";
  for (let start = 0; start < bytes.length; start += step) {
    binary += String.fromCharCode(...bytes.subarray(start, start + step));
  }
  return btoa(binary);
}

/**
 * A value as JSON. An integer beyond 2^53, NaN and the infinities become strings, and bytes base64.
 * With its `type`, a DECIMAL of any length is a number with all its digits.
 */
export function valueJson(value: Value, type?: SqlType): string {
  if (typeof value === "bigint") return `"${value}"`;
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : `"${value}"`;
  if (typeof value === "string" && type?.kind === "decimal") return value;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  if (value instanceof Uint8Array) return `"${toBase64(value)}"`;
  if (Array.isArray(value)) {
    const itemType = type && itemTypeOf(type);
    return `[${value.map((item) => valueJson(item, itemType)).join(",")}]`;
  }
  const types = type?.kind === "struct" ? type.fields : [];
  const fields = Object.entries(value).map(([name, item]) => {
    const field = types.find((it) => it.name === name);
    return `${JSON.stringify(name)}:${valueJson(item, field?.type)}`;
  });
  return `{${fields.join(",")}}`;
}

/** A value in full as plain text: bytes as base64, lists and structs as JSON. */
export function valueText(value: NonNullable<Value>, type?: SqlType): string {
  if (value instanceof Uint8Array) return toBase64(value);
  return typeof value === "object" ? valueJson(value, type) : String(value);
}
