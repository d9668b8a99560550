import { Pencil, Workflow } from "lucide-react";
import type { ReactNode } from "react";
import { gallery } from "../../functions/gallery.ts";
import { usageOf, type Listing } from "../../functions/listing.ts";
import { newCell } from "../../notebook/cells/kinds.ts";
import { findByName } from "../../values/columns.ts";
import { Button } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { CodeEditor } from "../editor/code-editor.tsx";
import { startingLifecycle } from "../lifecycle/starting-cell.ts";
import { useSignatures, useWorkspace } from "../workspace/context.ts";
import styles from "./functions.module.css";

interface FunctionDialogProps {
  listing: Listing;
  onClose: () => void;
}

/** One of our functions, with its source. A copy keeps the name, and so takes the original's place. */
export function FunctionDialog({ listing, onClose }: FunctionDialogProps): ReactNode {
  const workspace = useWorkspace();
  const signature = findByName(useSignatures(), listing.name);
  const copyId = signature?.origin.kind === "user" ? signature.origin.module : undefined;
  const inGallery = findByName(gallery, listing.name) !== undefined;
  const source = listing.source?.trimEnd();

  const edit = (): void => {
    onClose();
    if (copyId) workspace.focus(copyId, true);
    else workspace.insertCell(newCell("function", { source }), workspace.state.selected);
  };
  const watch = async (): Promise<void> => {
    onClose();
    workspace.insertCell(await startingLifecycle(workspace, signature), workspace.state.selected);
  };
  const actions = (
    <>
      {signature && signature.form !== "udf" && (
        <Button icon={Workflow} onClick={watch}>
          Watch it work
        </Button>
      )}
      {inGallery && (
        <Button look="primary" icon={Pencil} onClick={edit}>
          {copyId ? "Go to your copy" : "Edit a copy"}
        </Button>
      )}
    </>
  );
  return (
    <Dialog
      wide={source !== undefined}
      title={usageOf(listing)}
      onClose={onClose}
      actions={source && actions}
    >
      <p className={styles.description}>
        {listing.description} SQL can call it as it is.
        {inGallery && " A copy of the same name takes its place in this notebook."}
      </p>
      {source && <CodeEditor readOnly language="ts" label="Source" value={source} />}
    </Dialog>
  );
}
