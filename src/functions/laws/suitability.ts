import type { FunctionError } from "../../aggregate/failure.ts";
import { show } from "../../aggregate/show.ts";
import type { Inputs } from "./inputs.ts";
import { sameOutcome } from "./judge.ts";
import { seeded } from "./random.ts";
import type { TestedAggregate } from "./subject.ts";

/** How well a kind of rows suits an aggregate, judged by single passes alone. */
export const Suitability = {
  /** It throws, or answers NaN. Nothing can be learned. */
  refused: 0,
  /** It gives one answer, whatever the rows. */
  ignored: 1,
  /** Its answer follows the order of the rows, as when a setting differs from row to row. */
  unsteady: 2,
  suited: 3,
} as const;

const probes = 16;

export function suitabilityOf(
  subject: TestedAggregate,
  inputs: Inputs,
  seed: number,
): { level: number; error?: FunctionError } {
  const random = seeded(seed);
  const answers = new Set<string>();
  let error: FunctionError | undefined;
  let accepted = 0;
  let steady = true;
  for (let probe = 0; probe < probes; probe++) {
    const rows = inputs.rows(random, 1 + probe);
    const outcome = subject.onePass(rows);
    error ??= outcome.error;
    if (outcome.error || Number.isNaN(outcome.result)) continue;
    accepted++;
    answers.add(show(outcome.result));
    steady &&= sameOutcome(subject, outcome, subject.onePass([...rows].reverse()), rows);
  }
  if (accepted < probes / 2) return { level: Suitability.refused, error };
  if (answers.size === 1) return { level: Suitability.ignored };
  return { level: steady ? Suitability.suited : Suitability.unsteady };
}
