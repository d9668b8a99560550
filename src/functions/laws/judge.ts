import { sketchesIn } from "../../aggregate/estimates.ts";
import { isPlainObject, mapFields } from "../../aggregate/plain-data.ts";
import type { Likeness } from "../../aggregate/trace.ts";
import { agree, type Closeness } from "./agreement.ts";
import { numbersIn } from "./buffer-parts.ts";
import type { Outcome, Row, TestedAggregate } from "./subject.ts";

const relativeRounding = 1e-9;
/** For results near zero, as a share of the largest input. */
const absoluteRounding = 1e-12;

const exactly: Closeness = () => false;

export function sameOutcome(
  subject: TestedAggregate,
  one: Outcome,
  other: Outcome,
  rows: Row[],
): boolean {
  return likenessOf(subject, one, other, rows) !== "different";
}

/** How two outcomes for the same rows compare. The laws and the Lifecycle cell both go by this. */
export function likenessOf(
  subject: TestedAggregate,
  one: Outcome,
  other: Outcome,
  rows: Row[],
): Likeness {
  if (one.error || other.error) return one.error && other.error ? "same" : "different";
  const [a, b] = [one.result, other.result];
  if (agree(a, b, exactly)) return "same";

  const numbers = numbersIn(rows).filter(Number.isFinite);
  // What a buffer starts at is added too, unless it is so large as to stand for "none yet".
  const starts = numbersIn(subject.zero()).filter((x) => Math.abs(x) <= 1000);
  const largest = [...numbers, ...starts].reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const absolute = absoluteRounding * largest;
  // A result may be a share, which large inputs do not make any less exact.
  if (agree(a, b, within(Math.min(absolute, relativeRounding)))) return "rounding";
  // Counts do not round, however large the values that they count.
  const byRounding: Closeness = (x, y) =>
    within(Number.isInteger(x) && Number.isInteger(y) ? 0 : absolute)(x, y);

  const { tolerance } = subject.call.fn;
  if (typeof tolerance === "number" && agree(a, b, within(absolute, tolerance))) return "tolerated";
  if (typeof tolerance === "function") {
    const args = subject.argumentsOf(rows);
    if (subject.step("call", () => Boolean(tolerance(a, b, args)))) return "tolerated";
  }

  const [first, second] = [one, other].map(({ run }) => subject.unfinished().attempt(run));
  if (!first.error && !second.error) {
    const buffers = [first.result, second.result] as const;
    if (tolerance === undefined && areEstimatesOfSameRows(buffers)) return "tolerated";
    // A finish that rounds, or compares, can turn a difference in the last bit into a large one.
    if (agree(...buffers, byRounding) && !agree(...buffers, exactly)) return "rounding";
  }
  // Sums of such numbers are exact, so what moves more than their powers' last digits is a hash.
  const mostNoise =
    numbers.length > 0 && numbers.every(addsExactly)
      ? 1e-12 * Math.max(largest, 10) ** 4
      : Infinity;
  const noise = Math.min(16 * roundingNoise(subject, rows), mostNoise);
  return noise > 0 && agree(a, b, within(noise)) ? "rounding" : "different";
}

function within(slack: number, relative = relativeRounding): Closeness {
  return (a, b) => {
    const apart = distance(a, b);
    if (apart === Infinity) return slack === Infinity;
    return apart <= slack + relative * Math.max(Math.abs(a!), Math.abs(b!));
  };
}

/** A sketch that is no longer exact depends on the split, but must still hold every row. */
function areEstimatesOfSameRows(buffers: readonly unknown[]): boolean {
  const sketches = buffers.map((buffer) => sketchesIn(buffer));
  const [a, b] = sketches.map((held) => held.reduce((sum, { count }) => sum + count, 0));
  return sketches.flat().some(({ isExact }) => !isExact) && within(0)(a, b);
}

function distance(a: number | null, b: number | null): number {
  return Number.isFinite(a) && Number.isFinite(b) ? Math.abs(a! - b!) : Infinity;
}

function addsExactly(x: number): boolean {
  return Math.abs(x) < 2 ** 16 && Number.isInteger(x * 256);
}

/**
 * How far the result moves when the inputs move in their last few digits. A formula that subtracts
 * nearly equal sums moves a lot, and no merge can be expected to do better. Only moved inputs are
 * compared, so that the jump at a threshold such as `x > 1000` is not taken for noise.
 */
function roundingNoise(subject: TestedAggregate, rows: Row[]): number {
  const args = subject.argumentsOf(rows);
  const results: unknown[] = [];
  for (let nudge = 1; nudge <= (rows.length > 100 ? 6 : 24); nudge++) {
    const moved = args.map((row, at) => row.map((value) => nudged(value, nudge, at)));
    const outcome = subject.attempt((s) => s.finish(s.reduceArguments(s.zero(), moved)));
    if (!outcome.error) results.push(outcome.result);
  }
  let noise = 0;
  for (const result of results) {
    agree(results[0], result, (a, b) => ((noise = Math.max(noise, distance(a, b))), true));
  }
  return noise;
}

function nudged(value: unknown, nudge: number, row: number): unknown {
  if (typeof value === "number") return value * (1 + nudge * 37 * Number.EPSILON);
  if (value instanceof Date) return new Date(+value + 1 + ((nudge >> (row % 5)) & 1));
  if (Array.isArray(value)) return value.map((item) => nudged(item, nudge, row));
  return isPlainObject(value) ? mapFields(value, (field) => nudged(field, nudge, row)) : value;
}
