import { ChevronLeft, ChevronRight, X, ZoomIn, ZoomOut } from "lucide-react";
import { useEffect, useEffectEvent, useState, type CSSProperties, type ReactNode } from "react";
import { CellFrame } from "../cells/cell-frame.tsx";
import { Button, IconButton } from "../controls/button.tsx";
import { Banners } from "../shell/banners.tsx";
import type { Commands } from "../shell/commands.ts";
import { useCells, useWorkspace, useWorkspaceState } from "../workspace/context.ts";
import styles from "./presenter.module.css";
import { presentingAction } from "./presenting-keys.ts";

interface PresenterProps {
  commands: Commands;
  onClose: () => void;
}

const sizeStep = 1.15;

/** The selected cell alone, large, and as live as ever. */
export function Presenter({ commands, onClose }: PresenterProps): ReactNode {
  const workspace = useWorkspace();
  const cells = useCells();
  const selected = useWorkspaceState((state) => state.selected);
  const [size, setSize] = useState(0);
  const index = Math.max(
    0,
    cells.findIndex(({ id }) => id === selected),
  );
  const entry = cells.at(index);
  const goTo = (place: number): void => {
    const { id } = cells.at(Math.max(0, Math.min(cells.length - 1, place))) ?? {};
    if (id) workspace.focus(id);
  };
  const close = (): void => {
    goTo(index);
    onClose();
  };

  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const action = presentingAction(event);
    if (!action) return;
    // The notebook's own shortcuts listen further out, on the window.
    event.stopPropagation();
    if (action === "scroll") return;
    event.preventDefault();
    const places = { next: index + 1, previous: index - 1, first: 0, last: Infinity, stay: index };
    if (action === "close") close();
    else goTo(places[action]);
  });
  const onOpen = useEffectEvent(() => goTo(index));
  useEffect(() => {
    const controller = new AbortController();
    document.addEventListener("keydown", (event) => onKeyDown(event), controller);
    onOpen();
    return () => controller.abort();
  }, []);
  useEffect(() => void scrollTo(0, 0), [entry?.id]);

  const scale = { "--size": sizeStep ** size } as CSSProperties;
  return (
    <>
      <main className={styles.page} aria-label="Presentation" data-presenting>
        <Banners commands={commands} />
        <div className={styles.slide} style={scale} data-kind={entry?.cell.kind}>
          {entry ? (
            <CellFrame key={entry.id} entry={entry} isFirst isLast />
          ) : (
            <p className="muted">This notebook has no cells to present. Press Esc, and add some.</p>
          )}
        </div>
      </main>
      <nav className={styles.bar} aria-label="Presenting">
        <IconButton
          icon={ChevronLeft}
          label="Previous cell (←)"
          disabled={index === 0}
          onClick={() => goTo(index - 1)}
        />
        <span role="status">
          {Math.min(index + 1, cells.length)} of {cells.length}
        </span>
        <IconButton
          icon={ChevronRight}
          label="Next cell (→)"
          disabled={index >= cells.length - 1}
          onClick={() => goTo(index + 1)}
        />
        <IconButton
          icon={ZoomOut}
          label="Smaller"
          disabled={size <= -3}
          onClick={() => setSize(size - 1)}
        />
        <IconButton
          icon={ZoomIn}
          label="Larger"
          disabled={size >= 4}
          onClick={() => setSize(size + 1)}
        />
        <Button look="quiet" icon={X} title="Esc" onClick={close}>
          End
        </Button>
      </nav>
    </>
  );
}
