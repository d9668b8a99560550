import { isSketch, sketchKindOf } from "../sketch/kinds.ts";
import { cutText } from "../values/cut-text.ts";
import { formatCount } from "../values/plural.ts";
import { dateOf, isFineTime } from "./fine-time.ts";
import { isList, isPlainObject } from "./plain-data.ts";

const mostItems = 8;
const mostCharacters = 60;
const deepest = 3;

/** Any value as short text for a message, much as it would be written in code. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === "string") return JSON.stringify(cutText(value, mostCharacters));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (isFineTime(value)) return show(dateOf(value));
  if (value instanceof Date) return isNaN(+value) ? "an invalid Date" : value.toISOString();
  if (isSketch(value))
    return `a ${sketchKindOf(value)!.noun} of ${formatCount(value.count, "value")}`;
  if (value instanceof Uint8Array) return formatCount(value.length, "byte");
  if (depth === deepest) return "…";

  const inner = (item: unknown): string => show(item, depth + 1);
  if (value instanceof Map) {
    return `Map {${listed(value, ([key, item]) => `${inner(key)} => ${inner(item)}`)}}`;
  }
  if (value instanceof Set) return `Set {${listed(value, inner)}}`;
  if (isList(value)) return `[${listed(value, inner)}]`;
  if (!isPlainObject(value)) return `an instance of ${value.constructor?.name || "a class"}`;
  return `{${listed(Object.entries(value), ([key, item]) => `${key}: ${inner(item)}`)}}`;
}

function listed<T>(items: Iterable<T>, showItem: (item: T) => string): string {
  const shown: string[] = [];
  for (const item of items) {
    if (shown.length === mostItems) return `${shown.join(", ")}, …`;
    shown.push(showItem(item));
  }
  return shown.join(", ");
}
