import type { ReadOptions } from "../../ingest/request.ts";
import { withCellChanged, withSource } from "../../notebook/edits.ts";
import {
  firstChart,
  haveSameSettings,
  untouchedFirstChart,
} from "../../notebook/group-by/first-chart.ts";
import type { DataSource } from "../../notebook/notebook.ts";
import { until } from "../../values/observable.ts";
import { loadedTable } from "./table-actions.ts";
import type { Workspace } from "./workspace.ts";

/** Reads a table anew. Its first chart is chosen again, unless the user has changed that. */
export async function setReadOptions(
  workspace: Workspace,
  source: DataSource,
  options: ReadOptions,
): Promise<void> {
  const { engine, visit } = workspace;
  const before = loadedTable(workspace, source.table);
  // Asked before the edit, so that the engine answers from the table as it was.
  const untouched = before && untouchedFirstChart(engine, before, workspace.state.notebook.cells);
  // One undo takes back both the options and the chart.
  const series = { name: `reading ${source.table} ${performance.now()}`, until: Infinity };
  const details = { label: "Reading options changed", series };
  workspace.edit(details, {
    notebook: withSource(workspace.state.notebook, { ...source, options }),
  });

  const entry = await untouched;
  if (!entry) return;
  const isUntouched = (): boolean =>
    workspace.visit === visit &&
    workspace.state.notebook.cells.some(({ cell }) => cell === entry.cell);
  // It waits through failures, since other options may mend them.
  const table = await until(workspace.runner, () =>
    isUntouched() ? loadedTable(workspace, source.table) : null,
  );
  const chart = table && (await firstChart(engine, table).catch(() => undefined));
  if (!chart || !isUntouched() || haveSameSettings(chart, entry.cell)) return;
  const cell = { ...chart, name: entry.cell.name };
  workspace.edit(details, { notebook: withCellChanged(workspace.state.notebook, entry.id, cell) });
}
