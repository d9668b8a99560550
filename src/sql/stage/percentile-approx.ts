// What Spark asks of `percentile_approx` that its fold cannot see: its arguments' types and forms.
import { clausesOf, freeColumns, toSelect, writeSelect } from "../../syntax/select.ts";
import { filterAndOver, type Sql, sql, withSpanOf } from "../../syntax/sql.ts";
import type { Call, Node, Select } from "../../syntax/tree.ts";
import { parseType } from "../../values/sql-type.ts";
import { SqlError } from "../errors.ts";
import { blaming, planCalls } from "./arguments.ts";
import type { Context } from "./context.ts";
import { nameOf } from "./functions.ts";
import { ifItBinds } from "./scope.ts";

function callsIn({ functions }: Context, select: Select): Call[] {
  return functions.oursIn(select).filter(({ name }) => name.value === "percentile_approx");
}

/** `percentile` takes a frequency in that place, so a column there is nearly always a mix-up. */
export function refuseVaryingAccuracy(context: Context, select: Select): void {
  const call = callsIn(context, select).find(({ args }) => args[2] && freeColumns(args[2]).length);
  if (!call) return;
  throw new SqlError(
    `The accuracy of ${nameOf(call)} must be a constant, such as 10000, not a column. ` +
      "To count each value that many times, use percentile(x, q, frequency).",
    call,
  );
}

/**
 * Hands percentiles of dates and times to DuckDB's `quantile_disc`, which picks the same rank. The
 * answer then keeps its type, and the microseconds that a function's `Date` would lose.
 */
export async function withTimesLeftToDuckDb(context: Context, select: Select): Promise<Select> {
  const replacements = new Map<Node, Sql>();
  for (const call of callsIn(context, select)) {
    if (call.children.some((child) => context.functions.hasOurs(child))) continue;
    if (call.args.length === 0 || !(await isTime(context, select, call))) continue;
    await checkSettings(context, call);
    const [value, q] = call.args;
    const inside = sql`${call.distinct && sql`DISTINCT`} ${value}, ${q}`;
    replacements.set(call, withSpanOf(call, sql`quantile_disc(${inside}) ${filterAndOver(call)}`));
  }
  if (replacements.size === 0) return select;
  return toSelect(clausesOf(select, (node) => replacements.get(node)));
}

async function isTime(context: Context, select: Select, { args: [value] }: Call): Promise<boolean> {
  const { from, groupBy } = clausesOf(select);
  const overGroups = context.functions.hasAggregate(value);
  const probe = writeSelect({
    items: [sql`${value}`],
    from,
    groupBy: overGroups ? groupBy : undefined,
  });
  const described = await ifItBinds(context.describe(probe));
  const type = described && parseType(described[0].type);
  return type !== undefined && "name" in type && /^(DATE|TIME|INTERVAL)/.test(type.name);
}

/** A fold of no rows checks the constants, in the words that it has for numbers. */
async function checkSettings(context: Context, call: Call): Promise<void> {
  const { calls } = await planCalls(context, [call]);
  if ("column" in calls[0].args[1]) {
    throw new SqlError(`${nameOf(call)} of dates or times takes a constant as its q.`, call);
  }
  const job = {
    calls,
    groupCount: 0,
    rowCount: 0,
    partitions: 1,
    async *scan() {},
    describeGroup: async () => "",
  };
  await blaming([call], context.runtime.fold(job, context.session.signal));
}
