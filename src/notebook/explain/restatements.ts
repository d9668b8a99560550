import { isNumeric, isTemporal } from "../../values/columns.ts";
import { countAtOrBelow, encode, toNumbers } from "./features.ts";
import type { Sample } from "./sample.ts";

type Drawn = Sample["columns"][number];

/** Ranks agree at least this well between a column and another unit, a rounding or a part of it. */
const closeAgreement = 0.98;
/** Less will do for a second timing, such as `upstream_time` beside `request_time`. */
const looseAgreement = 0.7;
const timingName = /time|latenc|duration|elapsed|slow|fast|apdex|sl[ao]\b|bucket|(^|_)[mun]?s$/i;

/**
 * Whether a column only says again what selected the rows: the same number in another unit or
 * another timing of it, or a label that was made by cutting it into classes.
 */
export function restates(other: Drawn, selector: Drawn): boolean {
  const { column } = other;
  const numbers = toNumbers(selector.values);
  // A build that starts at some time is a class of the time too, and just what we look for.
  if (isTemporal(selector.column)) {
    return (isTemporal(column) || isNumeric(column)) && agreement(other, numbers) >= closeAgreement;
  }
  if (!isNumeric(selector.column) || isTemporal(column)) return false;
  const isNamedSo = timingName.test(column.name);
  if (isClassOf(other, numbers, isNamedSo)) return true;
  const isTiming = isNamedSo || (column.unit !== undefined && column.unit === selector.column.unit);
  return (
    isNumeric(column) && agreement(other, numbers) >= (isTiming ? looseAgreement : closeAgreement)
  );
}

/** The size of Spearman's correlation, over the rows that have both numbers. */
function agreement({ values }: Drawn, numbers: Float64Array): number {
  const others = toNumbers(values);
  const step = Math.ceil(numbers.length / 4000);
  const has = (_: number, row: number) => row % step === 0 && !isNaN(numbers[row] + others[row]);
  const [a, b] = [numbers, others].map((all) => centredRanks(all.filter(has)));
  const dot = (x: Float64Array, y: Float64Array) => x.reduce((sum, it, i) => sum + it * y[i], 0);
  return Math.abs(dot(a, b)) / Math.sqrt(dot(a, a) * dot(b, b)) || 0;
}

function centredRanks(numbers: Float64Array): Float64Array {
  const [rising, falling] = [numbers.toSorted(), numbers.map((x) => -x).sort()];
  return numbers.map((x) => countAtOrBelow(rising, x) - countAtOrBelow(falling, -x));
}

/** If each label has a range of the numbers to itself: the numbers on either side of each border. */
export function bordersOf(labels: Drawn["values"], numbers: Float64Array): number[][] | undefined {
  const { codes, distinct } = encode(labels);
  if (distinct.length < 2 || distinct.length > labels.length / 2) return undefined;
  const ranges = distinct.map(() => ({ low: Infinity, high: -Infinity }));
  for (const [row, code] of codes.entries()) {
    const range = ranges[code];
    range.low = Math.min(range.low, numbers[row]);
    range.high = Math.max(range.high, numbers[row]);
  }
  ranges.sort((a, b) => a.low - b.low);
  const borders = ranges.slice(1).map(({ low }, index) => [ranges[index].high, low]);
  return borders.every(([below, above]) => below < above) ? borders : undefined;
}

/**
 * A real cause can have the slow values to itself too, as a cache miss does. But it has few labels,
 * and leaves a gap. A cut goes through the thick of the values.
 */
function isClassOf({ values }: Drawn, numbers: Float64Array, isNamedSo: boolean): boolean {
  const borders = bordersOf(values, numbers);
  if (!borders) return false;
  const sorted = Float64Array.from(new Set(numbers)).sort();
  const isCut = ([below, above]: number[]): boolean => {
    const at = countAtOrBelow(sorted, below);
    const [start, end] = [
      sorted[Math.max(0, at - 11)],
      sorted[Math.min(sorted.length - 1, at + 10)],
    ];
    return above - below < (end - start) / 2;
  };
  return isNamedSo || borders.length > 5 || borders.every(isCut);
}
