/** A comparison as sentences and plain tables, for the screen, the terminal, the report and files. */
import type { Engine } from "../../engine/engine.ts";
import { toPercent } from "../../values/percentiles.ts";
import { formatCount, formatInteger } from "../../values/plural.ts";
import type { ColumnInfo, Rows } from "../../values/rows.ts";
import type { Printed } from "../cell-kind.ts";
import { type BudgetSearch, searchBudget } from "./budget.ts";
import { mostGroups } from "./compared-rows.ts";
import type { Comparison } from "./comparison.ts";
import { type ErrorRow, errorRows, summarize, worstFirst } from "./errors.ts";

const printedRows = 10;

const percent = (share: number): string => `${Number((100 * share).toPrecision(3))}%`;
const text = (name: string): ColumnInfo => ({ name, type: "VARCHAR", kind: "text" });
const number = (name: string): ColumnInfo => ({ name, type: "DOUBLE", kind: "number" });

/** What was compared, and what was left out. */
export function scopeOf({ compared: { groups, groupCount }, cell }: Comparison): string {
  if (groups.length === 0) return `${cell.value} has no values here. Check the filters.`;
  const values = formatCount(
    groups.reduce((sum, { sorted }) => sum + sorted.length, 0),
    "value",
  );
  const which =
    groupCount > mostGroups
      ? `the ${formatInteger(groups.length)} largest of ${formatCount(groupCount, "group")}`
      : formatCount(groups.length, "group");
  return `${values} in ${which}, at compression ${cell.compression} in ${formatCount(cell.partitions, "partition")}.`;
}

export function verdictOf({ budget, isPartial, trials, smallest, steady }: BudgetSearch): string {
  const groups = isPartial ? `each of the ${mostGroups} largest groups` : "every group";
  const aim = `p${toPercent(budget.percentile)} within ${percent(budget.error)} in ${budget.measure} in ${groups}`;
  if (!smallest) {
    return `No compression up to ${formatInteger(trials.at(-1)!.compression)} keeps ${aim}. Allow more error, or use the exact percentile.`;
  }
  const verdict = `Compression ${formatInteger(smallest.compression)} is the smallest tried that keeps ${aim}, with ${formatInteger(smallest.bytes)} bytes a digest.`;
  if (steady === smallest) return verdict;
  const safer = steady ? `: ${formatInteger(steady.compression)} is a safer choice` : "";
  return `${verdict} A larger one misses it again, so that is partly luck${safer}.`;
}

/** Every answer with its errors, as shares: a row for each group, percentile and method. */
export function answerTable({ compared, methods }: Comparison, rows: ErrorRow[]): Rows {
  const measures = ["exact", "answer", "value_error", "rank_error"].map(number);
  return {
    columns: [...compared.keys, ...["count", "quantile"].map(number), text("method"), ...measures],
    rows: rows.flatMap(({ group, q, exact, judged }) =>
      judged.flatMap((each, index) => {
        const about = [...group.key, group.sorted.length, q, methods[index].label];
        return each ? [[...about, exact, each.answer, each.value, each.rank]] : [];
      }),
    ),
  };
}

export async function printComparison(comparison: Comparison, engine: Engine): Promise<Printed[]> {
  const { cell, compared, methods } = comparison;
  if (compared.groups.length === 0) return [scopeOf(comparison)];
  const rows = errorRows(comparison);
  const summary: Rows = {
    columns: ["method", "worst value error", "worst rank error", "mean rank error", "bytes"].map(
      text,
    ),
    rows: summarize(comparison, rows).flatMap(({ method, errors, bytes }) => {
      const shares = errors && [errors.worstValue, errors.worstRank, errors.meanRank].map(percent);
      return shares ? [[method.label, ...shares, bytes ? formatInteger(bytes) : ""]] : [];
    }),
  };
  const worst = worstFirst(rows, 0, cell.measure).slice(0, printedRows);
  return [
    scopeOf(comparison),
    summary,
    ...methods.flatMap(({ label, failure }) => (failure ? `${label} failed: ${failure}` : [])),
    `Where the merged digest is worst in ${cell.measure}, with errors as shares of 1:`,
    answerTable(
      comparison,
      worst.map((row) => ({ ...row, judged: row.judged.slice(0, 1) })),
    ),
    ...(cell.budget ? [verdictOf(await searchBudget(engine, comparison, cell.budget))] : []),
  ];
}
