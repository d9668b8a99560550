import { Copy, Package } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { toFailure } from "../../engine/failure.ts";
import { packNotebook } from "../../notebook/share-link.ts";
import { Button } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { Notice } from "../controls/notice.tsx";
import { fileNames } from "../data/report-words.ts";
import { SolutionsNotice } from "../lessons/solutions-notice.tsx";
import { fragmentOf } from "../workspace/address.ts";
import { useWorkspaceState } from "../workspace/context.ts";
import styles from "./dialogs.module.css";

/** Mail and chat programs begin to cut links at about this length. */
const longLink = 8000;

interface ShareDialogProps {
  onOpen: (dialog: "bundle" | "students") => void;
  onClose: () => void;
}

export function ShareDialog({ onOpen, onClose }: ShareDialogProps): ReactNode {
  const notebook = useWorkspaceState((state) => state.notebook);
  const [link, setLink] = useState("");
  const [problem, setProblem] = useState<string>();
  const [copied, setCopied] = useState<boolean>();
  useEffect(() => {
    void packNotebook(notebook).then(
      (value) => setLink(new URL(fragmentOf({ kind: "share", value }), location.href).href),
      (error: unknown) => setProblem(toFailure(error).message),
    );
  }, [notebook]);

  const copy = async (): Promise<void> => navigator.clipboard.writeText(link);
  const needed = notebook.data.filter(({ sample }) => !sample).flatMap(({ files }) => files);
  const local = ["127.0.0.1", "localhost"].includes(location.hostname);
  return (
    <Dialog
      title="Share a link"
      onClose={onClose}
      actions={
        <>
          <Button icon={Package} onClick={() => onOpen("bundle")}>
            Send with the data
          </Button>
          <Button
            look="primary"
            icon={Copy}
            disabled={link === ""}
            onClick={() =>
              void copy().then(
                () => setCopied(true),
                () => setCopied(false),
              )
            }
          >
            Copy link
          </Button>
        </>
      }
    >
      <div className="stack">
        <p>
          The link holds the cells, and none of your data or results.
          {needed.length > 0 &&
            ` Whoever opens it is asked for ${fileNames(needed)}. To spare them that, send a bundle with the data.`}
        </p>
        <input
          className={styles.wideInput}
          aria-label="Link"
          readOnly
          value={link}
          onFocus={({ target }) => target.select()}
        />
        {problem && <Notice tone="error">{problem}</Notice>}
        <SolutionsNotice onOpen={onOpen} />
        {local && (
          <Notice tone="info">
            This address is on your own computer. The link opens for someone who runs Foldbook on
            the same port; otherwise send the notebook file.
          </Notice>
        )}
        {link.length > longLink && (
          <Notice tone="warning">
            The link is long, and some programs will cut it. The notebook file is safer.
          </Notice>
        )}
        {copied === true && <Notice tone="success">The link is copied.</Notice>}
        {copied === false && (
          <Notice tone="error">
            The browser refused to copy. Select the link and copy it yourself.
          </Notice>
        )}
      </div>
    </Dialog>
  );
}
