import { aggregator } from "../../aggregate/aggregator.ts";
import { interpolate } from "../../sketch/interpolate.ts";
import { type AllValues, concatenate, keepValue } from "./all-values.ts";
import { atQuantiles, planned, planQuantiles, type Quantiles } from "./settings.ts";

export const percentile = planned(
  aggregator({
    zero: (): AllValues => ({ values: [], q: null }),
    reduce: (buffer, x: number, q: Quantiles) => keepValue(buffer, x, q),
    merge: (a, b) => concatenate(a, b),
    finish({ values, q }) {
      if (q === null) return null;
      const sorted = new Float64Array(values).sort();
      return atQuantiles(q, (share) => {
        const rank = share * (sorted.length - 1);
        const below = Math.floor(rank);
        return interpolate(sorted[below], sorted[Math.ceil(rank)], rank - below);
      });
    },
  }),
  planQuantiles,
);
