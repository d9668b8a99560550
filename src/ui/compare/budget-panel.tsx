import { Target, X } from "lucide-react";
import { type ReactNode, useCallback, useState } from "react";
import type { Comparison } from "../../notebook/compare/comparison.ts";
import { budgetFigure } from "../../notebook/compare/figures.ts";
import { type Budget, type CompareCell, defaultBudget } from "../../notebook/compare/settings.ts";
import { verdictOf } from "../../notebook/compare/words.ts";
import { percentileLabel } from "../../values/format/number.ts";
import { toPercent } from "../../values/percentiles.ts";
import { FigureView } from "../charts/figure-view.tsx";
import { Button, IconButton } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { Select, withCurrent } from "../controls/select.tsx";
import { TextInput } from "../controls/text-input.tsx";
import styles from "./compare.module.css";
import { useBudgetSearch } from "./use-budget-search.ts";

interface BudgetPanelProps {
  comparison: Comparison;
  cell: CompareCell;
  onChange: (settings: Partial<CompareCell>) => void;
}

/** Finds the smallest compression that is accurate enough. */
export function BudgetPanel({ comparison, cell, onChange }: BudgetPanelProps): ReactNode {
  const { budget, compression } = cell;
  const [draft, setDraft] = useState(defaultBudget);
  const [refused, setRefused] = useState<string>();
  const { search, progress, failure } = useBudgetSearch(comparison, budget);
  const figure = useCallback((width: number) => budgetFigure(search!, width), [search]);

  const shown = budget ?? draft;
  const change = (settings: Partial<Budget>): void => {
    setRefused(undefined);
    setDraft({ ...shown, ...settings });
    if (budget) onChange({ budget: { ...shown, ...settings } });
  };
  const changeError = (text: string): void => {
    const percent = Number(text.replace(/%\s*$/, "").trim() || NaN);
    if (percent >= 0 && percent < Infinity)
      change({ error: Number((percent / 100).toPrecision(12)) });
    else setRefused(text);
  };
  const quantiles = withCurrent(shown.percentile, comparison.cell.percentiles);
  const picks = [...new Set([search?.smallest, search?.steady])].flatMap(
    (trial) => trial?.compression ?? [],
  );

  return (
    <section className="stack" aria-label="Error budget">
      <div className={styles.sentence}>
        <h3>Error budget</h3>
        <Select
          aria-label="Budget percentile"
          value={shown.percentile}
          options={quantiles.map((q) => ({ value: q, label: percentileLabel(q) }))}
          onChange={(percentile) => change({ percentile })}
        />
        within
        <TextInput
          aria-label="Allowed error"
          size={6}
          value={`${toPercent(shown.error)}%`}
          onCommit={changeError}
        />
        <Select
          aria-label="Budget measure"
          value={shown.measure}
          options={[
            { value: "value", label: "in value" },
            { value: "rank", label: "in rank" },
          ]}
          onChange={(measure) => change({ measure })}
        />
        {budget ? (
          <IconButton
            icon={X}
            label="Remove the budget"
            onClick={() => onChange({ budget: undefined })}
          />
        ) : (
          <Button icon={Target} onClick={() => onChange({ budget: draft })}>
            Find the smallest compression
          </Button>
        )}
        {progress && <ProgressBar {...progress} />}
      </div>
      {refused !== undefined && (
        <Notice tone="error">
          The allowed error is a percentage such as 0.5%, not “{refused}”.
        </Notice>
      )}
      {failure && <Notice tone="warning">The search did not finish. {failure}</Notice>}
      {search && (
        <div className="stack" aria-busy={progress !== undefined}>
          <Notice
            tone={search.smallest ? "success" : "warning"}
            actions={picks.map((pick) => (
              <Button
                key={pick}
                disabled={pick === compression}
                onClick={() => onChange({ compression: pick })}
              >
                Use {pick}
              </Button>
            ))}
          >
            {verdictOf(search)}
          </Notice>
          <FigureView figure={figure} />
        </div>
      )}
    </section>
  );
}
