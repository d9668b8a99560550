/** Cuts a range of values into bins with round edges. A bin holds its lower edge, and not its upper. */
import { clamp } from "../../../values/clamp.ts";

export interface ValueRange {
  min: number;
  max: number;
  /** The least size of a value that is not zero. */
  smallest: number;
  /** All the values are integers. */
  whole: boolean;
}

export interface Bins {
  edges: number[];
  /** The bins grow by a ratio. That is pointless for values of about one size, so those never do. */
  log: boolean;
}

/** Beyond this, the width of a range would overflow. */
const largest = 1e300;

/** At most about `count` bins, which hold every value of the range. */
export function binsFor(range: ValueRange, log: boolean, count: number): Bins {
  const [min, max] = [range.min, range.max].map((value) => clamp(value, -largest, largest));
  const size = Math.max(-min, max);
  const growing = log && size > 5 * range.smallest;
  const ladder = growing
    ? logLadder({ ...range, min, max }, count)
    : evenLadder(min, max, range.whole, count);
  const edges = [...new Set(ladder.map((edge) => edge + 0))].sort((a, b) => a - b);
  const [first, last] = [edges.findLastIndex((it) => it <= min), edges.findIndex((it) => it > max)];
  return { edges: edges.slice(first, last + 1), log: growing };
}

function evenLadder(min: number, max: number, whole: boolean, count: number): number[] {
  const size = Math.max(Math.abs(min), Math.abs(max));
  const wanted = Math.max(
    (max - min || size) / count,
    size * 1e-12,
    whole || size === 0 ? 1 : 1e-300,
  );
  const power = Math.floor(Math.log10(wanted));
  const lead = [1, 2, 5, 10].find((each) => each * 10 ** power >= wanted) ?? 10;
  const [first, last] = [min, max].map((value) => Math.floor(value / (lead * 10 ** power)));
  return Array.from({ length: last - first + 4 }, (_, index) =>
    Number(`${(first + index - 1) * lead}e${power}`),
  );
}

/** With zero or negative values, the bins next to zero take the sizes that are too small to matter. */
function logLadder({ min, max, smallest, whole }: ValueRange, count: number): number[] {
  const size = Math.max(-min, max);
  const least = Math.max(smallest, min > 0 || max < 0 ? 1e-300 : size / 1e6);
  const decades = (Math.log10(size) - Math.log10(least)) * (min < 0 && max > 0 ? 2 : 1);
  const perDecade = decades > count ? 1 / Math.ceil(decades / count) : Math.floor(count / decades);
  const [first, last] = [least, size].map((value) => Math.floor(Math.log10(value) * perDecade));
  const sizes = Array.from({ length: last - first + 4 }, (_, index) => {
    const edge = Number((10 ** ((first + index - 1) / perDecade)).toPrecision(3));
    return whole ? Math.ceil(edge) : edge;
  });
  return [0, ...sizes.flatMap((edge) => [edge, -edge])];
}
