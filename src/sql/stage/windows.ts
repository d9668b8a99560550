import type { Results } from "../../aggregate/call.ts";
import { clausesOf } from "../../syntax/select.ts";
import { distinctShapes } from "../../syntax/shape.ts";
import { joined, type Sql, sql } from "../../syntax/sql.ts";
import type { Select } from "../../syntax/tree.ts";
import { scanBatches } from "../scan/batches.ts";
import { wholeBatch } from "../scan/whole-batch.ts";
import { blaming } from "./arguments.ts";
import type { Context } from "./context.ts";
import { rowIdOf } from "./flatten.ts";
import { type FoldCall, foldCalls, planFolds } from "./fold.ts";
import { frameBounds, moves, positionColumn, rowColumn } from "./frame-bounds.ts";
import { refusal } from "./functions.ts";
import { joinRowsToGroups, findGroups, keyedRows } from "./groups.ts";
import { hidden } from "./hidden-names.ts";
import { type StagedResults, stageResults, resultColumns } from "./results.ts";

/** Results, and a query that gives them once for each of the SELECT's rows, in order. */
interface WindowResults {
  results: Results[];
  query: Sql;
}

/** For calls over one window of a flat SELECT: a table with a result for each row. */
export async function stageWindow(
  context: Context,
  select: Select,
  calls: FoldCall[],
): Promise<StagedResults> {
  const fold = moves(calls[0].over!) ? foldFrames : foldPartitions;
  const { results, query } = await fold(context, select, calls);
  const table = await context.table(query, "Filling in the window");
  return { table, columns: resultColumns(table, results) };
}

/** The window is a grouping, whose results are joined back to the rows. */
async function foldPartitions(
  context: Context,
  select: Select,
  calls: FoldCall[],
): Promise<WindowResults> {
  const { partitionBy, orderBy } = calls[0].over!;
  const source = { from: clausesOf(select).from };
  const groups = await findGroups(context, { source, keys: distinctShapes(partitionBy) });
  const ordered = calls.map((call) =>
    call.distinct || call.orderBy.length > 0 ? call : { ...call, orderBy },
  );
  const results = await foldCalls(context, groups, ordered);
  const byGroup = await stageResults(context, results);

  const query = joinRowsToGroups(
    groups,
    keyedRows(groups, []),
    sql`(FROM ${groups.table.name} POSITIONAL JOIN ${byGroup.table.name})`,
    calls.map((_, index) => sql`g.${hidden("result", index)}`),
  );
  return { results, query };
}

/** The rows go to the workers in the window's order, each with the bounds of its frame. */
async function foldFrames(
  context: Context,
  select: Select,
  calls: FoldCall[],
): Promise<WindowResults> {
  calls.forEach(refuseOverFrames);
  const { session, runtime } = context;
  const planned = await planFolds(context, calls);
  const bounds = frameBounds(calls[0].over!);
  const args = planned.values.map((_, index) => hidden("argument", index));
  const rows = sql`SELECT ${joined([
    sql`${rowIdOf(select)} AS ${rowColumn}`,
    ...bounds.items,
    ...planned.values.map((value, index) => sql`${value} AS ${args[index]}`),
  ])} FROM ${select.from}`;
  const edges = bounds.spans
    .flat()
    .map((edge, index) => sql`(${edge})::INT AS ${hidden("edge", index)}`);
  const sorted = await context.table(
    sql`SELECT ${joined([rowColumn, ...args, ...edges])} FROM (${bounds.withBounds(rows)})
      ORDER BY ${positionColumn}`,
    "Finding window frames",
  );

  const scan = scanBatches(session, sql`SELECT * EXCLUDE (${rowColumn}) FROM ${sorted.name}`);
  const batch = await wholeBatch(scan, args.length + edges.length);
  const positions = batch.columns.splice(args.length).map(({ values }) => values as Float64Array);
  const spans = bounds.spans.map((_, at) => ({
    starts: positions[2 * at],
    ends: positions[2 * at + 1],
  }));
  const results = await blaming(
    calls,
    runtime.foldFrames(planned.calls, { batch, spans }, session.signal),
  );

  const byPosition = await stageResults(context, results);
  const query = sql`SELECT ${joined(calls.map((_, index) => hidden("result", index)))}
    FROM ${sorted.name} POSITIONAL JOIN ${byPosition.table.name} ORDER BY ${rowColumn}`;
  return { results, query };
}

/** Neither can be had by merging the buffers of consecutive rows. */
function refuseOverFrames(call: FoldCall): void {
  if (call.distinct) {
    const wayOut = "Keep a Set in the function's buffer, or take a window of whole partitions.";
    throw refusal(call, "with DISTINCT over a moving frame", wayOut);
  }
  if (call.orderBy.length > 0) {
    const wayOut = "Leave it out: the rows come in the window's order.";
    throw refusal(call, "with its own ORDER BY over a moving frame", wayOut);
  }
}
