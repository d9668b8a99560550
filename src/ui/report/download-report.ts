import { asLastRun } from "../../notebook/drafts.ts";
import { download } from "../download.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { htmlReport } from "./html-report.tsx";

/** Saves the open notebook as a report, once its cells have run. Code shows as it last ran. */
export async function downloadReport(workspace: Workspace): Promise<void> {
  const state = await workspace.runner.settled();
  const { notebook, drafts, paused } = workspace.state;
  if (paused) throw new Error("A report shows results. Run the notebook, then export it.");
  const html = await htmlReport(asLastRun(notebook, drafts), state, workspace.engine);
  download(`${notebook.title}.html`, new Blob([html], { type: "text/html" }));
}
