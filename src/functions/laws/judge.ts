import { sketchesIn } from "../../aggregate/estimates.ts";
import { isList, isPlainObject } from "../../aggregate/plain-data.ts";
import { agree, type Closeness } from "./agreement.ts";
import type { Outcome, Row, TestedAggregate } from "./subject.ts";

const relativeRounding = 1e-9;
/** For results near zero, as a share of the largest input. */
const absoluteRounding = 1e-12;

/** Whether two outcomes for the same rows are the same, as far as rounding and tolerance allow. */
export function sameOutcome(
  subject: TestedAggregate,
  one: Outcome,
  other: Outcome,
  rows: Row[],
): boolean {
  if (one.error || other.error) return Boolean(one.error && other.error);
  const { tolerance } = subject.call.fn;
  const numbers = numbersIn(rows).filter(Number.isFinite);
  const relative = Math.max(relativeRounding, typeof tolerance === "number" ? tolerance : 0);
  const absolute = absoluteRounding * numbers.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const within =
    (slack: number): Closeness =>
    (a, b) => {
      const apart = distance(a, b);
      if (apart === Infinity) return slack === Infinity;
      return apart <= slack + relative * Math.max(Math.abs(a!), Math.abs(b!));
    };

  if (agree(one.result, other.result, within(absolute))) return true;
  if (typeof tolerance === "function") {
    const args = subject.argumentsOf(rows);
    if (subject.step("call", () => Boolean(tolerance(one.result, other.result, args)))) return true;
  }
  // A sketch that is no longer exact depends on the split, whether or not its aggregate says so.
  if (tolerance === undefined && sketchesIn(subject.reduce(rows)).some(({ isExact }) => !isExact))
    return true;
  if (buffersDifferByRounding(subject, one, other, within(absolute))) return true;
  if (numbers.every(addsExactly)) return false;
  return agree(one.result, other.result, within(16 * roundingNoise(subject, rows)));
}

/** A finish that rounds, or compares, can turn a difference in the last bit into a large one. */
function buffersDifferByRounding(
  subject: TestedAggregate,
  one: Outcome,
  other: Outcome,
  close: Closeness,
): boolean {
  const [a, b] = [one, other].map(({ run }) => subject.unfinished().attempt(run));
  if (a.error || b.error) return false;
  return agree(a.result, b.result, close) && !agree(a.result, b.result, () => false);
}

function distance(a: number | null, b: number | null): number {
  return Number.isFinite(a) && Number.isFinite(b) ? Math.abs(a! - b!) : Infinity;
}

function addsExactly(x: number): boolean {
  return Math.abs(x) < 2 ** 16 && Number.isInteger(x * 256);
}

/**
 * How far the result moves when the inputs move in their last few digits. A formula that subtracts
 * nearly equal sums moves a lot, and no merge can be expected to do better.
 */
function roundingNoise(subject: TestedAggregate, rows: Row[]): number {
  const base = subject.onePass(rows);
  let noise = 0;
  for (let nudge = 1; nudge <= 24 && !base.error; nudge++) {
    const factor = 1 + nudge * 37 * Number.EPSILON;
    const moved = subject.onePass(
      rows.map((row) => row.map((x) => (typeof x === "number" ? x * factor : x))),
    );
    if (moved.error) continue;
    agree(base.result, moved.result, (a, b) => {
      noise = Math.max(noise, distance(a, b));
      return true;
    });
  }
  return noise;
}

function numbersIn(value: unknown): number[] {
  if (typeof value === "number") return [value];
  if (value instanceof Uint8Array) return [];
  if (isList(value)) return Array.from(value).flatMap(numbersIn);
  return isPlainObject(value) ? numbersIn(Object.values(value)) : [];
}
