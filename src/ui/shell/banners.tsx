import type { ReactNode } from "react";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import { useShelf, useShelfState, useWorkspaceState } from "../workspace/context.ts";
import styles from "./app.module.css";
import type { Commands } from "./commands.ts";
import { DataBanners } from "./data-banners.tsx";

const pauseMessages = {
  foreign:
    "This notebook came from a file or a link, so nothing has run yet. Read it, then run it.",
  interrupted:
    "This notebook was still running when its tab closed, so it is paused. If a cell hung or crashed the tab, change that cell first.",
};

/** What the user should know about the notebook as a whole. Urgent news stays in view on scrolling. */
export function Banners({ commands }: { commands: Commands }): ReactNode {
  const shelf = useShelf();
  const refusal = useShelfState((state) => state.refusal);
  const saveProblem = useShelfState((state) => state.saveProblem);
  const otherTab = useShelfState((state) => state.otherTab);
  const isCopy = useShelfState(
    ({ lesson, address }) => lesson !== undefined && address?.kind === "notebook",
  );
  const paused = useWorkspaceState((state) => state.paused);
  const dismiss = <Button onClick={() => shelf.dismiss()}>Dismiss</Button>;
  return (
    <>
      <div className={`${styles.banners} ${styles.urgent}`}>
        {refusal && (
          <Notice tone="error" actions={dismiss}>
            {refusal}
          </Notice>
        )}
        {saveProblem && (
          <Notice
            tone="error"
            actions={
              <Button onClick={commands.saveNotebook.onSelect}>Download the notebook</Button>
            }
          >
            {saveProblem}
          </Notice>
        )}
        {otherTab === "changed" && (
          <Notice
            tone="warning"
            actions={
              <Button onClick={() => void shelf.follow(location.hash)}>Load those changes</Button>
            }
          >
            This notebook was changed in another tab. If you edit it here, this tab saves a copy of
            its own.
          </Notice>
        )}
        {otherTab === "forked" && (
          <Notice tone="warning" actions={dismiss}>
            Another tab had changed or deleted this notebook, so your work here was saved as a copy.
            Nothing was overwritten.
          </Notice>
        )}
        {paused && (
          <Notice
            tone="info"
            actions={
              <Button look="primary" onClick={commands.runAll.onSelect}>
                Run this notebook
              </Button>
            }
          >
            {pauseMessages[paused]}
          </Notice>
        )}
      </div>
      <div className={styles.banners}>
        {isCopy && (
          <Notice
            tone="info"
            actions={
              <Button onClick={() => void shelf.restoreLesson()}>Restore the original</Button>
            }
          >
            This is your own copy. It stays under Notebooks if you restore the original.
          </Notice>
        )}
        <DataBanners />
      </div>
    </>
  );
}
