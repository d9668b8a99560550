import { Suspense, useEffect, useState, type ReactNode } from "react";
import { CellList } from "../cells/cell-list.tsx";
import { lazyExport } from "../lazy-export.ts";
import { Sidebar } from "../sidebar/sidebar.tsx";
import { useSidebar } from "../sidebar/use-sidebar.ts";
import { useShelf, useWorkspaceState } from "../workspace/context.ts";
import styles from "./app.module.css";
import { Banners } from "./banners.tsx";
import { commandsFor, type DialogName } from "./commands.ts";
import { EmptyNotebook } from "./empty-notebook.tsx";
import { ErrorBoundary } from "./error-boundary.tsx";
import { FileIntake } from "./file-intake.tsx";
import { Palette } from "./palette.tsx";
import { TopBar } from "./top-bar.tsx";
import { UndoToast } from "./undo-toast.tsx";
import { useShortcuts } from "./use-shortcuts.ts";

const Dialogs = lazyExport(() => import("./dialogs.tsx"), "Dialogs");
const Presenter = lazyExport(() => import("../presenting/presenter.tsx"), "Presenter");

export function App(): ReactNode {
  const shelf = useShelf();
  const [sidebar, setSidebar] = useSidebar();
  const [dialog, setDialog] = useState<DialogName>();
  const title = useWorkspaceState((state) => state.notebook.title);
  const [isPresenting, setPresenting] = useState(false);
  const commands = commandsFor(shelf, setDialog, () => setPresenting(true));
  useShortcuts(setDialog);
  useEffect(() => {
    document.title = title === "" ? "Foldbook" : `${title} · Foldbook`;
  }, [title]);
  const close = (): void => setDialog((open) => (open === dialog ? undefined : open));

  return (
    <>
      {isPresenting ? (
        <ErrorBoundary>
          <Suspense>
            <Presenter commands={commands} onClose={() => setPresenting(false)} />
          </Suspense>
        </ErrorBoundary>
      ) : (
        <>
          <TopBar commands={commands} sidebar={sidebar} onSidebar={setSidebar} />
          <div className={styles.columns}>
            {sidebar && <Sidebar commands={commands} onClose={() => setSidebar(false)} />}
            <main className={styles.main}>
              <Banners commands={commands} />
              <EmptyNotebook commands={commands} />
              <CellList />
            </main>
          </div>
        </>
      )}
      <FileIntake />
      <UndoToast />
      <ErrorBoundary resetKey={dialog}>
        {/* The palette is not lazy: letters typed while it loaded would act as shortcuts. */}
        {dialog === "palette" ? (
          <Palette commands={commands} onClose={close} />
        ) : (
          <Suspense>
            {dialog && <Dialogs name={dialog} onOpen={setDialog} onClose={close} />}
          </Suspense>
        )}
      </ErrorBoundary>
    </>
  );
}
