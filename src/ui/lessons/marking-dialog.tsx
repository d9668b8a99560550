import { Download, Square, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { exercisesOf } from "../../notebook/grading/exercises.ts";
import { marksAsRows } from "../../notebook/grading/grade.ts";
import { exportRows } from "../../results/export/formats.ts";
import { formatCount } from "../../values/plural.ts";
import { Button } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { Notice } from "../controls/notice.tsx";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { download } from "../download.ts";
import { useDroppedFiles } from "../shell/dropped-files.ts";
import { pickFiles } from "../shell/pick-files.ts";
import { useWorkspaceState } from "../workspace/context.ts";
import styles from "./exercise.module.css";
import { useMarking } from "./use-marking.ts";

export function MarkingDialog({ onClose }: { onClose: () => void }): ReactNode {
  const notebook = useWorkspaceState((state) => state.notebook);
  const { marks, warnings, progress, failure, add, stop, clear } = useMarking();
  useDroppedFiles(add);
  const count = exercisesOf(notebook).length;
  const save = async (): Promise<void> => {
    // The mark tells a spreadsheet that students' names are in UTF-8.
    const pieces: BlobPart[] = ["\uFEFF"];
    for await (const piece of exportRows(marksAsRows(marks), "csv")) pieces.push(piece.slice());
    download(`${notebook.title} marks.csv`, new Blob(pieces, { type: "text/csv" }));
  };

  return (
    <Dialog
      wide
      title="Mark submissions"
      onClose={onClose}
      actions={
        <>
          {progress && (
            <Button icon={Square} onClick={stop}>
              Stop marking
            </Button>
          )}
          {!progress && marks.length > 0 && <Button onClick={clear}>Clear</Button>}
          <Button
            look="primary"
            icon={Download}
            disabled={marks.length === 0 || progress !== undefined}
            onClick={() => void save()}
          >
            Save as CSV
          </Button>
        </>
      }
    >
      <div className="stack">
        {count === 0 ? (
          <Notice tone="info">
            This notebook has no Exercise cell. Open your assignment first.
          </Notice>
        ) : (
          <>
            <p>
              Students' answers are marked by this notebook's {formatCount(count, "exercise")} and
              its data. Their code runs in the sandbox, which reaches neither your files nor the
              network.
            </p>
            <div className={styles.dropZone}>
              <span className="muted">Drop their notebook files or bundles here, or</span>
              <Button
                icon={Upload}
                onClick={() => void pickFiles({ multiple: true, accept: ".md,.zip" }).then(add)}
              >
                Choose submissions
              </Button>
            </div>
          </>
        )}
        {warnings.map((warning) => (
          <Notice key={warning} tone="warning">
            {warning}
          </Notice>
        ))}
        {failure && <Notice tone="error">{failure}</Notice>}
        {progress && <ProgressBar {...progress} />}
        {marks.length > 0 && (
          <div className={styles.marks} role="group" aria-label="Marks" tabIndex={0}>
            <table>
              <thead>
                <tr>
                  {marksAsRows([]).columns.map(({ name }) => (
                    <th key={name}>{name}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {marks.map(({ file, exercise, solved, reason }, index) => (
                  <tr key={index}>
                    <td>{file}</td>
                    <td>{exercise}</td>
                    <td data-solved={solved}>{solved ? "yes" : "no"}</td>
                    <td>{reason}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
      </div>
    </Dialog>
  );
}
