import type { ReactNode } from "react";
import type { Engine } from "../../engine/engine.ts";
import { searchBudget } from "../../notebook/compare/budget.ts";
import type { Comparison } from "../../notebook/compare/comparison.ts";
import { errorRows, worstFirst } from "../../notebook/compare/errors.ts";
import { budgetFigure, errorFigure } from "../../notebook/compare/figures.ts";
import type { CompareCell } from "../../notebook/compare/settings.ts";
import { scopeOf, verdictOf } from "../../notebook/compare/words.ts";
import { AnswerRows } from "../compare/answers-table.tsx";
import styles from "../compare/compare.module.css";
import { MethodsTable } from "../compare/methods-table.tsx";
import { reportWidth, StaticFigure } from "./static-figure.tsx";

const shownRows = 12;

/** A Compare cell's findings without its controls. */
export async function staticComparison(
  engine: Engine,
  comparison: Comparison,
  { table, value, measure, budget }: CompareCell,
): Promise<ReactNode> {
  if (comparison.compared.groups.length === 0) return <p className="note">{scopeOf(comparison)}</p>;
  const rows = errorRows(comparison);
  const worst = worstFirst(rows, 0, measure).slice(0, shownRows);
  const search = budget && (await searchBudget(engine, comparison, budget));
  return (
    <div className={styles.findings}>
      <h3>
        Percentiles of {value} in {table}
      </h3>
      <MethodsTable comparison={comparison} rows={rows} />
      <StaticFigure figure={errorFigure(comparison, measure, reportWidth)} />
      <div>
        <h3>Answers, worst {measure} error first</h3>
        <p className="note">
          {worst.length} of {rows.length} rows. Under each answer: value error · rank error.
        </p>
        <AnswerRows comparison={comparison} rows={worst} lead={0} />
      </div>
      {search && <p className="printed">{verdictOf(search)}</p>}
      {search && <StaticFigure figure={budgetFigure(search, reportWidth)} />}
    </div>
  );
}
