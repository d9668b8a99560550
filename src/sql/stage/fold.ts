import type { FoldBatch } from "../../aggregate/batch.ts";
import type { RuntimeCall, Results } from "../../aggregate/call.ts";
import { distinctShapes, indexOfShape, shapeOf } from "../../syntax/shape.ts";
import { clause, joined, type Part, rewrite, type Sql, sql } from "../../syntax/sql.ts";
import type { Call } from "../../syntax/tree.ts";
import { scanBatches } from "../scan/batches.ts";
import { FingerprintClash, GroupIndex } from "../scan/group-index.ts";
import { blaming, planCalls, type Planned } from "./arguments.ts";
import type { Context } from "./context.ts";
import { refusal } from "./functions.ts";
import { joinRowsToGroups, describeGroup, type Groups, keyedRows } from "./groups.ts";
import { hidden } from "./hidden-names.ts";

export type FoldCall = Call & Pick<RuntimeCall, "quantiles">;

/** Keyed rows to fold, and their columns that the calls index. */
interface Input {
  calls: RuntimeCall[];
  rows: Sql;
  columns: Sql[];
  rowCount: number;
}

/** Each call's result for each group. Calls that take the same rows share one scan. */
export async function foldCalls(
  context: Context,
  groups: Groups,
  calls: FoldCall[],
): Promise<Results[]> {
  const results = new Map<Call, Results>();
  for (const rows of new Set(calls.map(rowsWanted))) {
    const sharing = calls.filter((call) => rowsWanted(call) === rows);
    const input = await inputOf(context, groups, sharing);
    const folded = await blaming(sharing, foldInput(context, groups, input));
    for (const [index, call] of sharing.entries()) results.set(call, folded[index]);
  }
  return calls.map((call) => results.get(call)!);
}

function rowsWanted({ distinct, args, filter, orderBy }: Call): string {
  const distinctOver = distinct && [args.map(shapeOf), filter && shapeOf(filter)];
  return JSON.stringify([distinctOver, orderBy.map(shapeOf)]);
}

/** The calls in the runtime's terms, and the `values` that they index: arguments, then filters. */
export async function planFolds(
  context: Context,
  calls: FoldCall[],
): Promise<Planned & { values: Part[] }> {
  const planned = await planCalls(context, calls);
  const { columns } = planned;
  const filters = distinctShapes(calls.flatMap(({ filter }) => filter ?? []));
  return {
    columns,
    values: [...columns, ...filters.map((filter) => sql`((${filter}) IS TRUE)::TINYINT`)],
    calls: planned.calls.map((call, index) => {
      const { filter, quantiles } = calls[index];
      const passing = filter && columns.length + indexOfShape(filters, filter);
      return { ...call, filter: passing, quantiles };
    }),
  };
}

async function inputOf(context: Context, groups: Groups, calls: FoldCall[]): Promise<Input> {
  const [{ distinct, orderBy }] = calls;
  const planned = await planFolds(context, calls);
  const { values } = planned;
  const columns = values.map((_, index) => hidden("argument", index));

  const sortKeys = orderBy
    .map(({ expression }) => expression)
    .filter((key) => indexOfShape(planned.columns, key) < 0);
  if (distinct && sortKeys.length > 0) {
    throw refusal(calls[0], "with DISTINCT and this ORDER BY", "Order by its arguments alone.");
  }
  const sortable = [...planned.columns, ...sortKeys];
  const sortColumns = [
    ...columns.slice(0, planned.columns.length),
    ...sortKeys.map((_, index) => hidden("order", index)),
  ];
  const order = orderBy.map((term) =>
    rewrite(term, (n) =>
      n === term.expression ? sortColumns[indexOfShape(sortable, n)] : undefined,
    ),
  );

  let rows = keyedRows(groups, [
    ...values.map((value, index) => sql`${value} AS ${columns[index]}`),
    ...sortKeys.map((key, index) => sql`${key} AS ${hidden("order", index)}`),
  ]);
  let { rowCount } = groups;
  if (distinct) {
    const table = await context.table(
      sql`SELECT DISTINCT * FROM (${rows})`,
      "Finding distinct rows",
    );
    [rows, rowCount] = [sql`FROM ${table.name}`, table.rowCount];
  }
  if (order.length > 0) rows = sql`FROM (${rows}) ${clause("ORDER BY", joined(order))}`;
  return { calls: planned.calls, rows, columns, rowCount };
}

/**
 * A row finds its group by a hash of its keys, which costs far less than a join. The hash fails for
 * a few keys, such as text under a collation. That is noticed, and then they are joined after all.
 */
async function foldInput(context: Context, groups: Groups, input: Input): Promise<Results[]> {
  const { rows, columns } = input;
  if (groups.columns.length === 0) {
    const items = columns.length > 0 ? joined(columns) : sql`1::TINYINT`;
    return foldScan(context, groups, input, sql`SELECT ${items} FROM (${rows})`);
  }
  try {
    const hash = sql`system.main.hash(${joined(groups.columns)})`;
    const query = sql`SELECT ${joined([...columns, hash])} FROM (${rows})`;
    return await foldScan(context, groups, input, query, hash);
  } catch (error) {
    if (!(error instanceof FingerprintClash)) throw error;
    const query = joinRowsToGroups(groups, rows, groups.table.name, [...columns, sql`g.rowid`]);
    return foldScan(context, groups, input, query, sql`rowid`);
  }
}

/** The query's last column is the fingerprint, if there is one, that the groups' table gives too. */
function foldScan(
  context: Context,
  groups: Groups,
  { calls, rowCount }: Input,
  query: Sql,
  fingerprint?: Sql,
): Promise<Results[]> {
  const { session, runtime, partitions } = context;
  async function* scan(): AsyncGenerator<FoldBatch> {
    const known =
      fingerprint && (await session.read(sql`SELECT ${fingerprint} FROM ${groups.table.name}`));
    const index = known && new GroupIndex(known.getChildAt(0));
    yield* scanBatches(session, context.whole(query), index);
    index?.release();
  }
  const rowsKey = context.keyOf(query);
  const job = {
    calls,
    groupCount: groups.table.rowCount,
    rowCount,
    partitions,
    scan,
    scanKey: rowsKey && groups.key ? { ...rowsKey, text: rowsKey.text + groups.key } : undefined,
    describeGroup: (group: number) => describeGroup(context, groups, group),
  };
  return runtime.fold(job, session.signal);
}
