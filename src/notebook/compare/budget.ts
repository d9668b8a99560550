import { builtInsOnly, type Engine, type TaskOptions } from "../../engine/engine.ts";
import { defaultSketchKind } from "../../sketch/kinds.ts";
import { exactPercentile } from "../../sketch/quantiles.ts";
import { mostGroups } from "./compared-rows.ts";
import { type Comparison, memoize } from "./comparison.ts";
import { judge, largest, mean } from "./errors.ts";
import { sketchAnswers } from "./methods.ts";
import type { Budget } from "./settings.ts";

export interface BudgetTrial {
  compression: number;
  /** A group's sketch, on average. */
  bytes: number;
  /** The worst group's. */
  error: number;
}

export interface BudgetSearch {
  budget: Budget;
  /** Some groups were left out for being too many. */
  isPartial: boolean;
  trials: BudgetTrial[];
  /** The first trial that meets the budget in every group. */
  smallest?: BudgetTrial;
  /** The first from which all trials meet it. Error does not fall steadily, so it may be later. */
  steady?: BudgetTrial;
}

/** The search ends once so many compressions in a row have met the budget. */
const confirmations = 4;

/** Builds and merges the sketches at one compression after another, in the cell's partitions. */
export async function searchBudget(
  engine: Engine,
  { compared, cell, cache }: Comparison,
  budget: Budget,
  { signal, onProgress }: TaskOptions = {},
): Promise<BudgetSearch> {
  const { percentile: q, measure } = budget;
  const options = { ...builtInsOnly, partitions: cell.partitions };
  const question = { engine, compared, quantiles: [q], options };
  const meets = ({ error }: BudgetTrial): boolean => error <= budget.error;
  const { steps } = defaultSketchKind.size;
  const trials: BudgetTrial[] = [];
  let lastMiss = -1;
  for (const compression of steps) {
    // The signal is not passed on: stopping a query may restart DuckDB, and each of these is short.
    signal?.throwIfAborted();
    const share = trials.length / steps.length;
    onProgress?.({ step: `Trying compression ${compression}`, share });
    const key = ["budget", cell.partitions, compression, q];
    const { byGroup } = await memoize(cache, key, () =>
      sketchAnswers(question, defaultSketchKind, compression),
    );
    const errors = compared.groups.map((group, index) => {
      return judge(byGroup[index].values[0]!, exactPercentile(group.sorted, q), q, group)[measure];
    });
    const trial = {
      compression,
      bytes: mean(byGroup.map((r) => r.bytes!)),
      error: largest(errors),
    };
    trials.push(trial);
    if (!meets(trial)) lastMiss = trials.length - 1;
    if (trials.length - lastMiss > confirmations) break;
  }
  const isPartial = compared.groupCount > mostGroups;
  return { budget, isPartial, trials, smallest: trials.find(meets), steady: trials[lastMiss + 1] };
}
