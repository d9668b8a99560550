import { clausesOf } from "../../syntax/select.ts";
import { distinctShapes } from "../../syntax/shape.ts";
import { textKey, raw, sql } from "../../syntax/sql.ts";
import type { Call, Select, Window } from "../../syntax/tree.ts";
import type { Context } from "./context.ts";
import { foldCalls } from "./fold.ts";
import { refusal } from "./functions.ts";
import { joinRowsToGroups, findGroups, keyedRows } from "./groups.ts";
import { hidden } from "./hidden-names.ts";
import { type StagedResults, stageResults, resultColumns } from "./results.ts";

const wholePartition = ["ROWS", "RANGE", "GROUPS"].map((unit) =>
  textKey(raw(`${unit} BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING`)),
);

export function refuseMovingFrame(call: Call, { frame, orderBy }: Window): void {
  if (frame ? wholePartition.includes(textKey(frame)) : orderBy.length === 0) return;
  throw refusal(
    call,
    "over an ordered window frame, which moves from row to row",
    "Use OVER (PARTITION BY ...) with no ORDER BY, ROWS or RANGE.",
  );
}

/** For calls over one window of a flat SELECT: folds each partition, and gives every row its own. */
export async function stageWindow(
  context: Context,
  select: Select,
  calls: Call[],
): Promise<StagedResults> {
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
  const table = await context.table(query, "Filling in the window");
  return { table, columns: resultColumns(table, results) };
}
