import {
  fingerprintOf,
  isBlank,
  nameOfPath,
  numbersIn,
  partAt,
  type Path,
  pathsOf,
} from "./buffer-parts.ts";
import type { Literals } from "./inputs/literals.ts";
import { sameOutcome } from "./judge.ts";
import type { Pool } from "./pool.ts";
import { seeded } from "./random.ts";
import { fingerprintOfOutcome } from "./screening.ts";
import { largestSet } from "./search.ts";
import type { Outcome, Row, TestedAggregate } from "./subject.ts";

/** How much a pool's rows can show of an aggregate, judged by single passes alone. */
export interface Survey {
  pool: Pool;
  /** The share of sets on which it neither throws nor answers NaN. */
  accepted: number;
  /** The first set that it did not accept. */
  rejected?: { rows: Row[]; outcome: Outcome };
  /** Whether any row changed the buffer. */
  moves: boolean;
  /** Whether it gave more than one answer. */
  varies: boolean;
  /** The parts of the buffer that `reduce` seems meant to change, and that no row did. */
  idle: string[];
}

const smallSets = 24;

export function surveyOf(
  subject: TestedAggregate,
  pool: Pool,
  literals: Literals,
  seed: number,
): Survey {
  const zero = subject.zero();
  const start = new Map(pathsOf(zero).map((path) => [path, fingerprintOf(partAt(zero, path))]));
  let idle = [...start.keys()].filter((path) => isMeantToChange(subject, zero, path));
  const answers = new Set<string>();
  const random = seeded(seed);
  let [accepted, moves] = [0, false];
  let rejected: Survey["rejected"];

  const sizes = Array.from({ length: smallSets }, (_, index) => 2 + (index >> 1));
  const more = [...sizes, 1, 1, 1, 40, 400, largestSet(literals)];
  for (const [index, size] of pool.isEmpty ? [] : [...sizes, ...more].entries()) {
    if (index >= smallSets && answers.size > 1 && idle.length === 0) break;
    const rows = pool.rows(random, size);
    const outcome = subject.attempt((s) => {
      const buffer = s.reduce(rows);
      const isStill = (path: Path): boolean =>
        fingerprintOf(partAt(buffer, path)) === start.get(path);
      idle = idle.filter(isStill);
      moves ||= ![...start.keys()].every(isStill);
      return s.finish(buffer);
    });
    if (outcome.error || Number.isNaN(outcome.result)) rejected ??= { rows, outcome };
    else {
      if (index < smallSets) accepted++;
      answers.add(fingerprintOfOutcome(outcome));
    }
  }
  const varies = answers.size > 1;
  return {
    pool,
    accepted: accepted / smallSets,
    rejected,
    moves: moves || varies,
    varies,
    idle: idle.map(nameOfPath),
  };
}

/** A field that starts blank and that `reduce` names, or a blank place in a pair or a triple. */
function isMeantToChange(subject: TestedAggregate, zero: unknown, path: Path): boolean {
  if (path.length === 0 || !isBlank(partAt(zero, path))) return false;
  const owner = partAt(zero, path.slice(0, -1));
  if (Array.isArray(owner)) return path.length === 1 && owner.length <= 3;
  return subject.wordsOfReduce.has(path[path.length - 1]);
}

/**
 * Whether one pass gives the same answer for the rows backwards. It does not if a setting, such as
 * a quantile, differs from row to row. Ties are left out, being a fault of another kind.
 */
export function isSteady(subject: TestedAggregate, pool: Pool, seed: number): boolean {
  const random = seeded(seed);
  let unsteady = 0;
  for (let set = 0; set < smallSets; set++) {
    const drawn = pool.rows(random, 2 + (set >> 1));
    const rows = [...new Map(drawn.map((row) => [fingerprintOf(row[0]), row])).values()];
    const [forwards, backwards] = [rows, [...rows].reverse()].map((it) => subject.onePass(it));
    const isLost = [forwards, backwards].some(
      (it) => it.error || !numbersIn(it.result).every(Number.isFinite),
    );
    if (!isLost && !sameOutcome(subject, forwards, backwards, rows)) unsteady++;
  }
  // A setting shows in most sets. Weights that happen to cancel show in one or two.
  return unsteady < 3;
}
