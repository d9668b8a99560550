import type { FunctionFailure } from "../../aggregate/failure.ts";
import type { MergeOrder } from "../../aggregate/merge.ts";
import { numbersIn } from "./buffer-parts.ts";
import { sameOutcome } from "./judge.ts";
import type { CounterExample } from "./report.ts";
import type { Outcome, Row, Run, TestedAggregate } from "./subject.ts";
import { asSentence, outcomesInWords } from "./words.ts";

/** One way to a result: in words, in steps, and as the order in which a fold would merge. */
export type Route = [words: () => string, run: Run, order?: MergeOrder];

/** A counter-example, if two ways to the result of the same rows end differently. */
export function compare(
  subject: TestedAggregate,
  partitions: Row[][],
  one: Route,
  other: Route,
): CounterExample | undefined {
  const rows = partitions.flat();
  const [first, second] = [subject.attempt(one[1]), subject.attempt(other[1])];
  if (sameOutcome(subject, first, second, rows)) return undefined;
  // An aggregate may refuse rows that make no sense to it. That breaks no law.
  const onePass = subject.onePass(rows);
  if (onePass.error || isOutOfRange(subject, partitions, [first, second])) return undefined;
  const failure = (first.error ?? second.error)?.failure;
  const wantsWhole = failure && wantsWholeNumbers(subject, failure, rows);
  // One pass would not fit the result's type either, so the split is not at fault.
  if (wantsWhole && failure.step === "result") return undefined;
  const [gives, otherGives] = outcomesInWords(first, second);
  const [, , mergeOrder] = sameOutcome(subject, onePass, second, rows) ? one : other;
  return {
    partitions,
    explanation:
      asSentence(`${one[0]()} ${gives}, but ${other[0]()} ${otherGives}`) +
      (wantsWhole ? wholeAdvice : ""),
    ...(mergeOrder && { mergeOrder }),
    ...(failure && { failure }),
  };
}

const wholeAdvice =
  " If it is meant for whole numbers only, declare that, as in inputEncoders: [Encoders.int].";

/** Whether an integer encoder refused a fraction that came from arguments of no declared type. */
function wantsWholeNumbers(
  subject: TestedAggregate,
  { reason }: FunctionFailure,
  rows: Row[],
): boolean {
  return (
    /^-?\d[\d.e-]* does not fit Encoders\.(int|long)/.test(reason) &&
    subject.call.inputs.every(({ type }) => !type) &&
    !numbersIn(rows).every(Number.isInteger)
  );
}

const integerOverflow =
  /^-?\d{10,}n? does not fit Encoders\.(int|long)|^-?[\d.]+e\+\d+ does not fit Encoders\.int/;

/** Whether the numbers overflow, or `reduce` itself divides by zero, on some run of the partitions. */
function isOutOfRange(subject: TestedAggregate, partitions: Row[][], outcomes: Outcome[]): boolean {
  if (outcomes.some(({ error }) => error && integerOverflow.test(error.failure.reason)))
    return true;
  const meansInfinity = subject.wordsOfReduce.has("Infinity");
  const isLost = (x: number): boolean => (meansInfinity ? Number.isNaN(x) : !Number.isFinite(x));
  const lostIn = (buffer: unknown): number => numbersIn(buffer).filter(isLost).length;
  const atStart = lostIn(subject.zero());
  return partitions.some((_, from) =>
    partitions.slice(from).some((_, more) => {
      const run = subject.attempt((s) => s.reduce(partitions.slice(from, from + more + 1).flat()));
      return run.error !== undefined || lostIn(run.result) > atStart;
    }),
  );
}
