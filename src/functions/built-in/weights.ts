// A weight, which Spark calls a frequency, says how many times its row's value occurs.
import { show } from "../../aggregate/show.ts";

export function checkWeight(weight: unknown): number {
  if (Number.isInteger(weight) && (weight as number) >= 0) {
    return checkTotalWeight(weight as number);
  }
  const wayOut =
    typeof weight !== "number"
      ? "Cast it to BIGINT."
      : weight > 0 && weight < Infinity
        ? "Scale fractional weights up and round them."
        : "Leave such rows out with WHERE.";
  throw new RangeError(
    `A weight, or frequency, is a count: a whole number from 0 up, not ${show(weight)}. ${wayOut}`,
  );
}

export function checkTotalWeight(total: number): number {
  if (total <= Number.MAX_SAFE_INTEGER) return total;
  throw new RangeError(
    "The weights add up to 2^53 or more, which cannot be counted exactly. Scale them down.",
  );
}

/** Refuses a constant weight that is no count, even if there are no rows. */
export function planWeight(weight: unknown): void {
  if (weight != null) checkWeight(weight);
}
