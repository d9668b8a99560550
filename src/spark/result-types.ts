import type { ValueType } from "../aggregate/value-type.ts";
import type { Engine, QueryOptions } from "../engine/engine.ts";
import { clause, joined, print, type Sql, sql } from "../syntax/sql.ts";
import { type Call, contains, pathTo, type Query } from "../syntax/tree.ts";
import { withVisibleCtes } from "../syntax/visible-ctes.ts";
import { fromDuckDb, toValueType } from "./sql/types.ts";

/**
 * The type of a function that declares none, from what one of its calls gives on the notebook's
 * data. Undefined if that is always NULL, or the call cannot be run by itself.
 */
export async function inferResultType(
  statement: Query,
  call: Call,
  engine: Engine,
  options: QueryOptions,
): Promise<ValueType | undefined> {
  for (const probe of probesOf(statement, call)) {
    const query = sql`SELECT foldbook_result FROM (${probe}) WHERE foldbook_result IS NOT NULL LIMIT 1`;
    try {
      const { columns, rows } = await engine.query(print(query), options);
      if (rows.length > 0) return toValueType(fromDuckDb(columns[0].type));
    } catch {
      options.signal?.throwIfAborted();
    }
  }
  return undefined;
}

/** Queries that run the call: added to its SELECT's list, as an aggregate needs, and then alone. */
function probesOf(statement: Query, call: Call): Sql[] {
  const path = pathTo(statement, call);
  const select = path.findLast((node) => node.kind === "select");
  const item = sql`${call} AS foldbook_result`;
  const where = select?.where && !contains(select.where, call) ? select.where : undefined;
  const rows = sql`${clause("FROM", select?.from)} ${clause("WHERE", where)}`;
  const windows = clause("WINDOW", joined(select?.windows ?? []));
  const beside = sql`SELECT ${joined([...(select?.items ?? []), item])} ${rows}
    ${clause("GROUP BY", select?.groupBy)} ${windows}`;
  return [beside, sql`SELECT ${item} ${rows}`].map((probe) => withVisibleCtes(path, probe));
}
