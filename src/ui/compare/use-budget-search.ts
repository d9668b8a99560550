import { useEffect, useEffectEvent, useState } from "react";
import type { Progress } from "../../engine/engine.ts";
import { toFailure } from "../../engine/failure.ts";
import { type BudgetSearch, searchBudget } from "../../notebook/compare/budget.ts";
import type { Comparison } from "../../notebook/compare/comparison.ts";
import type { Budget } from "../../notebook/compare/settings.ts";
import { useEngine } from "../workspace/context.ts";

/** A search waits so many milliseconds, so that it does not slow a slider that is still moving. */
const pause = 250;

interface SearchState {
  /** The last one that finished. It stays while the next runs. */
  search?: BudgetSearch;
  progress?: Progress;
  failure?: string;
}

/** Searches whenever the budget, the rows or the partitions change. The compression has no say. */
export function useBudgetSearch(comparison: Comparison, budget?: Budget): SearchState {
  const engine = useEngine();
  const { compared, cell } = comparison;
  const asked = budget && JSON.stringify([budget, cell.partitions]);
  const [last, setLast] = useState<SearchState & { about?: unknown[] }>({});

  const start = useEffectEvent(async (signal: AbortSignal) => {
    const onProgress = (progress: Progress): void =>
      setLast(({ search }) => ({ search, progress }));
    const outcome = await searchBudget(engine, comparison, budget!, { signal, onProgress }).then(
      (search) => ({ search }),
      (error: unknown) => ({ failure: toFailure(error).message }),
    );
    if (!signal.aborted) setLast({ ...outcome, about: [compared, asked] });
  });
  useEffect(() => {
    if (!asked) return;
    const controller = new AbortController();
    const timer = setTimeout(() => void start(controller.signal), pause);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [compared, asked]);

  if (!asked) return {};
  if (last.about?.[0] === compared && last.about[1] === asked) return last;
  return { search: last.search, progress: last.progress ?? { step: "Searching" } };
}
