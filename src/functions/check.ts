import type { Aggregator } from "../aggregate/aggregator.ts";
import { checkLaws } from "./laws/check-laws.ts";
import type { CheckReport } from "./laws/report.ts";

export type { CheckRequest } from "./laws/check-laws.ts";
export type { CheckReport, CounterExample, Law, LawResult } from "./laws/report.ts";

export interface CheckOptions {
  /** What the report calls the aggregate. */
  name?: string;
  /**
   * Rows to draw inputs from, each an array of arguments. Without them, inputs are made up, from
   * the input encoders and the literals in the aggregate's steps.
   */
  rows?: unknown[][];
  /** The same seed gives the same report. */
  seed?: number;
}

/**
 * Tests an aggregate against the laws that make its result independent of partitions: zero is
 * fresh and neutral, merge is associative and commutative, any split equals one pass, and the
 * buffer survives its encoder. Each broken law comes with the smallest counter-example found.
 */
export function checkAggregate<Args extends unknown[], Buffer, Result>(
  aggregate: Aggregator<Args, Buffer, Result>,
  { name = "aggregate", rows, seed }: CheckOptions = {},
): CheckReport {
  if (rows?.some((row) => !Array.isArray(row) || row.length !== rows[0].length)) {
    throw new TypeError("Each row must be an array of arguments, and all equally long.");
  }
  return checkLaws(aggregate as unknown as Aggregator, { name, rows, seed });
}
