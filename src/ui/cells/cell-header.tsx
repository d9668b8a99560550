import { ArrowDown, ArrowUp, Copy, Pencil, Play, Square, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { hasResult, kindOf } from "../../notebook/cells/kinds.ts";
import type { CellEntry } from "../../notebook/notebook.ts";
import { formatDuration } from "../../values/format/units.ts";
import { IconButton } from "../controls/button.tsx";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { NameInput } from "../controls/text-input.tsx";
import { useRunState, useWorkspace, useWorkspaceState } from "../workspace/context.ts";
import styles from "./cell-frame.module.css";
import { views } from "./views.ts";

interface CellHeaderProps {
  entry: CellEntry;
  isFirst: boolean;
  isLast: boolean;
}

export function CellHeader({ entry: { id, cell }, isFirst, isLast }: CellHeaderProps): ReactNode {
  const workspace = useWorkspace();
  const running = useRunState((state) => state.steps.get(id)?.status === "running");
  const Icon = views[cell.kind].icon;
  const tools = (
    <span className={styles.tools}>
      {cell.kind === "text" && (
        <IconButton icon={Pencil} label="Edit text" onClick={() => workspace.focus(id, true)} />
      )}
      <IconButton
        icon={ArrowUp}
        label="Move cell up"
        disabled={isFirst}
        onClick={() => workspace.moveCell(id, -1)}
      />
      <IconButton
        icon={ArrowDown}
        label="Move cell down"
        disabled={isLast}
        onClick={() => workspace.moveCell(id, 1)}
      />
      <IconButton icon={Copy} label="Duplicate cell" onClick={() => workspace.duplicateCell(id)} />
      <IconButton icon={Trash2} label="Delete cell" onClick={() => workspace.deleteCell(id)} />
    </span>
  );
  if (cell.kind === "text") return tools;
  return (
    <div className={styles.header}>
      <span className={styles.kind}>
        <Icon size={14} aria-hidden />
        {kindOf(cell).label}
      </span>
      {hasResult(cell) && (
        <span className={styles.name}>
          <NameInput
            aria-label="Result name"
            title="Other cells query the result by this name"
            value={cell.name}
            onCommit={(name) => workspace.renameResult(id, name.trim() || cell.name)}
          />
        </span>
      )}
      <span className={styles.status}>
        <Status id={id} />
      </span>
      {tools}
      {running ? (
        <IconButton icon={Square} label="Halt this run" onClick={() => workspace.stop()} />
      ) : (
        <IconButton icon={Play} label="Run cell" onClick={() => workspace.runCell(id)} />
      )}
    </div>
  );
}

function Status({ id }: { id: string }): ReactNode {
  const step = useRunState((state) => state.steps.get(id));
  const paused = useRunState((state) => state.paused);
  const edited = useWorkspaceState((state) => state.drafts.has(id));
  if (step?.status === "running") {
    const progress = step.progress ?? { step: "Running" };
    return (
      <ProgressBar {...progress} step={edited ? "Running the code as it was" : progress.step} />
    );
  }
  if (edited) return <span className={styles.edited}>Edited. Shift+Enter runs it.</span>;
  switch (step?.status ?? "waiting") {
    case "waiting":
      return paused ? "Paused" : "Waiting";
    case "stopped":
      return "Stopped. Run the cell to try again.";
    case "done":
      return formatDuration((step?.seconds ?? 0) * 1000);
    default:
      return null;
  }
}
