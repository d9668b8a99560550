import { Download, FolderOpen } from "lucide-react";
import { useCallback, useState, type ReactNode } from "react";
import { createEngine } from "../../engine/create-engine.ts";
import type { Progress } from "../../engine/engine.ts";
import { browserHost } from "../../engine/hosts/browser-host.ts";
import { serializeNotebook } from "../../notebook/file.ts";
import { exercisesOf } from "../../notebook/grading/exercises.ts";
import { makeStudentCopy } from "../../notebook/grading/student-copy.ts";
import { Button } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { Notice } from "../controls/notice.tsx";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { useLoaded } from "../results/use-loaded.ts";
import { downloadNotebook } from "../shell/commands.ts";
import { useShelf, useWorkspaceState } from "../workspace/context.ts";

/** The copy is a notebook like any other, so no way of sharing it has a solution to leak. */
export function StudentCopyDialog({ onClose }: { onClose: () => void }): ReactNode {
  const shelf = useShelf();
  const notebook = useWorkspaceState((state) => state.notebook);
  const files = useWorkspaceState((state) => state.files);
  const [progress, setProgress] = useState<Progress>({ step: "Running the notebook" });
  const { value, pending, failure } = useLoaded(
    useCallback(
      (signal: AbortSignal) => {
        const engine = createEngine(browserHost());
        return makeStudentCopy({ notebook, files }, engine, {
          signal,
          onProgress: setProgress,
        }).finally(() => engine.close());
      },
      [notebook, files],
    ),
  );
  const copy = pending || failure ? undefined : value;
  const open = (): void => {
    onClose();
    void shelf.inTurn(() => shelf.create(copy!.notebook, files));
  };

  return (
    <Dialog
      title="Copy without solutions"
      onClose={onClose}
      actions={
        <>
          <Button
            icon={Download}
            disabled={!copy}
            onClick={() =>
              downloadNotebook(copy!.notebook.title, serializeNotebook(copy!.notebook))
            }
          >
            Download the file
          </Button>
          <Button look="primary" icon={FolderOpen} disabled={!copy} onClick={open}>
            Open the copy
          </Button>
        </>
      }
    >
      <div className="stack">
        <p>
          The copy checks students' answers, but holds no solution, no query for the expected rows
          and none of your own answers. Open it to try it, and to share it as a link, a bundle or a
          report. Keep this notebook to mark with.
        </p>
        {pending && <ProgressBar {...progress} />}
        {failure && <Notice tone="error">{failure}</Notice>}
        {copy?.warnings.map((warning) => (
          <Notice key={warning} tone="warning">
            {warning}
          </Notice>
        ))}
        {copy &&
          exercisesOf(copy.notebook).map(({ id, label, cell }) => (
            <details key={id}>
              <summary className="wrapped">The starting code of {label}</summary>
              <pre>{cell.source || "(none)"}</pre>
            </details>
          ))}
      </div>
    </Dialog>
  );
}
