import { isList, isPlainObject } from "../../aggregate/plain-data.ts";

/** `rounding` is a difference that the order of floating-point additions explains. */
export type Likeness = "same" | "rounding" | "different";

const roundingShare = 1e-9;

export function likeness(a: unknown, b: unknown): Likeness {
  if (a === b || Object.is(a, b)) return "same";
  if (typeof a === "number" && typeof b === "number") {
    const isClose = Math.abs(a - b) / Math.max(Math.abs(a), Math.abs(b)) <= roundingShare;
    return isClose ? "rounding" : "different";
  }
  if (a instanceof Date && b instanceof Date) return +a === +b ? "same" : "different";
  if (isPlainObject(a) && isPlainObject(b)) return likeness(Object.entries(a), Object.entries(b));
  if (!isList(a) || !isList(b) || a.length !== b.length) return "different";
  const parts = Array.from(a, (item, index) => likeness(item, b[index]));
  return (["different", "rounding"] as const).find((worst) => parts.includes(worst)) ?? "same";
}
