import type { Results } from "../../aggregate/call.ts";
import { plainText, type Sql, sql } from "../../syntax/sql.ts";
import { resultsToArrow } from "../scan/results.ts";
import { type StagedTable, stagingAreaOf } from "../staging-area.ts";
import type { Context } from "./context.ts";
import { columnOf, hidden } from "./hidden-names.ts";

/** One call's results. */
export interface ResultColumn {
  /** What takes the call's place in a query that reads the table of results. */
  value: Sql;
  estimate?: boolean;
}

export interface StagedResults {
  table: StagedTable;
  columns: ResultColumn[];
}

export async function stageResults(context: Context, results: Results[]): Promise<StagedResults> {
  const { session } = context;
  const names = results.map((_, index) => plainText(hidden("result", index)));
  const area = stagingAreaOf(session.database);
  const table = await area.fromArrow(session, resultsToArrow(names, results));
  return { table, columns: resultColumns(table, results) };
}

/** Results that are all NULL and of no known type become a NULL that fits any. */
export const untypedNull = sql`coalesce(NULL)`;

export function resultColumns(table: StagedTable, results: Results[]): ResultColumn[] {
  return results.map(({ untyped, estimate }, index) => ({
    value: untyped ? untypedNull : columnOf(table, hidden("result", index)),
    estimate,
  }));
}
