import type { Engine, TaskOptions } from "../../engine/engine.ts";
import { type Comparison, remembered } from "./comparison.ts";
import { judge, largest, mean } from "./errors.ts";
import { digest, exactPercentile } from "./methods.ts";
import { type Budget, compressionSteps } from "./settings.ts";
import { mostGroups } from "./subject.ts";

export interface Trial {
  compression: number;
  /** A group's digest, on average. */
  bytes: number;
  /** The worst group's. */
  error: number;
}

export interface BudgetSearch {
  budget: Budget;
  /** Some groups were left out for being too many. */
  isPartial: boolean;
  trials: Trial[];
  /** The first trial that meets the budget in every group. */
  smallest?: Trial;
  /** The first from which all trials meet it. Error does not fall steadily, so it may be later. */
  steady?: Trial;
}

/** The search ends once so many compressions in a row have met the budget. */
const confirmations = 4;

/** Builds and merges the digests at one compression after another, in the cell's partitions. */
export async function searchBudget(
  engine: Engine,
  { subject, cell, known }: Comparison,
  budget: Budget,
  { signal, onProgress }: TaskOptions = {},
): Promise<BudgetSearch> {
  const { percentile: q, measure } = budget;
  const question = { engine, subject, quantiles: [q], options: { partitions: cell.partitions } };
  const meets = ({ error }: Trial): boolean => error <= budget.error;
  const trials: Trial[] = [];
  let lastMiss = -1;
  for (const compression of compressionSteps) {
    // The signal is not passed on: stopping a query may restart DuckDB, and each of these is short.
    signal?.throwIfAborted();
    const share = trials.length / compressionSteps.length;
    onProgress?.({ step: `Trying compression ${compression}`, share });
    const asked = ["budget", cell.partitions, compression, q];
    const { replies } = await remembered(known, asked, () => digest(question, compression));
    const errors = subject.groups.map((group, index) => {
      return judge(replies[index].values[0]!, exactPercentile(group.sorted, q), q, group)[measure];
    });
    const trial = {
      compression,
      bytes: mean(replies.map((r) => r.bytes!)),
      error: largest(errors),
    };
    trials.push(trial);
    if (!meets(trial)) lastMiss = trials.length - 1;
    if (trials.length - lastMiss > confirmations) break;
  }
  const isPartial = subject.groupCount > mostGroups;
  return { budget, isPartial, trials, smallest: trials.find(meets), steady: trials[lastMiss + 1] };
}
