import type { Results } from "../../aggregate/call.ts";
import { plainText, type Sql, sql } from "../../syntax/sql.ts";
import { resultsToArrow } from "../scan/results.ts";
import { type StagedTable, stagingAreaOf } from "../staging-area.ts";
import type { Context } from "./context.ts";
import { columnOf, hidden } from "./hidden-names.ts";

export interface StagedResults {
  table: StagedTable;
  /** For each call, what takes its place in a query that reads the table. */
  values: Sql[];
}

export async function stageResults(context: Context, results: Results[]): Promise<StagedResults> {
  const { session } = context;
  const names = results.map((_, index) => plainText(hidden("result", index)));
  const area = stagingAreaOf(session.database);
  const table = await area.fromArrow(session, resultsToArrow(names, results));
  return { table, values: valuesIn(table, results) };
}

/** Results that are all NULL and of no known type become a NULL that fits any. */
export function valuesIn(table: StagedTable, results: Results[]): Sql[] {
  return results.map(({ untyped }, index) =>
    untyped ? sql`coalesce(NULL)` : columnOf(table, hidden("result", index)),
  );
}
