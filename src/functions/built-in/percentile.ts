import { aggregator } from "../../aggregate/aggregator.ts";
import { interpolatedPercentile, type Quantiles } from "../../sketch/quantiles.ts";
import { type AllValues, concatenate, keepValue, percentilesOf } from "./all-values.ts";
import { planQuantiles } from "./settings.ts";
import { planWeight } from "./weights.ts";

export const percentile = aggregator({
  zero: (): AllValues => ({ values: [], q: null }),
  reduce: (buffer, x: number, q: Quantiles, frequency: number = 1) =>
    keepValue(buffer, x, q, frequency),
  merge: (a, b) => concatenate(a, b),
  finish: (buffer) => percentilesOf(buffer, interpolatedPercentile),
  plan(constants) {
    planWeight(constants[2]);
    return planQuantiles(constants);
  },
  approximate: false,
});
