import { aggregator } from "../../aggregate/aggregator.ts";
import { show } from "../../aggregate/show.ts";
import { nearestRankPercentile, type Quantiles } from "../../sketch/quantiles.ts";
import { type AllValues, concatenate, keepValue, percentilesOf } from "./all-values.ts";
import { planQuantiles } from "./settings.ts";

// Spark promises an actual value within 1/accuracy of the rank. The exact one always is.
export const percentile_approx = aggregator({
  zero: (): AllValues => ({ values: [], q: null }),
  reduce(buffer, x: number, q: Quantiles, accuracy: number = 10_000) {
    checkAccuracy(accuracy);
    return keepValue(buffer, x, q);
  },
  merge: (a, b) => concatenate(a, b),
  finish: (buffer) => percentilesOf(buffer, nearestRankPercentile),
  plan(constants) {
    if (constants[2] !== undefined) checkAccuracy(constants[2]);
    return planQuantiles(constants);
  },
  approximate: false,
});

function checkAccuracy(accuracy: unknown): void {
  if (Number.isInteger(accuracy) && (accuracy as number) > 0) return;
  throw new RangeError(`The accuracy must be a whole number above 0, not ${show(accuracy)}.`);
}
