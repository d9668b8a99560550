import type { Inputs } from "./inputs.ts";
import type { LawTest } from "./laws.ts";
import { type Random, seeded } from "./random.ts";
import type { CounterExample } from "./report.ts";
import type { Row, TestedAggregate } from "./subject.ts";

/** Row counts beyond one for each partition. The last few are enough to make a sketch compress. */
const extraRows = [...Array.from({ length: 57 }, (_, trial) => trial >> 2), 40, 120, 400];

export const trials = extraRows.length;

/** Tries a law on more and more rows, and shrinks the first that break it. */
export function findCounterExample(
  test: LawTest,
  subject: TestedAggregate,
  inputs: Inputs,
  seed: number,
): CounterExample | undefined {
  const random = seeded(seed);
  const [fewest, most] = test.partitions;
  for (const extra of extraRows) {
    const count = fewest + random(most - fewest + 1);
    const partitions = deal(inputs.rows(random, count + extra), count, random);
    const found = test.violation(subject, partitions);
    if (found) return test.spoils ? found : shrink(test, subject, inputs, partitions, found);
  }
  return undefined;
}

/** Partitions of uneven sizes, none of them empty. */
function deal(rows: Row[], count: number, random: Random): Row[][] {
  const partitions = rows.slice(0, count).map((row) => [row]);
  for (const row of rows.slice(count)) partitions[random(random(count) + 1)].push(row);
  const first = random(count);
  return [...partitions.slice(first), ...partitions.slice(0, first)];
}

const mostShrinkAttempts = 600;

function shrink(
  test: LawTest,
  subject: TestedAggregate,
  inputs: Inputs,
  partitions: Row[][],
  found: CounterExample,
): CounterExample {
  let attempts = 0;
  for (let shrunk = true; shrunk;) {
    shrunk = false;
    for (const smaller of simplerThan(partitions, test.partitions[0], inputs)) {
      if (attempts++ === mostShrinkAttempts) return found;
      const violation = test.violation(subject, smaller);
      if (!violation) continue;
      [partitions, found, shrunk] = [smaller, violation, true];
      break;
    }
  }
  return found;
}

const simplestNumbers = [1, 2, 3, 4, 0, -1];

function* simplerThan(partitions: Row[][], fewest: number, inputs: Inputs): Generator<Row[][]> {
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
  if (!inputs.madeUp) return;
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
