import type { Aggregator } from "../aggregate/aggregator.ts";
import type { FunctionError } from "../aggregate/failure.ts";
import { returnedAnother, returnedNothing } from "../aggregate/steps.ts";
import { formatCount } from "../values/plural.ts";
import { candidateInputs, chosenInputs, type Inputs } from "./laws/inputs.ts";
import { type LawTest, otherLaws, showRows, zeroIsFresh } from "./laws/laws.ts";
import { seeded } from "./laws/random.ts";
import { type CheckReport, type CounterExample, type LawResult, unchecked } from "./laws/report.ts";
import { findCounterExample, trials } from "./laws/search.ts";
import { TestedAggregate } from "./laws/subject.ts";
import { Suitability, suitabilityOf } from "./laws/suitability.ts";

export type { CheckReport, CounterExample, Law, LawResult } from "./laws/report.ts";

export interface CheckOptions {
  /** What the report calls the aggregate. */
  name?: string;
  /**
   * Rows to draw inputs from, each an array of arguments. Without them, inputs are made up: for the
   * input encoders if there are any, else numbers.
   */
  rows?: unknown[][];
  /** The same seed gives the same report. */
  seed?: number;
}

export interface CheckRequest extends CheckOptions {
  /** An aggregate that SQL can call. */
  name: string;
}

/**
 * Tests an aggregate against the laws that make its result independent of partitions: zero is
 * fresh and neutral, merge is associative and commutative, any split equals one pass, and the
 * buffer survives its encoder. Each broken law comes with the smallest counter-example found.
 */
export function checkAggregate<Args extends unknown[], Buffer, Result>(
  aggregate: Aggregator<Args, Buffer, Result>,
  options: CheckOptions = {},
): CheckReport {
  const { name = "aggregate", rows, seed = 1 } = options;
  if (!aggregate.deterministic) return unchecked(name, "It is declared not deterministic.");
  if (rows?.length === 0) return unchecked(name, "The given data has no rows.");
  if (rows?.some((row) => !Array.isArray(row) || row.length !== rows[0].length)) {
    throw new TypeError("Each row must be an array of arguments, and all equally long.");
  }
  const { min, max } = aggregate.arity;
  const width = rows?.[0].length ?? Math.max(min, Math.min(max, 1));
  if (width < min || width > max) {
    return unchecked(
      name,
      `It cannot take ${formatCount(width, "argument")}, as the given data has.`,
    );
  }
  const subject = new TestedAggregate(name, aggregate as unknown as Aggregator, width);

  let best: { inputs: Inputs; level: number; error?: FunctionError } | undefined;
  for (const inputs of rows ? [chosenInputs(rows)] : candidateInputs(subject)) {
    // First, because with a shared zero every run spoils the next.
    const shared = findCounterExample(zeroIsFresh, subject, inputs, seed);
    if (shared) {
      const note = "The other laws can be tried once zero is fresh.";
      return { ...reportOf(name, inputs, [resultOf(zeroIsFresh, shared)]), note };
    }
    const suitability = suitabilityOf(subject, inputs, seed);
    if (!best || suitability.level > best.level) best = { inputs, ...suitability };
    if (best.level === Suitability.suited) break;
  }

  const { inputs, level, error } = best!;
  if (level === Suitability.refused) return refusal(subject, inputs, seed, error);
  const laws = otherLaws
    .filter((test) => test.appliesTo?.(subject) ?? true)
    .map((test) => resultOf(test, findCounterExample(test, subject, inputs, seed)));
  const report = reportOf(name, inputs, [resultOf(zeroIsFresh), ...laws]);
  if (report.verdict === "holds" && level === Suitability.ignored) {
    return { ...report, note: sameAnswerNote };
  }
  return looksLikeSketch(laws) ? { ...report, note: sketchNote } : report;
}

const sameAnswerNote =
  "It gave one and the same answer for all the rows tried, so this shows little. Look at what it " +
  "returns, or check it on other data.";

const sketchNote =
  "It goes wrong only on many rows. If it is a sketch, whose answers are meant to vary a little, " +
  "say by how much with tolerance.";

function looksLikeSketch(laws: LawResult[]): boolean {
  const sizes = laws.flatMap((law) =>
    law.holds ? [] : law.counterExample.partitions.flat().length,
  );
  return sizes.length > 0 && Math.min(...sizes) > 10;
}

/** An aggregate that throws may only want other rows. One that returns no buffer is wrong. */
function refusal(
  subject: TestedAggregate,
  inputs: Inputs,
  seed: number,
  error?: FunctionError,
): CheckReport {
  const { name } = subject.call;
  const rows = inputs.rows(seeded(seed), 1);
  const failure = error?.failure;
  const wrongReturns = [returnedNothing("reduce").message, returnedAnother("update").message];
  if (failure && (failure.step === "zero" || wrongReturns.includes(failure.reason))) {
    const explanation = `Even one pass over ${showRows(rows)} fails: ${(subject.onePass(rows).error ?? error).message}`;
    const split = otherLaws.find(({ law }) => law === "splitEqualsOnePass")!;
    return reportOf(name, inputs, [resultOf(split, { partitions: [rows], explanation, failure })]);
  }
  const ownData = subject.call.fn.inputEncoders
    ? "Check it on your own data."
    : "Declare inputEncoders, or check it on your own data.";
  const wayOut = inputs.madeUp ? ownData : "Choose other data.";
  const problem = error ? error.message.replace(/\.?$/, ".") : "it answers NaN.";
  return unchecked(name, `On ${inputs.description}, ${problem} ${wayOut}`);
}

function resultOf({ law, statement }: LawTest, counterExample?: CounterExample): LawResult {
  return counterExample
    ? { law, statement, holds: false, counterExample }
    : { law, statement, holds: true };
}

function reportOf(name: string, inputs: Inputs, laws: LawResult[]): CheckReport {
  const verdict = laws.every(({ holds }) => holds) ? "holds" : "broken";
  return { name, verdict, laws, inputs: inputs.description, trials };
}
