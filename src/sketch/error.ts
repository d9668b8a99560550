/** How far an estimated percentile is from the truth. */
import { countWhile } from "./quantiles.ts";

/** Where an answer stands among a group's values. */
export interface Standing {
  count: number;
  below: number;
  atOrBelow: number;
}

/**
 * The distance from `q` to the answer's rank interval, as a share of the rows. A repeated value
 * covers all its ranks, so ties are judged fairly.
 */
export function rankError(q: number, { count, below, atOrBelow }: Standing): number {
  return Math.max(0, below / count - q, q - atOrBelow / count);
}

/**
 * The miss as a share of the exact value: infinite when that is 0 and the answer is not. Tools that
 * agree but for the last bits of an interpolation count as equal.
 */
export function valueError(answer: number, exact: number): number {
  if (answer === exact) return 0;
  const error = Math.abs((answer - exact) / exact);
  return Number.isNaN(error) ? Infinity : error < 1e-13 ? 0 : error;
}

export function standingIn(sorted: ArrayLike<number>, answer: number): Standing {
  return {
    count: sorted.length,
    below: countWhile(sorted, (value) => value < answer),
    atOrBelow: countWhile(sorted, (value) => value <= answer),
  };
}
