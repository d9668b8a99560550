/**
 * Many columns hold whole numbers: milliseconds, minutes, bytes. A digest has no flag for that, so
 * it is detected: every centroid's mean times its weight is then a whole number.
 */
import type { CentroidList } from "./centroid-list.ts";

/** Beyond this a double has no room for the half that `cdfOf` adds. */
const largest = 2 ** 50;

export function holdsWholeNumbers({ means, weights, exact, length }: CentroidList): boolean {
  for (let i = 0; i < length; i++) {
    if (!Number.isFinite(means[i])) continue;
    const sum = exact[i] ? means[i] : means[i] * weights[i];
    const slack = exact[i] ? 0 : Math.min(1e-3, 1e-12 * (weights[i] + Math.abs(sum)));
    if (Math.abs(means[i]) > largest || Math.abs(sum - Math.round(sum)) > slack) return false;
  }
  return true;
}

/** Makes each centroid's sum whole again after slicing, by moving its mean as little as it takes. */
export function withWholeSums(source: CentroidList, target: CentroidList): CentroidList {
  target.reset(source.length);
  for (let i = 0, before = -Infinity; i < source.length; i++) {
    const weight = source.weights[i];
    const sum = Math.max(Math.round(source.means[i] * weight), Math.ceil(before * weight));
    before = source.exact[i] ? source.means[i] : Math.max(before, sum / weight);
    target.push(before, weight, source.exact[i]);
  }
  return target;
}
