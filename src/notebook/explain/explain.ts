import { builtInsOnly, type Engine, type TaskOptions } from "../../engine/engine.ts";
import type { Filter } from "../../results/filters.ts";
import { isNumeric, isScalar, isTemporal, requireColumn } from "../../values/columns.ts";
import { formatDate } from "../../values/format/date.ts";
import { shownTime } from "../../values/format/value.ts";
import { quoteText } from "../../values/quote.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import { pacer } from "../pacer.ts";
import { type Counts, riskRatio } from "./evidence.ts";
import type { Term } from "./features.ts";
import { drawSample } from "./sample.ts";
import { searchColumns } from "./search-columns.ts";
import { conditionSql, percentileSql, select, type Selection } from "./selection.ts";
import type { ExplainCell } from "./settings.ts";

export const mostColumns = 100;

/** A condition that holds for the selected rows far more often than for the others. */
export interface Finding {
  /** All of them hold. */
  filters: Filter[];
  /** The same as SQL. */
  condition: string;
  /** In all the rows, not in a draw. */
  counts: Counts;
  /** The cell's percentile over the rows for which it does not hold. */
  percentileWithout: number | null;
}

export interface Explanation {
  /** The settings that it was made with. */
  cell: ExplainCell;
  source: TableInfo;
  selection: Selection;
  findings: Finding[];
  /** The columns that were searched, those that only restate the selection, and those too many. */
  columns: Record<"searched" | "restating" | "beyond", string[]>;
  /** The findings, for other cells to query. */
  table: TableInfo;
}

export async function explain(
  engine: Engine,
  cell: ExplainCell,
  source: TableInfo,
  options: TaskOptions,
): Promise<Explanation> {
  const value = requireColumn(source, cell.value);
  if (!isNumeric(value)) {
    throw new Error(
      `${value.name} is no column of numbers. Explain needs the rows themselves: choose their table, and a column of numbers.`,
    );
  }
  const selection = await select(engine, cell, source, options);
  const chosen = selection.filters.map(({ column }) => requireColumn(source, column));
  const selectors = [...new Set([value, ...chosen])];
  const ignored = [...cell.ignore, cell.weight ?? ""].map((name) => name.toLowerCase());
  const others = source.columns.filter(
    (it) => isScalar(it) && !selectors.includes(it) && !ignored.includes(it.name.toLowerCase()),
  );
  const namesOf = (columns: ColumnInfo[]): string[] => columns.map(({ name }) => name);
  const candidates = others.slice(0, mostColumns);
  const restating: ColumnInfo[] = [];
  const findings: Finding[] = [];

  if (selection.counts.selected > 0 && selection.counts.baseline > 0) {
    const sample = await drawSample(engine, selection, [...selectors, ...candidates], options);
    options.onProgress?.({ step: "Looking for differences" });
    const searched = await searchColumns(sample, selectors.length, pacer(options.signal));
    restating.push(...searched.restating);
    for (const terms of searched.found) {
      const filters = terms.toSorted(timesLast).flatMap(filtersOf);
      const finding = await measure(engine, filters, { cell, source, selection }, options);
      if (riskRatio(finding.counts, selection.counts) > 1) findings.push(finding);
    }
  }
  const table = await engine.store(cell.name, tableSql(findings, selection.counts), options);
  const columns = {
    searched: namesOf(candidates.filter((column) => !restating.includes(column))),
    restating: namesOf(restating),
    beyond: namesOf(others.slice(mostColumns)),
  };
  return { cell, source, selection, findings, columns, table: table! };
}

function timesLast(a: Term, b: Term): number {
  return +isTemporal(a.feature.column) - +isTemporal(b.feature.column);
}

function filtersOf(term: Term): Filter[] {
  const { feature } = term;
  const filter = (test: Filter["test"], value = ""): Filter => ({
    column: feature.column.name,
    test,
    value,
  });
  if ("code" in term) {
    const value = feature.kind === "values" ? feature.values[term.code] : null;
    return [value === null ? filter("is null") : filter("=", String(value))];
  }
  const ends = [
    ...(Number.isFinite(term.low) ? [filter(">=", endText(term.low, feature.column))] : []),
    ...(Number.isFinite(term.high) ? [filter("<", endText(term.high, feature.column))] : []),
  ];
  return ends.length > 0 ? ends : [filter("is not null")];
}

function endText(end: number, column: ColumnInfo): string {
  if (!isTemporal(column)) return String(end);
  const iso = new Date(end).toISOString();
  // With its minutes, as a bare date would mean the whole day.
  return formatDate(shownTime(column, iso), column.kind === "date" ? 0 : 1);
}

async function measure(
  engine: Engine,
  filters: Filter[],
  { cell, source, selection }: Pick<Explanation, "cell" | "source" | "selection">,
  options: TaskOptions,
): Promise<Finding> {
  const condition = conditionSql(filters, source);
  const { rows } = await engine.query(
    `SELECT sum(n) FILTER (WHERE holds AND chosen), sum(n) FILTER (WHERE holds AND NOT chosen),
      ${percentileSql(cell, "x", "n")} FILTER (WHERE NOT holds)
    FROM (SELECT (${condition}) IS TRUE AS holds, ${selection.isSelected} AS chosen, ${selection.value} AS x,
      ${selection.weight} AS n ${selection.source})`,
    { ...options, ...builtInsOnly },
  );
  const [selected, baseline, percentileWithout] = rows[0] as (number | null)[];
  const counts = { selected: Number(selected), baseline: Number(baseline) };
  return { filters, condition, counts, percentileWithout };
}

function tableSql(findings: Finding[], whole: Counts): string {
  const number = (x: number | null): string => `CAST(${x === null ? "NULL" : `'${x}'`} AS DOUBLE)`;
  const row = (rank: number, { condition, counts, percentileWithout }: Omit<Finding, "filters">) =>
    `SELECT ${rank} AS rank, ${quoteText(condition)} AS condition,
      ${number(counts.selected / whole.selected)} AS selected_share,
      ${number(counts.baseline / whole.baseline)} AS baseline_share,
      ${number(percentileWithout)} AS percentile_without`;
  const none = `${row(0, { condition: "", counts: whole, percentileWithout: null })} WHERE false`;
  return [none, ...findings.map((finding, index) => row(index + 1, finding))].join(" UNION ALL ");
}
