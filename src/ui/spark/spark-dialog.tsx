import { Download, Play } from "lucide-react";
import { useCallback, useState, type ReactNode } from "react";
import type { Progress } from "../../engine/engine.ts";
import { planJob } from "../../notebook/spark-plan.ts";
import { Button } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { Notice } from "../controls/notice.tsx";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { useLoaded } from "../results/use-loaded.ts";
import { useRunState, useWorkspace, useWorkspaceState } from "../workspace/context.ts";
import { downloadJob } from "./download-job.ts";
import { JobSummary } from "./job-summary.tsx";

export function SparkDialog({ onClose }: { onClose: () => void }): ReactNode {
  const workspace = useWorkspace();
  const hasUnrunCode = useWorkspaceState(
    ({ paused, drafts }) => Boolean(paused) || drafts.size > 0,
  );
  const busy = useRunState((state) => state.busy);
  if (!hasUnrunCode && !busy) return <JobDialog onClose={onClose} />;
  return (
    <Dialog title={title} onClose={onClose}>
      {busy ? (
        <ProgressBar step="Waiting for the notebook to finish" />
      ) : (
        <Notice
          tone="info"
          actions={
            <Button icon={Play} onClick={() => workspace.runAll()}>
              Run all
            </Button>
          }
        >
          Some code has not run yet. The export takes its types from the results.
        </Notice>
      )}
    </Dialog>
  );
}

const title = "Export for Spark";

function JobDialog({ onClose }: { onClose: () => void }): ReactNode {
  const workspace = useWorkspace();
  const [progress, setProgress] = useState<Progress>({ step: "Translating the cells" });
  const { value: job, failure } = useLoaded(
    useCallback(
      (signal: AbortSignal) => {
        const { state, runner, engine } = workspace;
        return planJob(state.notebook, runner.state, engine, { signal, onProgress: setProgress });
      },
      [workspace],
    ),
  );

  return (
    <Dialog
      title={title}
      onClose={onClose}
      actions={
        <Button
          look="primary"
          icon={Download}
          disabled={!job}
          onClick={() => job && downloadJob(job)}
        >
          Download the job
        </Button>
      }
    >
      {job && <JobSummary job={job} />}
      {failure && <Notice tone="error">{failure}</Notice>}
      {!job && !failure && <ProgressBar {...progress} />}
    </Dialog>
  );
}
