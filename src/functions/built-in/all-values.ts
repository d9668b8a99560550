import { show } from "../../aggregate/show.ts";
import {
  atQuantiles,
  countWhile,
  firstIndexOf,
  type Quantiles,
  type Ranked,
} from "../../sketch/quantiles.ts";
import { checkQuantiles, notConstantError } from "./settings.ts";
import { checkTotalWeight, checkWeight } from "./weights.ts";

/** The buffer of an exact percentile, which needs every value. */
export interface AllValues {
  values: number[];
  /** How often each value occurs. Absent while all occur once. */
  weights?: number[];
  /** Null until the first row. */
  q: Quantiles | null;
}

export function keepValue(buffer: AllValues, x: number, q: Quantiles, weight = 1): AllValues {
  if (typeof x !== "number") {
    throw new TypeError(`A percentile is taken of numbers, not of ${show(x)}. Cast it to DOUBLE.`);
  }
  if (q !== buffer.q) buffer.q = sameQuantiles(buffer.q, checkQuantiles(q));
  if (weight !== 1) {
    if (checkWeight(weight) === 0) return buffer;
    buffer.weights = weightsOf(buffer);
  }
  buffer.values.push(x);
  buffer.weights?.push(weight);
  return buffer;
}

export function concatenate(a: AllValues, b: AllValues): AllValues {
  return {
    values: a.values.concat(b.values),
    ...((a.weights || b.weights) && { weights: weightsOf(a).concat(weightsOf(b)) }),
    q: b.q === null ? a.q : sameQuantiles(a.q, b.q),
  };
}

/** The buffer's percentiles by one rule. Null if it holds no value. */
export function percentilesOf(
  buffer: AllValues,
  rule: (values: Ranked, q: number) => number,
): number | number[] | null {
  if (buffer.q === null || buffer.values.length === 0) return null;
  const values = ranked(buffer);
  return atQuantiles(buffer.q, (q) => rule(values, q));
}

function ranked({ values, weights }: AllValues): Ranked {
  const sorted = new Float64Array(values).sort();
  if (!weights) return { count: sorted.length, at: (rank) => sorted[rank] };
  /** For each sorted value, the weight of all up to and including it. */
  const totals = new Float64Array(sorted.length);
  values.forEach((value, index) => (totals[firstIndexOf(sorted, value)] += weights[index]));
  for (let index = 1; index < totals.length; index++) totals[index] += totals[index - 1];
  return {
    count: checkTotalWeight(totals[totals.length - 1]),
    at: (rank) => sorted[countWhile(totals, (total) => total <= rank)],
  };
}

function weightsOf({ values, weights }: AllValues): number[] {
  return weights ?? values.map(() => 1);
}

function sameQuantiles(known: Quantiles | null, q: Quantiles): Quantiles {
  if (known === null || String(known) === String(q)) return q;
  throw notConstantError("percentile", known, q);
}
