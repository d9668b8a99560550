/** Where a line must break, so that it does not pretend to know what happened in between. */
import { isNumeric, isTemporal } from "../../values/columns.ts";
import type { SeriesData } from "./series-rows.ts";

/** Months differ in length by this much, and days by less. */
const evenWithin = 1.11;
/** Events that come at random are this many median gaps apart about once in a million times. */
const rareGap = 20;

/** The distances between neighbouring places, from the shortest. */
export function gapsBetween(places: number[]): number[] {
  const sorted = [...new Set(places)].sort((a, b) => a - b);
  const gaps = sorted.slice(1).map((place, index) => place - sorted[index]);
  return gaps.sort((a, b) => a - b);
}

/** The longest gap that a line crosses. `own` are the places of its points, and `all` those of every line's. */
export function longestStep(data: SeriesData, own: number[], all: number[]): number {
  return Math.max(2 * data.stretch, usualLimit(data, own, all));
}

function usualLimit({ keys: [key], bucket }: SeriesData, own: number[], all: number[]): number {
  if (bucket) return 1.5 * bucket.width;
  if (!isTemporal(key) && !isNumeric(key)) return Infinity;
  const [gaps, ownGaps] = [gapsBetween(all), gapsBetween(own)];
  const at = (sorted: number[], share: number): number =>
    sorted[Math.floor((sorted.length - 1) * share)] ?? Infinity;
  // Numbers such as 1, 2, 3, 5 and 10 have no gaps, so they must be more clearly even than times.
  const usual = at(gaps, isTemporal(key) ? 0.5 : 0.75);
  if (usual <= evenWithin * gaps[0]) return 1.5 * usual;
  return isTemporal(key) ? rareGap * at(ownGaps, 0.5) : Infinity;
}
