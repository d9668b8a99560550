import { memo, Suspense, useCallback, type ComponentType, type ReactNode } from "react";
import { kindOf, type Cell } from "../../notebook/cells/kinds.ts";
import type { CellEntry } from "../../notebook/notebook.ts";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { ErrorBoundary } from "../shell/error-boundary.tsx";
import { useRunState, useWorkspace, useWorkspaceState } from "../workspace/context.ts";
import { CellFailure } from "./cell-failure.tsx";
import styles from "./cell-frame.module.css";
import { CellHeader } from "./cell-header.tsx";
import { ConsoleOutput } from "./console-output.tsx";
import { CellIdContext } from "./on-screen.ts";
import { useFocusRequest } from "./use-focus-request.ts";
import type { CellViewProps } from "./view-props.ts";
import { views } from "./views.ts";

interface CellFrameProps {
  entry: CellEntry;
  isFirst: boolean;
  isLast: boolean;
}

export const CellFrame = memo(function CellFrame({ entry, ...place }: CellFrameProps): ReactNode {
  const { id, cell } = entry;
  const workspace = useWorkspace();
  const selected = useWorkspaceState((state) => state.selected === id);
  const status = useRunState((state) => state.steps.get(id)?.status ?? "waiting");
  const output = useRunState((state) => state.steps.get(id)?.output);
  const failure = useRunState((state) => state.steps.get(id)?.failure);
  const section = useFocusRequest(id);
  const onChange = useCallback((next: Cell) => workspace.changeCell(id, next), [workspace, id]);
  const onType = useCallback((source: string) => workspace.typeInCell(id, source), [workspace, id]);

  const View = views[cell.kind].View as ComponentType<CellViewProps<Cell, unknown>>;
  const kind = kindOf(cell);
  const name = "name" in cell ? ` ${cell.name}` : "";
  const pending = cell.kind !== "text" && (status === "waiting" || status === "running");
  return (
    <section
      ref={section}
      className={`${styles.frame} ${cell.kind === "text" ? styles.text : styles.card}`}
      aria-label={`${kind.label} cell${name}`}
      aria-current={selected || undefined}
      aria-busy={pending}
      data-cell={id}
      tabIndex={0}
      onFocus={() => workspace.select(id)}
    >
      <CellHeader entry={entry} {...place} />
      <div className={styles.body}>
        <ErrorBoundary resetKey={cell}>
          <Suspense fallback={cell.kind !== "text" && <ProgressBar step="Loading" />}>
            <CellIdContext value={id}>
              <View
                id={id}
                cell={cell}
                output={output}
                failure={failure}
                onChange={onChange}
                onType={onType}
              />
            </CellIdContext>
          </Suspense>
        </ErrorBoundary>
        {cell.kind !== "text" && <CellFailure id={id} />}
        <ConsoleOutput id={id} />
      </div>
    </section>
  );
});
