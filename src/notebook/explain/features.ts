import { countWhile } from "../../sketch/quantiles.ts";
import { isNumeric, isTemporal } from "../../values/columns.ts";
import { isLabel } from "../../values/format/value.ts";
import type { ColumnInfo, Value } from "../../values/rows.ts";
import type { Sample } from "./sample.ts";

/** A column as the search sees it: for each row of the sample, a value's or a bin's number. */
export type Feature = {
  column: ColumnInfo;
  codes: Int32Array;
  /** The logarithm of the number of conditions that can be tried on this and the other columns. */
  cost: number;
} & (
  | { kind: "values"; values: Value[] }
  | {
      kind: "ranges";
      /** NaN stands for NULL, whose bin is the last. */
      numbers: Float64Array;
      /** Where each bin starts. The first is -Infinity. */
      edges: number[];
    }
);

/** A condition on one column: that it has a value, or that it is from `low` up to, but not at, `high`. */
export type Term =
  | { feature: Feature; code: number }
  | { feature: Feature & { kind: "ranges" }; low: number; high: number };

/** Integers with no more different values than this may also be names, as statuses are. */
const fewValues = 50;
const binsPerSide = 24;

export function holds(term: Term, row: number): boolean {
  if ("code" in term) return term.feature.codes[row] === term.code;
  const number = term.feature.numbers[row];
  return number >= term.low && number < term.high;
}

export async function featuresOf(
  { columns, isSelected }: Sample,
  pause: () => Promise<void>,
): Promise<Feature[]> {
  const hasTime = columns.some(({ column }) => isTemporal(column));
  const share = Math.log(columns.length);
  const features: Feature[] = [];
  for (const { column, values } of columns) {
    await pause();
    const isOrdered = isNumeric(column) || isTemporal(column);
    if (!isOrdered || column.kind === "integer") {
      const { codes, distinct } = encode(values);
      const isFew = distinct.length <= fewValues;
      if (!isOrdered || isLabel(column) || isFew) {
        const cost = share + Math.log(distinct.length);
        features.push({ kind: "values", column, codes, values: distinct, cost });
      }
      // A range of ids says nothing, and a row's number only repeats its time.
      const isSerial = hasTime && distinct.length === values.length && isMonotonic(values);
      if (!isOrdered || isSerial || (isLabel(column) && !isFew)) continue;
    }
    const numbers = toNumbers(values);
    const edges = edgesOf(numbers, isSelected);
    const codes = Int32Array.from(numbers, (number) =>
      Number.isNaN(number) ? edges.length : countAtOrBelow(edges, number) - 1,
    );
    const cost = share + Math.log(edges.length ** 2 + 1);
    features.push({ kind: "ranges", column, codes, numbers, edges, cost });
  }
  return features;
}

export function toNumbers(values: Value[]): Float64Array {
  return Float64Array.from(values, (value) => Number(value ?? NaN));
}

export function encode(values: Value[]): { codes: Int32Array; distinct: Value[] } {
  const known = new Map<Value, number>();
  const codes = Int32Array.from(values, (value) => {
    if (!known.has(value)) known.set(value, known.size);
    return known.get(value)!;
  });
  return { codes, distinct: [...known.keys()] };
}

function isMonotonic(values: Value[]): boolean {
  const rises = values.filter((value, row) => row > 0 && value! > values[row - 1]!).length;
  return Math.min(rises, values.length - 1 - rises) < values.length / 20;
}

/** Quantiles of the selected rows and of the others, so that bins are narrow where either is dense. */
function edgesOf(numbers: Float64Array, isSelected: Uint8Array): number[] {
  const edges = [0, 1].flatMap((side) => {
    const sorted = numbers.filter((x, row) => isSelected[row] === side && isFinite(x)).sort();
    const quantiles = Array.from(
      { length: binsPerSide + 1 },
      (_, step) => sorted[Math.floor((step / binsPerSide) * (sorted.length - 1))],
    );
    return sorted.length > 0 ? quantiles : [];
  });
  return [-Infinity, ...[...new Set(edges)].sort((a, b) => a - b).slice(1)];
}

export function countAtOrBelow(sorted: ArrayLike<number>, number: number): number {
  return countWhile(sorted, (other) => other <= number);
}
