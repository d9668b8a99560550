import type { Engine, QueryOptions } from "../../engine/engine.ts";
import { withDecimalsRounded } from "../../values/decimal.ts";
import type { Value } from "../../values/rows.ts";
import { pacer } from "../pacer.ts";
import type { ComparedRows, Group } from "./compared-rows.ts";

/** One method's answer for one group. */
export interface GroupAnswer {
  /** For each quantile; undefined where it gave no number. */
  values: (number | undefined)[];
  /** The size of what it keeps, if that is known. */
  bytes?: number;
}

export interface Answers {
  /** In the order of the compared groups. */
  byGroup: GroupAnswer[];
  /** How long its query took. */
  milliseconds: number;
}

/** What every method is asked. */
export interface Question {
  engine: Engine;
  options: QueryOptions & { partitions: number };
  compared: ComparedRows;
  quantiles: number[];
}

/** Runs a query of these aggregates, and reads each group's answer from its row. */
export async function queryGroups(
  { engine, options, compared }: Question,
  aggregates: string,
  read: (row: Value[], group: Group) => GroupAnswer,
): Promise<Answers> {
  const start = performance.now();
  const rows = withDecimalsRounded(await engine.query(compared.perGroup(aggregates), options));
  const pause = pacer(options.signal);
  const answers: Answers = { byGroup: [], milliseconds: performance.now() - start };
  for (const group of compared.groups) {
    answers.byGroup.push(read(rows[group.row], group));
    await pause();
  }
  return answers;
}
