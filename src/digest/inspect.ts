/** A digest laid out for drawing. */
import { interpolate } from "./interpolate.ts";
import type { TDigest } from "./tdigest.ts";

export interface PlacedCentroid {
  mean: number;
  weight: number;
  /** All its values equal its mean. */
  exact: boolean;
  /** The shares of the values that come before it, and before the next. */
  from: number;
  to: number;
}

/** A range of quantiles. */
export interface Zoom {
  from: number;
  to: number;
}

/** The centroids with their ranks. The neighbours that store one repeated value become one. */
export function placeCentroids(digest: TDigest): PlacedCentroid[] {
  const placed: PlacedCentroid[] = [];
  let before = 0;
  for (const { mean, weight } of digest.centroids) {
    const last = placed.at(-1);
    const [from, to] = [before / digest.count, (before + weight) / digest.count];
    if (last?.mean === mean) Object.assign(last, { weight: last.weight + weight, exact: true, to });
    else placed.push({ mean, weight, exact: weight === 1, from, to });
    before += weight;
  }
  return placed;
}

export function within(centroids: PlacedCentroid[], zoom: Zoom): PlacedCentroid[] {
  return centroids.filter(({ from, to }) => to > zoom.from && from < zoom.to);
}

/** Evenly spaced quantiles, both ends included. */
export function quantilesAcross({ from, to }: Zoom, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, i) => interpolate(from, to, i / steps));
}

/** The most that a mixed centroid around `q` should weigh, on the arcsine scale. */
export function sizeLimit({ count, compression }: TDigest, q: number): number {
  return Math.max(1, (Math.PI * count * Math.sqrt(q * (1 - q))) / compression);
}

/** The digest's quantile function, with a point at both ends of every centroid. */
export function quantileCurve(digest: TDigest, zoom: Zoom): { q: number; value: number }[] {
  const rankAsQuantile = (rank: number): number => rank / Math.max(1, digest.count - 1);
  const ends = within(placeCentroids(digest), zoom).flatMap(({ from, to }) => [
    rankAsQuantile(Math.round(from * digest.count)),
    rankAsQuantile(Math.round(to * digest.count) - 1),
  ]);
  const inside = ends.length > 4000 ? [] : ends.filter((q) => q > zoom.from && q < zoom.to);
  return [...new Set([...quantilesAcross(zoom, 100), ...inside])]
    .sort((a, b) => a - b)
    .map((q) => ({ q, value: digest.quantile(q) }));
}
