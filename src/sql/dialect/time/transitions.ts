import { offsetAt } from "../../../values/time-zone.ts";

/** A change of a zone's clocks, in milliseconds. */
export interface Transition {
  at: number;
  before: number;
  after: number;
}

/** No zone changed its clocks before the first, and by the last every zone follows a yearly rule. */
export const [firstYear, lastYear] = [1840, 2100];

const day = 86_400_000;
const found = new Map<string, Transition[]>();

/** Every change between those years, in order. `Intl` has no list of them, so it is sampled. */
export function transitionsOf(zone: string): Transition[] {
  if (!found.has(zone)) found.set(zone, search(zone));
  return found.get(zone)!;
}

function search(zone: string): Transition[] {
  const transitions: Transition[] = [];
  let time = Date.UTC(firstYear, 0);
  let before = offsetAt(zone, time);
  while (time < Date.UTC(lastYear, 0)) {
    // The shortest summer time lasted a week, and there was none before 1916.
    const next = time + (time < Date.UTC(1915, 0) ? 90 : 6) * day;
    if (offsetAt(zone, next) === before) time = next;
    else {
      time = firstChange(zone, time, next, before);
      transitions.push({ at: time, before, after: offsetAt(zone, time) });
      before = offsetAt(zone, time);
    }
  }
  return transitions;
}

/** Bisects to the second. */
function firstChange(zone: string, low: number, high: number, offset: number): number {
  while (high - low > 1000) {
    const middle = low + Math.floor((high - low) / 2000) * 1000;
    if (offsetAt(zone, middle) === offset) low = middle;
    else high = middle;
  }
  return high;
}
