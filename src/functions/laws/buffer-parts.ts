import { isList, isPlainObject } from "../../aggregate/plain-data.ts";
import { snapshotOf } from "../../aggregate/trace-snapshot.ts";
import { isSketch } from "../../sketch/kinds.ts";

const deepest = 4;
const longestTuple = 32;

/** The keys that lead from a buffer to one of its parts. Empty for the whole. */
export type Path = string[];

/** The parts that every buffer has, going by a zero: its fields, and the places of a short list. */
export function pathsOf(zero: unknown, path: Path = []): Path[] {
  const isOpaque =
    !isObject(zero) || isSketch(zero) || (isList(zero) && zero.length > longestTuple);
  const keys =
    isOpaque || zero instanceof Uint8Array || path.length === deepest ? [] : Object.keys(zero);
  if (keys.length === 0) return [path];
  return keys.flatMap((key) => pathsOf(partAt(zero, [key]), [...path, key]));
}

export function partAt(buffer: unknown, path: Path): unknown {
  return path.reduce((part, key) => (isObject(part) ? part[key] : undefined), buffer);
}

/** Such as `stats.sum` or `[1]`. */
export function nameOfPath(path: Path): string {
  const keys = path.map((key) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`));
  return keys.join("").replace(/^\./, "");
}

/** Text that differs when a value does, and that later changes to the value leave alone. */
export function fingerprintOf(value: unknown): string {
  if (value instanceof Uint8Array)
    return `${value.reduce((sum, x) => (Math.imul(sum, 31) + x + 1) | 0, 0)}`;
  return isObject(value) ? JSON.stringify(snapshotOf(value)) : `${typeof value} ${String(value)}`;
}

/** Whether a part is as a sum, a flag or a collection starts out, which a setting seldom is. */
export function isBlank(part: unknown): boolean {
  if (typeof part === "number") return part === 0 || !Number.isFinite(part);
  if (!isObject(part)) return !part || part === true;
  if (isSketch(part)) return true;
  return isList(part) ? part.length === 0 : isPlainObject(part) || "size" in part;
}

/** The numbers in a value, but for those of bytes and sketches. */
export function numbersIn(value: unknown, found: number[] = [], depth = 0): number[] {
  if (typeof value === "number") found.push(value);
  if (!isObject(value) || value instanceof Uint8Array || isSketch(value) || depth > deepest) {
    return found;
  }
  const isCollection = isList(value) || value instanceof Set || value instanceof Map;
  for (const part of isCollection ? value : Object.values(value)) numbersIn(part, found, depth + 1);
  return found;
}

export function countNaNs(value: unknown): number {
  return numbersIn(value).filter(Number.isNaN).length;
}

/** The length of the longest list in a value. */
export function longestListIn(value: unknown, depth = 0): number {
  if (isList(value)) return value.length;
  if (!isPlainObject(value) || depth === deepest) return 0;
  return Object.values(value).reduce<number>(
    (most, part) => Math.max(most, longestListIn(part, depth + 1)),
    0,
  );
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}
