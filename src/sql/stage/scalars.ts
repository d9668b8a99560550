import type { Results } from "../../aggregate/call.ts";
import { qualifierOf, sourcesOf } from "../../syntax/select.ts";
import { joined, name, type Sql, sql } from "../../syntax/sql.ts";
import type { Call, Select } from "../../syntax/tree.ts";
import { scanBatches } from "../scan/batches.ts";
import { blaming, planCalls } from "./arguments.ts";
import type { Context } from "./context.ts";
import { shufflesRows } from "./functions.ts";
import { type Guard, whenAll } from "./guards.ts";

/**
 * Applies a scalar function to the rows of a flat SELECT. `guards` has a list for each place where
 * the call stands. A row that would reach none of those places is skipped, and gets NULL.
 */
export async function mapCall(
  context: Context,
  { from }: Select,
  call: Call,
  guards: Guard[][],
): Promise<Results> {
  const { session, runtime } = context;
  const { calls, columns } = await planCalls(context, [call]);
  const guarded = guards.every((list) => list.length > 0);
  const reached = joined(guarded ? guards.map(whenAll) : [], "OR");
  const items: Sql[] = guarded
    ? [
        ...columns.map((arg) => sql`CASE WHEN ${reached} THEN ${arg} END`),
        sql`(${reached})::TINYINT`,
      ]
    : columns.map((arg) => sql`${arg}`);

  const parts = [...columns, ...guards.flat().flatMap((guard) => guard.parts)];
  const shuffles = parts.some(shufflesRows);
  const order = shuffles && sql`ORDER BY ${name(qualifierOf(sourcesOf(from)[0])!)}.rowid`;
  const query = sql`SELECT ${items.length > 0 ? joined(items) : sql`1::TINYINT`} FROM ${from} ${order}`;

  const planned = guarded ? { ...calls[0], filter: columns.length } : calls[0];
  const rows = scanBatches(session, context.whole(query));
  return blaming([call], runtime.map(planned, rows, session.signal));
}
