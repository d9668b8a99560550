import type { z } from "zod";
import { isList, isPlainObject, mapFields } from "../../aggregate/plain-data.ts";

/** An argument as a notebook file keeps it. What JSON lacks is tagged, as in `{ $long: "12" }`. */
export type ExampleValue = z.core.util.JSONType;

export function toLiteral(value: unknown): ExampleValue {
  if (typeof value === "bigint") return { $long: String(value) };
  if (typeof value === "number" && !Number.isFinite(value)) return { $double: String(value) };
  if (value instanceof Date) return { $timestamp: value.toISOString() };
  if (value instanceof Uint8Array) {
    return { $binary: btoa(Array.from(value, (byte) => String.fromCharCode(byte)).join("")) };
  }
  if (isList(value)) return Array.from(value, toLiteral);
  if (isPlainObject(value)) return mapFields(value, toLiteral);
  return (value ?? null) as ExampleValue;
}

const readers = new Map<string, (text: string) => unknown>([
  ["$long", BigInt],
  ["$double", Number],
  ["$timestamp", (text) => new Date(text)],
  ["$binary", (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))],
]);

export function fromLiteral(literal: ExampleValue): unknown {
  if (Array.isArray(literal)) return literal.map(fromLiteral);
  if (typeof literal !== "object" || literal === null) return literal;
  const [tag, ...others] = Object.keys(literal);
  const read = others.length === 0 && readers.get(tag);
  return read ? read(String(literal[tag])) : mapFields(literal, fromLiteral);
}
