import { onScreenOf } from "../cells/on-screen.ts";
import { fileNames, substitutionOf } from "../data/report-words.ts";
import { download } from "../download.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { WorkspaceState } from "../workspace/workspace-state.ts";
import { htmlReport } from "./html-report.tsx";

const mostAttempts = 3;

/** Saves the open notebook as a report, once its cells have run. */
export async function downloadReport(workspace: Workspace, hideCode: boolean): Promise<void> {
  const { runner, engine, visit } = workspace;
  for (let attempt = 0; attempt < mostAttempts; attempt++) {
    const state = await runner.settled();
    const { notebook, drafts, paused, opening } = workspace.state;
    if (workspace.visit !== visit)
      throw new Error("No report was saved, because its notebook was closed first.");
    const nothingRan = notebook.cells.every(({ id }) => state.steps.get(id)?.status === "waiting");
    if (opening || (paused && nothingRan))
      throw new Error("A report shows results. Run the notebook, then export it.");
    const warnings = dataWarnings(workspace.state);
    const html = await htmlReport(notebook, state, engine, {
      hideCode,
      warnings,
      drafts,
      onScreenOf,
    });
    // A cell that ran meanwhile may have put new rows under old code.
    if ([...state.steps].some(([id, step]) => runner.state.steps.get(id) !== step)) continue;
    return download(`${notebook.title}.html`, new Blob([html], { type: "text/html" }));
  }
  throw new Error(
    "No report was saved, because cells kept running. Export it again when they end.",
  );
}

function dataWarnings({ notebook, files, paused }: WorkspaceState): string[] {
  return notebook.data.flatMap((source) => {
    // Unless the notebook is paused, the table's own failure says this.
    if (paused && !files.has(source.table))
      return `The table ${source.table} needs ${fileNames(source.files)}.`;
    const { table, standsInFor } = source;
    return standsInFor ? `${table} ${substitutionOf(source.files, standsInFor)}` : [];
  });
}
