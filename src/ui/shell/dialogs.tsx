import { type ReactNode } from "react";
import { lazyExport } from "../lazy-export.ts";
import type { DialogName } from "./commands.ts";
import { ShareDialog } from "./share-dialog.tsx";
import { ShortcutsDialog } from "./shortcuts-dialog.tsx";

const SparkDialog = lazyExport(() => import("../spark/spark-dialog.tsx"), "SparkDialog");

const dialogs = { share: ShareDialog, spark: SparkDialog, shortcuts: ShortcutsDialog };

interface DialogsProps {
  name: Exclude<DialogName, "palette">;
  onClose: () => void;
}

export function Dialogs({ name, onClose }: DialogsProps): ReactNode {
  const Dialog = dialogs[name];
  return <Dialog onClose={onClose} />;
}
