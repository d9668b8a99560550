/** A sketch laid out for drawing. */
import { interpolate } from "./interpolate.ts";
import { sketchKindOf } from "./kinds.ts";
import type { Centroid, Sketch } from "./sketch.ts";

export interface PlacedCentroid extends Centroid {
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

export function centroidsOf(sketch: Sketch): Centroid[] {
  return sketchKindOf(sketch)!.inside.centroids(sketch);
}

/** The centroids with their ranks. The neighbours that store one repeated value become one. */
export function placeCentroids(sketch: Sketch): PlacedCentroid[] {
  const placed: PlacedCentroid[] = [];
  let before = 0;
  for (const { mean, weight } of centroidsOf(sketch)) {
    const last = placed.at(-1);
    const [from, to] = [before / sketch.count, (before + weight) / sketch.count];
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

/** The sketch's quantile function, with a point at both ends of every centroid. */
export function quantileCurve(sketch: Sketch, zoom: Zoom): { q: number; value: number }[] {
  const rankAsQuantile = (rank: number): number => rank / Math.max(1, sketch.count - 1);
  const ends = within(placeCentroids(sketch), zoom).flatMap(({ from, to }) => [
    rankAsQuantile(Math.round(from * sketch.count)),
    rankAsQuantile(Math.round(to * sketch.count) - 1),
  ]);
  const inside = ends.length > 4000 ? [] : ends.filter((q) => q > zoom.from && q < zoom.to);
  return [...new Set([...quantilesAcross(zoom, 100), ...inside])]
    .sort((a, b) => a - b)
    .map((q) => ({ q, value: sketch.quantile(q) }));
}
