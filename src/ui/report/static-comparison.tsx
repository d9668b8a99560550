import type { ReactNode } from "react";
import { searchBudget } from "../../notebook/compare/budget.ts";
import type { Comparison } from "../../notebook/compare/comparison.ts";
import { errorRows, worstFirst } from "../../notebook/compare/errors.ts";
import { budgetFigure, errorFigure } from "../../notebook/compare/figures.ts";
import type { Budget, CompareCell } from "../../notebook/compare/settings.ts";
import { scopeOf, verdictOf } from "../../notebook/compare/words.ts";
import { describeFilters } from "../../results/filters.ts";
import { FigureScope } from "../charts/figure-scope.tsx";
import { AnswerRows } from "../compare/answers-table.tsx";
import styles from "../compare/compare.module.css";
import { MethodsTable } from "../compare/methods-table.tsx";
import type { CellContext } from "./cell-context.ts";
import { orLeftOut } from "./remarks.tsx";
import { reportWidth, StaticFigure } from "./static-figure.tsx";

const leastRows = 12;

/** A Compare cell's findings without its controls. */
export async function staticComparison(
  { table, value, measure, budget, filters }: CompareCell,
  comparison: Comparison,
  context: CellContext,
): Promise<ReactNode> {
  const scope = describeFilters(filters);
  if (comparison.compared.groups.length === 0)
    return (
      <p className="note">
        {scopeOf(comparison)} {scope}
      </p>
    );
  const { lead = 0, length = 0 } = context.onScreen.answers ?? {};
  const rows = errorRows(comparison);
  const worst = worstFirst(rows, lead, measure).slice(0, Math.max(length, leastRows));
  return (
    <FigureScope text={scope}>
      <div className={styles.findings}>
        <h3>
          Percentiles of {value} in {table}
        </h3>
        {scope && <p className="note">{scope}</p>}
        <MethodsTable comparison={comparison} rows={rows} />
        <StaticFigure figure={errorFigure(comparison, measure, reportWidth)} />
        <div>
          <h3>Answers, worst {measure} error first</h3>
          <p className="note">
            {worst.length} of {rows.length} rows, sorted by the error of “
            {comparison.methods[lead].label}”. Under each answer: value error · rank error.
          </p>
          <AnswerRows comparison={comparison} rows={worst} lead={lead} />
        </div>
        {budget && (await orLeftOut("The error budget", staticBudget(comparison, budget, context)))}
      </div>
    </FigureScope>
  );
}

async function staticBudget(
  comparison: Comparison,
  budget: Budget,
  { engine, options }: CellContext,
): Promise<ReactNode> {
  const search = await searchBudget(engine, comparison, budget, options);
  return (
    <>
      <p>{verdictOf(search)}</p>
      <StaticFigure figure={budgetFigure(search, reportWidth)} />
    </>
  );
}
