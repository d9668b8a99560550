import { show } from "../../aggregate/show.ts";
import type { Quantiles } from "../../sketch/quantiles.ts";
import { checkQuantiles, notConstantError } from "./settings.ts";

/** The buffer of an exact percentile, which needs every value. */
export interface AllValues {
  values: number[];
  /** Null until the first row. */
  q: Quantiles | null;
}

export function keepValue(buffer: AllValues, x: number, q: Quantiles): AllValues {
  if (typeof x !== "number") {
    throw new TypeError(`A percentile is taken of numbers, not of ${show(x)}. Cast it to DOUBLE.`);
  }
  if (q !== buffer.q) buffer.q = sameQuantiles(buffer.q, checkQuantiles(q));
  buffer.values.push(x);
  return buffer;
}

export function concatenate(a: AllValues, b: AllValues): AllValues {
  return { values: a.values.concat(b.values), q: b.q === null ? a.q : sameQuantiles(a.q, b.q) };
}

function sameQuantiles(known: Quantiles | null, q: Quantiles): Quantiles {
  if (known === null || String(known) === String(q)) return q;
  throw notConstantError("percentile", known, q);
}
