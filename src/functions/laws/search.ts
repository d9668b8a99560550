import type { Testing } from "./edge-cases.ts";
import type { Literals } from "./inputs/literals.ts";
import type { LawTest } from "./laws.ts";
import type { Pool } from "./pool.ts";
import { type Random, seeded } from "./random.ts";
import type { CounterExample } from "./report.ts";
import type { Row, TestedAggregate } from "./subject.ts";

/** Row counts beyond one for each partition. The last few are enough to make a sketch compress. */
const extraRows = [...Array.from({ length: 97 }, (_, trial) => trial >> 3), 40, 120, 400];

/** The fewest sets that a law is tried on, for each kind of inputs. */
export const trials = extraRows.length;

/** A whole number in the source may be a size at which the buffer changes its ways, as a cap is. */
const limits = { small: 400, large: 10_000, mostSmall: 6 };

function limitsIn({ numbers }: Literals, above: number, upTo: number): number[] {
  return numbers.filter((x) => Number.isInteger(x) && x > above && x <= upTo);
}

/** Enough rows to pass every limit. */
export function largestSet(literals: Literals): number {
  return Math.ceil(1.25 * Math.max(240, ...limitsIn(literals, limits.small, limits.large)));
}

/** Tries a law on more and more rows, and shrinks the first that break it. */
export function findCounterExample(
  test: LawTest,
  trial: Testing,
  { literals, seed }: { literals: Literals; seed: number },
): CounterExample | undefined {
  const { subject, pool } = trial;
  for (const partitions of setsFor(test, pool, literals, seeded(seed))) {
    const found = test.violation(subject, partitions);
    if (found) return test.spoils ? found : shrink(test, subject, pool, partitions, found);
  }
  return test.edgeCase?.(trial, seeded(seed));
}

/** Sets of one plain row to a partition. They hold the rarer ties, such as that of 2 with -2. */
const tinySets = 60;

function* setsFor(
  test: LawTest,
  pool: Pool,
  literals: Literals,
  random: Random,
): Generator<Row[][]> {
  const [fewest, most] = test.partitions;
  for (const extra of extraRows) {
    const count = fewest + random(most - fewest + 1);
    yield deal(pool.rows(random, count + extra), count, random);
  }
  const small = limitsIn(literals, 2, limits.small).slice(0, limits.mostSmall);
  const sizes = small.flatMap((limit) => [limit, limit + 1 + (limit >> 2)]);
  for (const size of test.needsManyRows ? [...sizes, largestSet(literals)] : sizes) {
    const rows = pool.rows(random, fewest * size);
    yield Array.from({ length: fewest }, (_, at) => rows.slice(at * size, (at + 1) * size));
  }
  for (let set = 0; set < tinySets; set++)
    yield pool.rows(random, fewest, "plainest").map((row) => [row]);
}

/** Partitions of uneven sizes, none of them empty. */
function deal(rows: Row[], count: number, random: Random): Row[][] {
  const partitions = rows.slice(0, count).map((row) => [row]);
  for (const row of rows.slice(count)) partitions[random(random(count) + 1)].push(row);
  const first = random(count);
  return [...partitions.slice(first), ...partitions.slice(0, first)];
}

/** The rows that shrinking may fold, with each attempt counted as a few more. */
const shrinkBudget = { rows: 40_000, perAttempt: 50 };

function shrink(
  test: LawTest,
  subject: TestedAggregate,
  pool: Pool,
  partitions: Row[][],
  found: CounterExample,
): CounterExample {
  let budget = shrinkBudget.rows;
  for (let shrunk = true; shrunk;) {
    shrunk = false;
    for (const smaller of simplerThan(partitions, test.partitions[0], pool)) {
      budget -= smaller.flat().length + shrinkBudget.perAttempt;
      if (budget < 0) return found;
      const violation = test.violation(subject, smaller);
      if (!violation) continue;
      [partitions, found, shrunk] = [smaller, violation, true];
      break;
    }
  }
  return found;
}

const simplestNumbers = [1, 2, 3, 4, 0, -1];

function* simplerThan(partitions: Row[][], fewest: number, pool: Pool): Generator<Row[][]> {
  const replaced = (at: number, count: number, ...parts: Row[][]): Row[][] => [
    ...partitions.slice(0, at),
    ...parts,
    ...partitions.slice(at + count),
  ];
  for (const [p, rows] of partitions.entries()) {
    if (partitions.length > fewest) {
      yield replaced(p, 1);
      if (p > 0) yield replaced(p - 1, 2, [...partitions[p - 1], ...rows]);
    }
    for (let size = rows.length >> 1; size > 0; size >>= 1) {
      for (let at = 0; at < rows.length; at += size) {
        yield replaced(p, 1, [...rows.slice(0, at), ...rows.slice(at + size)]);
      }
    }
  }
  if (pool.origin === "real") return;
  // Equal numbers change together, which keeps ties tied and a fixed argument fixed.
  for (const value of new Set(partitions.flat(2))) {
    if (typeof value !== "number") continue;
    for (const simpler of simplestNumbers) {
      if (simpler === value) break;
      yield partitions.map((rows) =>
        rows.map((row) => row.map((x) => (x === value ? simpler : x))),
      );
    }
  }
}
