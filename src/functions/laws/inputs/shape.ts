import { isPlainObject } from "../../../aggregate/plain-data.ts";
import type { ValueType } from "../../../aggregate/value-type.ts";

/** What is known of an argument's values: from its encoder, its annotation or real rows. */
export type Shape =
  | Exclude<ValueType, { kind: "array" | "map" | "product" }>
  | { kind: "unknown" }
  | { kind: "oneOf"; values: unknown[] }
  | { kind: "nullable"; shape: Shape }
  | { kind: "array"; element: Shape }
  | { kind: "tuple"; elements: Shape[] }
  | { kind: "map"; key: Shape; value: Shape }
  | { kind: "product"; fields: { name: string; type: Shape }[] };

export const unknownShape: Shape = { kind: "unknown" };

/** The shape of a column's values. */
export function shapeOfValues(values: unknown[]): Shape {
  const present = values.filter((value) => value != null);
  const [first] = present;
  if (typeof first === "number") return { kind: "double" };
  if (typeof first === "string") return { kind: "string" };
  if (typeof first === "boolean") return { kind: "boolean" };
  if (first instanceof Date) return { kind: "timestamp" };
  if (first instanceof Uint8Array) return { kind: "binary" };
  if (Array.isArray(first)) return { kind: "array", element: shapeOfValues(present.flat()) };
  if (!isPlainObject(first)) return unknownShape;
  const fields = Object.keys(first).map((name) => ({
    name,
    type: shapeOfValues(present.map((row) => (row as Record<string, unknown>)[name])),
  }));
  return { kind: "product", fields };
}

/** The shape with a guess in place of each unknown part. */
export function withGuesses(shape: Shape, guess: () => Shape): Shape {
  const fill = (part: Shape): Shape => withGuesses(part, guess);
  switch (shape.kind) {
    case "unknown":
      return guess();
    case "nullable":
      return { ...shape, shape: fill(shape.shape) };
    case "array":
      return { ...shape, element: fill(shape.element) };
    case "tuple":
      return { ...shape, elements: shape.elements.map(fill) };
    case "map":
      return { ...shape, key: fill(shape.key), value: fill(shape.value) };
    case "product":
      return { ...shape, fields: shape.fields.map((it) => ({ ...it, type: fill(it.type) })) };
    default:
      return shape;
  }
}

const nouns = {
  double: "numbers",
  int: "whole numbers",
  long: "whole numbers",
  string: "text",
  boolean: "booleans",
  binary: "digests",
  sketch: "digests",
  timestamp: "dates",
  unknown: "values",
  oneOf: "values of its type",
  array: "lists",
  tuple: "lists",
  map: "maps",
  product: "rows",
};

/** Its values in words, such as "numbers". */
export function nounOf(shape: Shape): string {
  return shape.kind === "nullable" ? nounOf(shape.shape) : nouns[shape.kind];
}
