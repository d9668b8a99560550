import type { Value } from "./rows.ts";

function toBase64(bytes: Uint8Array): string {
  const step = 8192; // An argument list has a limit.
  let binary = "";
  for (let start = 0; start < bytes.length; start += step) {
    binary += String.fromCharCode(...bytes.subarray(start, start + step));
  }
  return btoa(binary);
}

/**
 * A value as JSON. What a JSON number cannot hold becomes a string: an integer beyond 2^53, NaN and
 * the infinities. Bytes become base64.
 */
export function valueJson(value: Value): string {
  if (typeof value === "bigint") return `"${value}"`;
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : `"${value}"`;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  if (value instanceof Uint8Array) return `"${toBase64(value)}"`;
  if (Array.isArray(value)) return `[${value.map(valueJson).join(",")}]`;
  const fields = Object.entries(value).map(([k, v]) => `${JSON.stringify(k)}:${valueJson(v)}`);
  return `{${fields.join(",")}}`;
}

/** A value in full as plain text: bytes as base64, lists and structs as JSON. */
export function valueText(value: NonNullable<Value>): string {
  if (value instanceof Uint8Array) return toBase64(value);
  return typeof value === "object" ? valueJson(value) : String(value);
}
