// The arguments that say how to aggregate rather than what: a quantile, a sketch's size.
import { type Encoder, Encoders } from "../../aggregate/encoders.ts";
import { show } from "../../aggregate/show.ts";
import type { Quantiles } from "../../sketch/quantiles.ts";
import type { Sketch, SketchKind } from "../../sketch/sketch.ts";

export function checkQuantiles(q: unknown): Quantiles {
  for (const each of Array.isArray(q) ? q : [q]) {
    if (typeof each === "number" && each >= 0 && each <= 1) continue;
    const given = each === null ? "NULL" : show(each);
    throw new RangeError(`A percentile must be from 0 to 1, not ${given}. Write p90 as 0.9.`);
  }
  return q as Quantiles;
}

/** Checks a constant `q`, which then tells whether the result is a number or a list. */
export function planQuantiles([, q]: unknown[]): Encoder<unknown> | undefined {
  if (q === undefined) return undefined;
  return Array.isArray(checkQuantiles(q)) ? Encoders.array(Encoders.double) : Encoders.double;
}

/** The sketch, or in place of an empty one a new sketch of this size. */
export function withSize(kind: SketchKind, sketch: Sketch, size: number): Sketch {
  if (kind.size.of(sketch) === size) return sketch;
  if (sketch.count === 0) return kind.create(size);
  throw notConstantError(kind.size.name, kind.size.of(sketch), size);
}

export function notConstantError(setting: string, one: unknown, other: unknown): Error {
  return new Error(
    `The ${setting} must be the same for all rows of a group, but is both ${show(one)} and ${show(other)}.`,
  );
}
