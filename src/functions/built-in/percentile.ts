import { aggregator } from "../../aggregate/aggregator.ts";
import { atQuantiles, exactPercentile, type Quantiles } from "../../sketch/quantiles.ts";
import { type AllValues, concatenate, keepValue } from "./all-values.ts";
import { planQuantiles } from "./settings.ts";

export const percentile = aggregator({
  zero: (): AllValues => ({ values: [], q: null }),
  reduce: (buffer, x: number, q: Quantiles) => keepValue(buffer, x, q),
  merge: (a, b) => concatenate(a, b),
  finish({ values, q }) {
    if (q === null) return null;
    const sorted = new Float64Array(values).sort();
    return atQuantiles(q, (share) => exactPercentile(sorted, share));
  },
  plan: planQuantiles,
  approximate: false,
});
