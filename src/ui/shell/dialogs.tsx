import { type ReactNode } from "react";
import { lazyExport } from "../lazy-export.ts";
import type { DialogName } from "./commands.ts";
import { ShareDialog } from "./share-dialog.tsx";
import { ShortcutsDialog } from "./shortcuts-dialog.tsx";

const BundleDialog = lazyExport(() => import("./bundle-dialog.tsx"), "BundleDialog");
const SparkDialog = lazyExport(() => import("../spark/spark-dialog.tsx"), "SparkDialog");
const StudentCopyDialog = lazyExport(
  () => import("../lessons/student-copy-dialog.tsx"),
  "StudentCopyDialog",
);
const MarkingDialog = lazyExport(() => import("../lessons/marking-dialog.tsx"), "MarkingDialog");
const ManualDialog = lazyExport(() => import("../manual/manual-dialog.tsx"), "ManualDialog");

const dialogs = {
  share: ShareDialog,
  bundle: BundleDialog,
  spark: SparkDialog,
  students: StudentCopyDialog,
  marking: MarkingDialog,
  manual: ManualDialog,
  shortcuts: ShortcutsDialog,
};

interface DialogsProps {
  name: Exclude<DialogName, "palette">;
  onOpen: (name: DialogName) => void;
  onClose: () => void;
}

export function Dialogs({ name, onOpen, onClose }: DialogsProps): ReactNode {
  const Dialog = dialogs[name];
  return <Dialog onOpen={onOpen} onClose={onClose} />;
}
