import { lazy, type ReactNode } from "react";
import type { Commands, DialogName } from "./commands.ts";
import { Palette } from "./palette.tsx";
import { ShareDialog } from "./share-dialog.tsx";
import { ShortcutsDialog } from "./shortcuts-dialog.tsx";

const SparkDialog = lazy(async () => ({
  default: (await import("../spark/spark-dialog.tsx")).SparkDialog,
}));

interface DialogsProps {
  name: DialogName;
  commands: Commands;
  onClose: () => void;
}

export function Dialogs({ name, commands, onClose }: DialogsProps): ReactNode {
  switch (name) {
    case "palette":
      return <Palette commands={commands} onClose={onClose} />;
    case "share":
      return <ShareDialog onClose={onClose} />;
    case "spark":
      return <SparkDialog onClose={onClose} />;
    case "shortcuts":
      return <ShortcutsDialog onClose={onClose} />;
  }
}
