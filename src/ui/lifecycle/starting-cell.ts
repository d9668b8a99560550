import type { Signature } from "../../functions/signature.ts";
import { newCell } from "../../notebook/cells/kinds.ts";
import { suggestGrouping } from "../../notebook/group-by/suggest.ts";
import type { LifecycleCell } from "../../notebook/lifecycle/settings.ts";
import { lifecycleOf } from "../../notebook/lifecycle/suggest.ts";
import { findByName, isMeasure } from "../../values/columns.ts";
import type { Workspace } from "../workspace/workspace.ts";

/** A Lifecycle cell that already plays: by default the user's own aggregate, on their newest data. */
export async function startingLifecycle(
  { engine, runner, state }: Workspace,
  wanted?: Signature,
): Promise<LifecycleCell> {
  const { tables, signatures, busy } = runner.state;
  const signature =
    wanted ??
    signatures.findLast(({ origin, form }) => origin.kind === "user" && form !== "udf") ??
    findByName(signatures, "myAverage");
  if (!signature) return newCell("lifecycle", { function: "myAverage" });

  const table =
    findByName(tables, state.notebook.data.at(-1)?.table ?? "") ??
    tables.find(({ columns }) => columns.some(isMeasure)) ??
    tables.at(0);
  // Suggesting takes a query, which would wait behind whatever is running.
  const grouping =
    table && !busy ? await suggestGrouping(engine, table).catch(() => {}) : undefined;
  const keys = grouping?.keys.filter(({ unit }) => !unit).map(({ column }) => column);
  return lifecycleOf(signature, table, { keys, value: grouping?.value });
}
