import {
  BookOpenText,
  ClipboardCheck,
  Copy,
  Download,
  FilePlus,
  FileText,
  FolderOpen,
  GraduationCap,
  Keyboard,
  Link,
  Monitor,
  Moon,
  Package,
  Play,
  Presentation,
  Redo2,
  Search,
  Server,
  Square,
  Sun,
  Undo2,
  FolderUp,
  Upload,
} from "lucide-react";
import { serializeNotebook } from "../../notebook/file.ts";
import type { MenuItem } from "../controls/menu.tsx";
import { download } from "../download.ts";
import type { Shelf } from "../workspace/shelf.ts";
import { dataInputId, folderInputId, pickFiles } from "./pick-files.ts";
import { chooseTheme } from "./theme.ts";

export type DialogName =
  "palette" | "shortcuts" | "share" | "bundle" | "spark" | "students" | "marking" | "manual";

type CommandName =
  | "addData"
  | "addFolder"
  | "runAll"
  | "stop"
  | "undo"
  | "redo"
  | "newNotebook"
  | "openNotebook"
  | "duplicateNotebook"
  | "saveNotebook"
  | "share"
  | "saveBundle"
  | "exportHtml"
  | "exportHtmlWithoutCode"
  | "exportSpark"
  | "studentCopy"
  | "mark"
  | "present"
  | "manual"
  | "systemTheme"
  | "lightTheme"
  | "darkTheme"
  | "shortcuts"
  | "palette";

/** What can be done to the notebook as a whole. Buttons, menus and the palette all draw on this. */
export type Commands = Record<CommandName, MenuItem>;

export function commandsFor(
  shelf: Shelf,
  open: (dialog: DialogName) => void,
  present: () => void,
): Commands {
  const { workspace } = shelf;
  const saveNotebook = (): void => {
    const { notebook } = workspace.state;
    downloadNotebook(notebook.title, serializeNotebook(notebook));
  };
  const exportHtml = async (hideCode: boolean): Promise<void> => {
    const { downloadReport } = await import("../report/download-report.ts");
    await downloadReport(workspace, hideCode);
  };
  return {
    addData: {
      label: "Add data",
      icon: Upload,
      onSelect: () => document.getElementById(dataInputId)?.click(),
    },
    addFolder: {
      label: "Add a folder as a table",
      icon: FolderUp,
      onSelect: () => document.getElementById(folderInputId)?.click(),
    },
    runAll: { label: "Run all", icon: Play, onSelect: () => workspace.runAll() },
    stop: { label: "Stop", icon: Square, onSelect: () => workspace.stop() },
    undo: { label: "Undo", icon: Undo2, hint: "Ctrl+Z", onSelect: () => workspace.travel("undo") },
    redo: {
      label: "Redo",
      icon: Redo2,
      hint: "Ctrl+Shift+Z",
      onSelect: () => workspace.travel("redo"),
    },
    newNotebook: {
      label: "New notebook",
      icon: FilePlus,
      onSelect: () => void shelf.inTurn(() => shelf.create()),
    },
    openNotebook: {
      label: "Open a notebook file or bundle",
      icon: FolderOpen,
      onSelect: () =>
        void pickFiles({ accept: ".md,.zip" }).then(
          ([file]) => file && shelf.inTurn(() => shelf.openFile(file)),
        ),
    },
    duplicateNotebook: {
      label: "Duplicate this notebook",
      icon: Copy,
      onSelect: () => void shelf.inTurn(() => shelf.duplicate()),
    },
    saveNotebook: {
      label: "Download the notebook file",
      icon: Download,
      hint: ".md",
      onSelect: saveNotebook,
    },
    share: {
      label: "Share a link",
      icon: Link,
      hint: "without data",
      onSelect: () => open("share"),
    },
    saveBundle: {
      label: "Download a bundle",
      icon: Package,
      hint: "with data",
      onSelect: () => open("bundle"),
    },
    exportHtml: {
      label: "Export a report",
      icon: FileText,
      hint: ".html",
      onSelect: () => void shelf.attempt(() => exportHtml(false)),
    },
    exportHtmlWithoutCode: {
      label: "Export report without code",
      icon: FileText,
      hint: ".html",
      onSelect: () => void shelf.attempt(() => exportHtml(true)),
    },
    exportSpark: {
      label: "Export for Spark",
      icon: Server,
      hint: ".zip",
      onSelect: () => open("spark"),
    },
    studentCopy: {
      label: "Copy without solutions",
      icon: GraduationCap,
      hint: "for students",
      onSelect: () => open("students"),
    },
    mark: { label: "Mark submissions", icon: ClipboardCheck, onSelect: () => open("marking") },
    present: {
      label: "Present",
      icon: Presentation,
      hint: "one cell at a time",
      onSelect: present,
    },
    manual: { label: "Manual", icon: BookOpenText, onSelect: () => open("manual") },
    systemTheme: { label: "System theme", icon: Monitor, onSelect: () => chooseTheme("system") },
    lightTheme: { label: "Light theme", icon: Sun, onSelect: () => chooseTheme("light") },
    darkTheme: { label: "Dark theme", icon: Moon, onSelect: () => chooseTheme("dark") },
    shortcuts: {
      label: "Keyboard shortcuts",
      icon: Keyboard,
      hint: "?",
      onSelect: () => open("shortcuts"),
    },
    palette: { label: "Commands", icon: Search, onSelect: () => open("palette") },
  };
}

export function downloadNotebook(title: string, text: string): void {
  download(`${title}.md`, new Blob([text], { type: "text/markdown" }));
}
