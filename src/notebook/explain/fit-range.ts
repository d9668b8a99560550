import { isTemporal } from "../../values/columns.ts";
import type { ColumnInfo } from "../../values/rows.ts";
import { type Counts, evidenceOf } from "./evidence.ts";
import { countAtOrBelow, type Term } from "./features.ts";

type Range = Extract<Term, { low: number }>;

/** The evidence that may be given up for a rounder end, and for none: the best of many is often chance. */
const tolerance = { rounder: 3, open: 8 };
const [second, minute, hour, day] = [1000, 60_000, 3_600_000, 86_400_000];
const timeSteps = [day, hour, 15 * minute, 5 * minute, minute, 10 * second, second, 1];

/** Moves a range's ends to where they fit these rows best, and then to the roundest numbers nearby. */
export function fitRange(
  range: Range,
  rows: Uint32Array,
  isSelected: Uint8Array,
  whole: Counts,
): Range {
  const { numbers, column } = range.feature;
  const [baseline, selected] = [0, 1].map((side) =>
    // Negated, so that counting those at or below a number counts the rows at or above it.
    Float64Array.from(
      rows.filter((row) => isSelected[row] === side),
      (row) => -numbers[row],
    )
      .filter((number) => !Number.isNaN(number))
      .sort(),
  );
  const between = (sorted: Float64Array, { low, high }: Range): number =>
    Math.max(0, countAtOrBelow(sorted, -low) - countAtOrBelow(sorted, -high));
  const evidence = (tried: Range): number =>
    evidenceOf({ selected: between(selected, tried), baseline: between(baseline, tried) }, whole);

  let best = range;
  // A range does best to start at a selected row, and to end at one that is not.
  for (const [end, candidates] of [
    ["low", selected],
    ["high", baseline],
  ] as const) {
    let most = evidence(best);
    for (const negated of candidates) {
      const tried = { ...best, [end]: -negated };
      const found = evidence(tried);
      if (found > most && Number.isFinite(negated)) [best, most] = [tried, found];
    }
  }
  for (const [end, open] of [
    ["high", Infinity],
    ["low", -Infinity],
  ] as const) {
    const most = evidence(best);
    const enough = (at: number): number => most - tolerance[at === open ? "open" : "rounder"];
    const fits = (ends: number[]): Range | undefined =>
      ends
        .map((at) => ({ ...best, [end]: at }))
        .sort((a, b) => evidence(b) - evidence(a))
        .find((tried) => evidence(tried) >= enough(tried[end]));
    best = [[open], ...roundings(best[end], column)].map(fits).find(Boolean) ?? best;
  }
  return best;
}

/** The round numbers on either side of one, from the coarsest to the finest. */
function roundings(number: number, column: ColumnInfo): number[][] {
  if (!Number.isFinite(number) || number === 0) return [];
  const size = Math.floor(Math.log10(Math.abs(number)));
  const decimalSteps = Array.from({ length: 15 }, (_, i) => 10 ** (size + 1 - i))
    .flatMap((step) => [step, step / 2])
    .filter((step) => column.kind !== "integer" || Number.isInteger(step));
  const steps = column.kind === "date" ? [day] : isTemporal(column) ? timeSteps : decimalSteps;
  return steps.map((step) =>
    [Math.floor, Math.ceil].map((round) => Number((round(number / step) * step).toPrecision(15))),
  );
}
