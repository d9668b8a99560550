import { type ReactNode } from "react";
import { lazyExport } from "../lazy-export.ts";
import type { DialogName } from "./commands.ts";
import { ShareDialog } from "./share-dialog.tsx";
import { ShortcutsDialog } from "./shortcuts-dialog.tsx";

const SparkDialog = lazyExport(() => import("../spark/spark-dialog.tsx"), "SparkDialog");

interface DialogsProps {
  name: Exclude<DialogName, "palette">;
  onClose: () => void;
}

export function Dialogs({ name, onClose }: DialogsProps): ReactNode {
  switch (name) {
    case "share":
      return <ShareDialog onClose={onClose} />;
    case "spark":
      return <SparkDialog onClose={onClose} />;
    case "shortcuts":
      return <ShortcutsDialog onClose={onClose} />;
  }
}
