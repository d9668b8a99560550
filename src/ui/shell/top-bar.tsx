import {
  PanelLeft,
  Play,
  Redo2,
  Search,
  Share2,
  Square,
  SunMoon,
  Undo2,
  Upload,
} from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import { NameInput } from "../controls/text-input.tsx";
import {
  useRunState,
  useShelfState,
  useWorkspace,
  useWorkspaceState,
} from "../workspace/context.ts";
import type { Commands } from "./commands.ts";
import styles from "./top-bar.module.css";

interface TopBarProps {
  commands: Commands;
  sidebar: boolean;
  onSidebar: (shown: boolean) => void;
}

export function TopBar({ commands, sidebar, onSidebar }: TopBarProps): ReactNode {
  const workspace = useWorkspace();
  const title = useWorkspaceState((state) => state.notebook.title);
  const busy = useRunState((state) => state.busy);
  const busyAside = useWorkspaceState((state) => state.sideTasks.length > 0);
  const hasExercises = useWorkspaceState(({ notebook }) =>
    notebook.cells.some(({ cell }) => cell.kind === "exercise"),
  );
  const canUndo = useWorkspaceState((state) => state.history.past.length > 0);
  const canRedo = useWorkspaceState((state) => state.history.future.length > 0);
  const saveStatus = useShelfState(({ address, saving, saveProblem, otherTab }) => {
    if (address?.kind !== "notebook") return "";
    return saveProblem || otherTab === "deleted" ? "Not saved" : saving ? "Saving" : "Saved";
  });
  return (
    <header className={styles.bar} ref={trackHeight}>
      <IconButton
        icon={PanelLeft}
        label="Sidebar"
        aria-expanded={sidebar}
        onClick={() => onSidebar(!sidebar)}
      />
      <span className={styles.brand}>
        <img src="icon.svg" alt="" width={20} height={20} />
        <span>Foldbook</span>
      </span>
      <span className={styles.title}>
        <NameInput
          eager
          aria-label="Notebook title"
          value={title}
          onCommit={(typed) => workspace.setTitle(typed.trim() || title)}
        />
        <span className={styles.saved} title="Notebooks and their data are kept in this browser">
          {saveStatus}
        </span>
      </span>
      <Button look="primary" icon={Upload} onClick={commands.addData.onSelect}>
        Add data
      </Button>
      <IconButton
        icon={Undo2}
        label="Undo (Ctrl+Z)"
        disabled={!canUndo}
        onClick={commands.undo.onSelect}
      />
      <IconButton
        icon={Redo2}
        label="Redo (Ctrl+Shift+Z)"
        disabled={!canRedo}
        onClick={commands.redo.onSelect}
      />
      <Button icon={Play} onClick={commands.runAll.onSelect}>
        Run all
      </Button>
      <Button icon={Square} disabled={!busy && !busyAside} onClick={commands.stop.onSelect}>
        Stop
      </Button>
      <Menu
        trigger={
          <Button icon={Share2} aria-label="Share and export">
            Share
          </Button>
        }
        items={[
          commands.share,
          commands.saveNotebook,
          commands.saveBundle,
          "separator",
          commands.exportHtml,
          commands.exportHtmlWithoutCode,
          commands.exportSpark,
          "separator",
          commands.present,
          ...(hasExercises ? [commands.studentCopy, commands.mark] : []),
        ]}
      />
      <IconButton icon={Search} label="Commands (Ctrl+K)" onClick={commands.palette.onSelect} />
      <Menu
        trigger={<IconButton icon={SunMoon} label="Theme" />}
        items={[commands.systemTheme, commands.lightTheme, commands.darkTheme]}
      />
    </header>
  );
}

/** Tells the styles how tall the bar is, which depends on how the title wraps. */
function trackHeight(bar: HTMLElement): () => void {
  const observer = new ResizeObserver(() =>
    bar.style.setProperty("--height", `${bar.offsetHeight}px`),
  );
  observer.observe(bar);
  return () => observer.disconnect();
}
