/** A comparison's answers as errors: for each group and percentile, for each method, and as curves. */
import { rankError, standingIn, valueError } from "../../sketch/error.ts";
import type { Group } from "./compared-rows.ts";
import type { Comparison, Method } from "./comparison.ts";
import type { ErrorMeasure } from "./settings.ts";

/** An answer, with its errors as shares. */
export type Judged = { answer: number } & Record<ErrorMeasure, number>;

export interface ErrorRow {
  group: Group;
  q: number;
  exact: number;
  /** For each method; undefined where it gave no answer. */
  judged: (Judged | undefined)[];
}

export interface MethodSummary {
  method: Method;
  /** Over all groups and the cell's percentiles. Absent if the method gave no answer. */
  errors?: { worstValue: number; worstRank: number; meanRank: number };
  /** For a group, on average. */
  bytes?: number;
}

export const mean = (numbers: number[]): number =>
  numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
export const largest = (numbers: number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);

/**
 * The exact percentile may lie between two values, at a rank that is not quite `q`. That is no
 * fault of a method which finds it, so an exact answer has no error of either kind.
 */
export function judge(answer: number, exact: number, q: number, { sorted }: Group): Judged {
  const value = valueError(answer, exact);
  if (Number.isNaN(answer)) return { answer, value, rank: 1 };
  return { answer, value, rank: value === 0 ? 0 : rankError(q, standingIn(sorted, answer)) };
}

function rowsAt({ compared, quantiles, exact, methods }: Comparison, q: number): ErrorRow[] {
  const at = quantiles.indexOf(q);
  return compared.groups.map((group, index) => {
    const truth = exact.byGroup[index].values[at]!;
    const judged = methods.map(({ answers }) => {
      const answer = answers?.byGroup[index].values[at];
      return answer === undefined ? undefined : judge(answer, truth, q, group);
    });
    return { group, q, exact: truth, judged };
  });
}

/** A row for each group and each percentile that the cell or one of its aggregates names. */
export function errorRows(comparison: Comparison): ErrorRow[] {
  const { percentiles, aggregates } = comparison.cell;
  const named = new Set([...percentiles, ...aggregates.map(({ percentile }) => percentile)]);
  return comparison.quantiles.filter((q) => named.has(q)).flatMap((q) => rowsAt(comparison, q));
}

/** By one method's error. Where that is equal, the other measure decides. */
export function worstFirst(rows: ErrorRow[], method: number, measure: ErrorMeasure): ErrorRow[] {
  const by = (kind: ErrorMeasure, a: ErrorRow, b: ErrorRow): number =>
    (b.judged[method]?.[kind] ?? -1) - (a.judged[method]?.[kind] ?? -1) || 0;
  return rows.toSorted(
    (a, b) => by(measure, a, b) || by(measure === "rank" ? "value" : "rank", a, b),
  );
}

export function summarize({ methods }: Comparison, rows: ErrorRow[]): MethodSummary[] {
  return methods.map((method, index) => {
    const judged = rows.flatMap((row) => row.judged[index] ?? []);
    const sizes = method.answers?.byGroup.flatMap(({ bytes }) => bytes ?? []) ?? [];
    const ranks = judged.map(({ rank }) => rank);
    const errors = {
      worstValue: largest(judged.map(({ value }) => value)),
      worstRank: largest(ranks),
      meanRank: mean(ranks),
    };
    return {
      method,
      errors: judged.length > 0 ? errors : undefined,
      bytes: sizes.length > 0 ? mean(sizes) : undefined,
    };
  });
}

export interface CurvePoint {
  q: number;
  /** For each method, its mean error over the groups. */
  errors: (number | undefined)[];
}

/** A miss of an exact 0 has no finite value error, so it is left out of the mean. */
export function errorCurves(comparison: Comparison, measure: ErrorMeasure): CurvePoint[] {
  const inside = comparison.quantiles.filter((q) => q > 0 && q < 1);
  return inside.map((q) => {
    const rows = rowsAt(comparison, q);
    const errors = comparison.methods.map((_, index) => {
      const finite = rows
        .flatMap((row) => row.judged[index]?.[measure] ?? [])
        .filter(Number.isFinite);
      return finite.length > 0 ? mean(finite) : undefined;
    });
    return { q, errors };
  });
}
