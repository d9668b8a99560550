import { fingerprintOf } from "./buffer-parts.ts";
import { type Candidate, madeUpCandidates, realCandidate } from "./inputs/candidates.ts";
import type { Literals } from "./inputs/literals.ts";
import { type Shape, shapeOfValues, unknownShape } from "./inputs/shape.ts";
import { poolOf, type Settings } from "./pool.ts";
import { Screen } from "./screening.ts";
import type { Row, TestedAggregate } from "./subject.ts";
import { isSteady, type Survey, surveyOf } from "./survey.ts";

/** Rows from a table, and where they are from in words. */
export interface RealRows {
  description: string;
  rows: Row[];
}

/** An aggregate, called with some number of arguments, and the rows to try it on. */
export interface Trial extends Survey {
  subject: TestedAggregate;
}

export interface Clues {
  literals: Literals;
  /** From the annotations of `reduce`, for each argument. */
  parameters: Shape[];
  seed: number;
}

export function isUsable({ accepted }: Survey): boolean {
  return accepted >= 0.125;
}

export function realTrial(
  subject: TestedAggregate,
  { description, rows }: RealRows,
  clues: Clues,
): Trial {
  return trialOf(subject, realCandidate(description, rows), clues, subject.width);
}

/** Made-up rows. Of the guesses at an unknown type, the first that reaches all of the buffer. */
export function madeUpTrial(subject: TestedAggregate, real: RealRows[], clues: Clues): Trial {
  const { inputs, fn } = subject.call;
  const examples = real.find(({ rows }) => rows[0].length === subject.width)?.rows;
  const shapes = inputs.map(({ type }, at): Shape => {
    const annotated = clues.parameters[at] ?? unknownShape;
    if (type && !(type.kind === "string" && annotated.kind === "oneOf")) return type;
    return annotated.kind === "unknown" && examples
      ? shapeOfValues(examples.map((row) => row[at]))
      : annotated;
  });
  const firstOptional = Number.isFinite(fn.arity.max) ? Math.max(fn.arity.min, 1) : subject.width;
  // Reversing its rows tells nothing of an ordered aggregate, so only a call can show its settings.
  const firstSetting = Math.min(
    firstOptional,
    fn.ordered && examples ? firstConstantOf(examples) : Infinity,
  );

  let best: Trial | undefined;
  for (const candidate of madeUpCandidates(subject, shapes, clues.literals)) {
    const trial = trialOf(subject, candidate, clues, firstSetting);
    if (!best || meritOf(trial) > meritOf(best)) best = trial;
    if (isUsable(best) && best.varies && best.idle.length === 0) break;
  }
  return best!;
}

function meritOf(trial: Trial): number {
  return isUsable(trial) ? 1 + Number(trial.varies) + 1 / (1 + trial.idle.length) : 0;
}

/** The index from which all arguments are the same in every row. */
function firstConstantOf(rows: Row[]): number {
  let first = rows[0].length;
  const isConstant = (at: number): boolean =>
    new Set(rows.map((row) => fingerprintOf(row[at]))).size === 1;
  while (first > 1 && isConstant(first - 1)) first--;
  return first;
}

/** Holds as few arguments fixed as it takes for one pass to make sense. */
function trialOf(
  subject: TestedAggregate,
  candidate: Candidate,
  clues: Clues,
  firstSetting: number,
): Trial {
  const { literals, seed } = clues;
  const { ordered } = subject.call.fn;
  const screen = new Screen(subject, literals.words);
  let fallback: Trial | undefined;
  for (const settings of settingsToTry(candidate, subject.width, firstSetting)) {
    const pool = poolOf(candidate, screen, seed, settings);
    const trial = { subject, ...surveyOf(subject, pool, literals, seed) };
    if (!fallback || meritOf(trial) > meritOf(fallback)) fallback = trial;
    if (subject.width < 2 || (pool.isEmpty && !settings && candidate.origin === "guessed")) break;
    const makesSense = trial.accepted >= 0.75 && (ordered || isSteady(subject, pool, seed));
    if (makesSense && (trial.varies || !settings)) return trial;
  }
  return fallback!;
}

function* settingsToTry(
  candidate: Candidate,
  width: number,
  first: number,
): Generator<Settings | undefined> {
  if (first >= width) yield undefined;
  for (let from = Math.min(first, width - 1); from > 0; from--) {
    const fixed = from === width - 1 ? "last argument" : `last ${width - from} arguments`;
    const remark = from < first ? `, with the ${fixed} the same for all rows` : "";
    for (const choose of candidate.settings) yield { from, choose, remark };
  }
}
