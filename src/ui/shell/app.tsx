import { lazy, Suspense, useEffect, useState, type ReactNode } from "react";
import { CellList } from "../cells/cell-list.tsx";
import { Sidebar } from "../sidebar/sidebar.tsx";
import { useShelf, useWorkspaceState } from "../workspace/context.ts";
import styles from "./app.module.css";
import { Banners } from "./banners.tsx";
import { commandsFor, type DialogName } from "./commands.ts";
import { EmptyNotebook } from "./empty-notebook.tsx";
import { ErrorBoundary } from "./error-boundary.tsx";
import { FileIntake } from "./file-intake.tsx";
import { TopBar } from "./top-bar.tsx";
import { UndoToast } from "./undo-toast.tsx";
import { useShortcuts } from "./use-shortcuts.ts";

const Dialogs = lazy(async () => ({ default: (await import("./dialogs.tsx")).Dialogs }));

const roomForSidebar = (): boolean => innerWidth >= 1000;

export function App(): ReactNode {
  const shelf = useShelf();
  const [sidebar, setSidebar] = useState(roomForSidebar);
  const [dialog, setDialog] = useState<DialogName>();
  const title = useWorkspaceState((state) => state.notebook.title);
  const commands = commandsFor(shelf, setDialog);
  useShortcuts(setDialog);
  useEffect(() => {
    document.title = title === "" ? "Foldbook" : `${title} · Foldbook`;
  }, [title]);

  return (
    <>
      <TopBar commands={commands} sidebar={sidebar} onSidebar={setSidebar} />
      <div className={styles.columns}>
        {sidebar && <Sidebar commands={commands} />}
        <main className={styles.main}>
          <Banners commands={commands} />
          <EmptyNotebook commands={commands} />
          <CellList />
        </main>
      </div>
      <FileIntake />
      <UndoToast />
      <ErrorBoundary resetKey={dialog}>
        <Suspense>
          {dialog && (
            <Dialogs
              name={dialog}
              commands={commands}
              onClose={() => setDialog((open) => (open === dialog ? undefined : open))}
            />
          )}
        </Suspense>
      </ErrorBoundary>
    </>
  );
}
