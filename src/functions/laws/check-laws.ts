import type { Aggregator } from "../../aggregate/aggregator.ts";
import { FunctionError } from "../../aggregate/failure.ts";
import { olderStepsOf } from "../../aggregate/udaf.ts";
import { formatCount } from "../../values/plural.ts";
import {
  type Clues,
  isUsable,
  madeUpTrial,
  type RealRows,
  realTrial,
  type Trial,
} from "./choose-inputs.ts";
import { isMistake, statementOf } from "./faults.ts";
import { literalsIn } from "./inputs/literals.ts";
import type { Shape } from "./inputs/shape.ts";
import { type LawTest, otherLaws, zeroIsFresh } from "./laws.ts";
import { mistakeBehind } from "./no-answer.ts";
import { adviceOn, doubtAbout, inputsOf, leakOfZero, orderNote, refusalOf } from "./notes.ts";
import { Found } from "./pool.ts";
import { type CheckReport, type CounterExample, type LawResult, unchecked } from "./report.ts";
import type { Finding } from "./screening.ts";
import { findCounterExample, trials as setsTried } from "./search.ts";
import { type Row, TestedAggregate } from "./subject.ts";
import { asSentence } from "./words.ts";

export interface CheckRequest {
  /** An aggregate that SQL can call. */
  name: string;
  /** The only rows to try, each an array of arguments. */
  rows?: Row[];
  /** Without `rows`: what a notebook's calls pass to it, to try beside made-up rows. */
  passed?: RealRows[];
  seed?: number;
}

/** What an aggregate's module says of it. */
export interface SourceClues {
  /** Its own source and that of all that it uses. */
  text: string;
  /** From the annotations of `reduce`, for each argument. */
  parameters: Shape[];
}

/** Without `source`, only the text of the steps themselves is known. */
export function checkLaws(
  aggregate: Aggregator,
  request: CheckRequest,
  source?: SourceClues,
): CheckReport {
  const { name, rows, seed = 1 } = request;
  if (!aggregate.deterministic) return unchecked(name, "It is declared not deterministic.");
  if (rows?.length === 0) return unchecked(name, "The given data has no rows.");
  if (rows && !takes(aggregate, rows)) {
    return unchecked(
      name,
      `It cannot take ${formatCount(rows[0].length, "argument")}, as the given data has.`,
    );
  }
  const literals = literalsIn(source?.text ?? textOfSteps(aggregate));
  const clues = { literals, parameters: source?.parameters ?? [], seed };
  try {
    return reportOn(trialsOf(aggregate, request, clues), clues);
  } catch (error) {
    if (error instanceof Found) return reportOfFinding(name, error.finding, error.inputs);
    if (!(error instanceof FunctionError && isMistake(error))) throw error;
    return reportOfFinding(name, { kind: "mistake", error, rows: [] }, "no rows");
  }
}

function takes({ arity }: Aggregator, rows: Row[]): boolean {
  return rows.length > 0 && rows[0].length >= arity.min && rows[0].length <= arity.max;
}

/** A count needs no argument, and is tried with one. */
function fewestOf({ arity: { min, max } }: Aggregator): number {
  return Math.max(min, Math.min(max, 1));
}

function textOfSteps(aggregate: Aggregator): string {
  const members: unknown[] = Object.values(olderStepsOf(aggregate) ?? aggregate);
  return members.filter((it) => typeof it === "function" && it !== aggregate.toColumn).join("\n");
}

/** Real rows come first, because a counter-example made of them says most. */
function trialsOf(
  aggregate: Aggregator,
  { name, rows, passed = [] }: CheckRequest,
  clues: Clues,
): Trial[] {
  const subjectOf = (width: number): TestedAggregate => new TestedAggregate(name, aggregate, width);
  const real = rows
    ? [{ description: "rows drawn from the given data", rows }]
    : passed.filter((source) => takes(aggregate, source.rows));
  const trials = real.map((source) => realTrial(subjectOf(source.rows[0].length), source, clues));
  if (rows) return trials;
  const [fewest, { max }] = [fewestOf(aggregate), aggregate.arity];
  // Optional arguments are tried left out and given.
  const widths = new Set([fewest, Number.isFinite(max) ? max : fewest]);
  return [...trials, ...Array.from(widths, (width) => madeUpTrial(subjectOf(width), real, clues))];
}

function reportOn(trials: Trial[], clues: Clues): CheckReport {
  const { name, fn } = trials[0].subject.call;
  const usable = trials.filter(isUsable);
  // Made-up optional arguments may find a fault, but cannot vouch for a call without them.
  const main = trials.filter(
    ({ pool, subject }) => pool.origin === "real" || subject.width === fewestOf(fn),
  );
  for (const trial of main.some((it) => isUsable(it) && it.varies) ? [] : main) {
    const mistake = mistakeBehind(trial, clues);
    if (mistake) return reportOfFinding(name, mistake, trial.pool.description);
  }
  if (!main.some(isUsable)) return unchecked(name, doubtAbout(main)!);
  const doubt = doubtAbout(trials);

  const inputs = inputsOf(usable);
  function counterExampleOf(test: LawTest): CounterExample | undefined {
    for (const trial of usable) {
      const found = findCounterExample(test, trial, clues);
      if (found) return found;
    }
    return undefined;
  }
  // First, because with shared state every run spoils the next.
  const shared = counterExampleOf(zeroIsFresh);
  if (shared) return reportOfFinding(name, { kind: "shared", counterExample: shared }, inputs);

  const tests = otherLaws.filter((test) => test.appliesTo?.(usable[0].subject) ?? true);
  const laws = [
    resultOf(zeroIsFresh),
    ...tests.map((test) => resultOf(test, counterExampleOf(test))),
  ];
  const holds = laws.every((law) => law.holds);
  if (holds && doubt) return unchecked(name, doubt);
  const refusedReal = trials.filter((trial) => !isUsable(trial) && trial.pool.origin === "real");
  const note = [
    holds ? leakOfZero(usable[0].subject) : adviceOn(laws, usable[0]),
    ...refusedReal.map(refusalOf),
    fn.ordered && orderNote(name),
  ]
    .filter(Boolean)
    .join(" ");
  return {
    name,
    verdict: holds ? "holds" : "broken",
    laws,
    inputs,
    trials: setsTried,
    ...(note && { note }),
    ...(fn.ordered && { ordered: true }),
  };
}

function reportOfFinding(name: string, finding: Finding, inputs: string): CheckReport {
  const report = { name, verdict: "broken", inputs, trials: 0 } as const;
  if (finding.kind === "shared") {
    const note = "The other laws can be tried once zero is fresh.";
    return { ...report, laws: [resultOf(zeroIsFresh, finding.counterExample)], note };
  }
  const { error, rows } = finding;
  const { failure } = error;
  const counterExample = { partitions: [rows], explanation: asSentence(error.message), failure };
  // One pass is the side of that law that fails.
  const law = resultOf(
    { law: "splitEqualsOnePass", statement: statementOf(error) },
    counterExample,
  );
  return { ...report, laws: [law], failure, note: "The laws can be tried once this is mended." };
}

function resultOf(
  { law, statement }: Pick<LawTest, "law" | "statement">,
  counterExample?: CounterExample,
): LawResult {
  return counterExample
    ? { law, statement, holds: false, counterExample }
    : { law, statement, holds: true };
}
