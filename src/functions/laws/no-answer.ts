import { failed, type FunctionError } from "../../aggregate/failure.ts";
import { show } from "../../aggregate/show.ts";
import { numbersIn } from "./buffer-parts.ts";
import { type Clues, isUsable, type Trial } from "./choose-inputs.ts";
import { isMissingMethod, isMistake, misspeltField } from "./faults.ts";
import { seeded } from "./random.ts";
import type { Finding } from "./screening.ts";
import type { Row, TestedAggregate } from "./subject.ts";

/** For an aggregate that gave no answer, or always the same: the mistake, if the rows are not why. */
export function mistakeBehind(trial: Trial, { literals, seed }: Clues): Finding | undefined {
  const { subject, pool, rejected } = trial;
  const { refusal } = pool;
  const rows = rejected?.rows ?? (pool.isEmpty ? [refusal!.row] : pool.rows(seeded(seed), 1));
  const found = (error: FunctionError | undefined, on = rows): Finding | undefined =>
    error && { kind: "mistake", error, rows: on };

  const known = { words: literals.words, trustRows: false };
  const misspelt = trial.moves ? misspeltField(subject, "finish", rows, known) : undefined;
  if (misspelt || isUsable(trial) || trial.varies) return found(misspelt);
  // Numbers of every size, and those that it names, cannot all be the wrong ones. Pairs of them can.
  const failsOnAll = pool.isExhaustive && (subject.width === 1 || !literals.words.has("throw"));
  const isCertain = (error?: FunctionError): boolean | undefined =>
    error &&
    (failsOnAll || isMistake(error) || (pool.origin !== "guessed" && isMissingMethod(error)));
  if (isCertain(refusal?.error)) return found(refusal!.error, [refusal!.row]);
  if (isCertain(rejected?.outcome.error)) return found(rejected!.outcome.error);
  return failsOnAll ? found(sourceOfNaN(subject, rows)) : undefined;
}

function sourceOfNaN(subject: TestedAggregate, rows: Row[]): FunctionError {
  const lostIn = (buffer: unknown): number =>
    numbersIn(buffer).filter((x) => !Number.isFinite(x)).length;
  const [zero, buffer] = [subject.zero(), subject.reduce(rows.slice(0, 1))];
  const [step, reason] =
    lostIn(buffer) > lostIn(zero)
      ? (["reduce", `It turns ${show(zero)} into ${show(buffer)}`] as const)
      : (["finish", `It turns ${show(subject.reduce(rows))} into NaN`] as const);
  const args = step === "reduce" ? rows[0] : undefined;
  return failed(subject.call, step, `${reason}, and no numbers tried give an answer.`, { args });
}
