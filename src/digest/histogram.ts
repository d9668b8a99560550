import { interpolate } from "./interpolate.ts";
import type { TDigest } from "./tdigest.ts";

export interface Histogram {
  /** The share of the values in each of some equally wide bins. */
  shares: number[];
  /** The bin that holds the median. */
  medianBin: number;
}

/** A digest's shape from p1 to p99, so that one far outlier does not flatten it. */
export function histogramOf(digest: TDigest, bins: number): Histogram {
  const trim = digest.count < 100 ? 0 : 0.01;
  const median = digest.quantile(0.5);
  let low = digest.quantile(trim);
  let high = digest.quantile(1 - trim);
  if (!Number.isFinite(high - low)) {
    const finite = digest.centroids.map(({ mean }) => mean).filter(Number.isFinite);
    [low, high] = [finite[0], finite[finite.length - 1]];
  }
  const shares = new Array<number>(bins).fill(0);
  if (!(low < high)) {
    const middle = bins >> 1;
    return { shares: shares.fill(1, middle, middle + 1), medianBin: middle };
  }
  let below = trim;
  for (let bin = 0; bin < bins; bin++) {
    const upTo = digest.cdf(interpolate(low, high, (bin + 1) / bins));
    shares[bin] = Math.max(0, upTo - below);
    below = upTo;
  }
  const medianBin = Math.ceil(((median - low) / (high - low)) * bins) - 1;
  return { shares, medianBin: Math.min(bins - 1, Math.max(0, medianBin)) };
}
