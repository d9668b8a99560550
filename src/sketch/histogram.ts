import { centroidsOf } from "./inspect.ts";
import { interpolate } from "./interpolate.ts";
import type { Sketch } from "./sketch.ts";

export interface Histogram {
  /** The share of the values in each of some equally wide bins. */
  shares: number[];
  /** The bin that holds the median. */
  medianBin: number;
}

/** A sketch's shape from p1 to p99, so that one far outlier does not flatten it. */
export function histogramOf(sketch: Sketch, bins: number): Histogram {
  const trim = sketch.count < 100 ? 0 : 0.01;
  const median = sketch.quantile(0.5);
  let low = sketch.quantile(trim);
  let high = sketch.quantile(1 - trim);
  if (!Number.isFinite(high - low)) {
    const finite = centroidsOf(sketch)
      .map(({ mean }) => mean)
      .filter(Number.isFinite);
    [low, high] = [finite[0], finite[finite.length - 1]];
  }
  const shares = new Array<number>(bins).fill(0);
  if (!(low < high)) {
    const middle = bins >> 1;
    return { shares: shares.fill(1, middle, middle + 1), medianBin: middle };
  }
  let below = trim;
  for (let bin = 0; bin < bins; bin++) {
    const upTo = sketch.cdf(interpolate(low, high, (bin + 1) / bins));
    shares[bin] = Math.max(0, upTo - below);
    below = upTo;
  }
  const medianBin = Math.ceil(((median - low) / (high - low)) * bins) - 1;
  return { shares, medianBin: Math.min(bins - 1, Math.max(0, medianBin)) };
}
