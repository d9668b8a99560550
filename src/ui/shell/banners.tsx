import type { ReactNode } from "react";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import { fragmentOf } from "../workspace/address.ts";
import {
  useListedNotebooks,
  useShelf,
  useShelfState,
  useWorkspaceState,
} from "../workspace/context.ts";
import styles from "./app.module.css";
import { type Commands, downloadNotebook } from "./commands.ts";
import { DataBanners } from "./data-banners.tsx";
import { StuckBanner } from "./stuck-banner.tsx";

const pauseMessages = {
  foreign:
    "This notebook came from a file or a link, so nothing has run yet unless you asked. Read it, then run it.",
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
  const openId = useShelfState((state) => state.address?.value);
  const unsaved = useListedNotebooks().filter(({ id, problem }) => problem && id !== openId);
  const dismiss = <Button onClick={() => shelf.dismiss()}>Dismiss</Button>;
  return (
    <>
      <div className={`${styles.banners} ${styles.urgent}`}>
        <StuckBanner />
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
        {otherTab === "deleted" && (
          <Notice
            tone="error"
            actions={<Button onClick={() => shelf.keepDeleted()}>Save it again</Button>}
          >
            This notebook was deleted from the browser's storage, perhaps in another tab. Only this
            tab still has it.
          </Notice>
        )}
        {unsaved.map(({ id, title, text }) => (
          <Notice
            key={id}
            tone="error"
            actions={<Button onClick={() => downloadNotebook(title, text)}>Download it</Button>}
          >
            <a href={fragmentOf({ kind: "notebook", value: id })}>{title}</a> is not wholly saved.
            This tab holds it until it closes, and saves it when you delete another notebook to make
            room.
          </Notice>
        ))}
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
              <Button onClick={() => void shelf.inTurn(() => shelf.restoreLesson())}>
                Restore the original
              </Button>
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
