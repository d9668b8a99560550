import { Download } from "lucide-react";
import { useCallback, useState, type ReactNode } from "react";
import type { Progress } from "../../engine/engine.ts";
import { writeBundle } from "../../notebook/bundle/write.ts";
import { formatBytes } from "../../values/format/units.ts";
import { Button } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { Notice } from "../controls/notice.tsx";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { fileNames } from "../data/report-words.ts";
import { download } from "../download.ts";
import { SolutionsNotice } from "../lessons/solutions-notice.tsx";
import { useLoaded } from "../results/use-loaded.ts";
import { useWorkspaceState } from "../workspace/context.ts";

interface BundleDialogProps {
  onOpen: (dialog: "students") => void;
  onClose: () => void;
}

/** Packs while it is open, and says whose data would leave before it does. */
export function BundleDialog({ onOpen, onClose }: BundleDialogProps): ReactNode {
  const notebook = useWorkspaceState((state) => state.notebook);
  const files = useWorkspaceState((state) => state.files);
  const [progress, setProgress] = useState<Progress>({ step: "Packing" });
  const { value, pending, failure } = useLoaded(
    useCallback(
      (signal: AbortSignal) => writeBundle(notebook, files, { signal, onProgress: setProgress }),
      [notebook, files],
    ),
  );
  const bundle = pending || failure ? undefined : value;

  return (
    <Dialog
      title="Download a bundle"
      onClose={onClose}
      actions={
        <Button
          look="primary"
          icon={Download}
          disabled={!bundle}
          onClick={() => {
            download(`${notebook.title}.zip`, bundle!);
            onClose();
          }}
        >
          Download{bundle && ` (${formatBytes(bundle.size)})`}
        </Button>
      }
    >
      <div className="stack">
        <p>
          A bundle is the notebook with its data, in one zip. Whoever gets it drops it on Foldbook,
          or gives it to <code>foldbook run</code>.
        </p>
        {notebook.data.length > 0 && (
          <section aria-label="Data in the bundle">
            <h3 className="subheading">It holds these files whole, whatever the cells show</h3>
            <ul>
              {notebook.data.map(({ table, files: names }) => (
                <li key={table}>
                  <strong>{table}</strong>: {fileNames(names)}
                </li>
              ))}
            </ul>
          </section>
        )}
        <SolutionsNotice onOpen={onOpen} />
        {failure && <Notice tone="error">{failure}</Notice>}
        {pending && <ProgressBar {...progress} />}
      </div>
    </Dialog>
  );
}
