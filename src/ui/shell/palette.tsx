import { Command } from "cmdk";
import { BookOpen, NotebookText } from "lucide-react";
import type { ReactNode } from "react";
import { kindOf } from "../../notebook/cells/kinds.ts";
import { indexOfCell } from "../../notebook/edits.ts";
import { addCell } from "../cells/add-cell.ts";
import { addableKinds, views } from "../cells/views.ts";
import { Dialog } from "../controls/dialog.tsx";
import type { MenuItem } from "../controls/menu.tsx";
import menuStyles from "../controls/menu.module.css";
import { lessonLinks } from "../sidebar/lesson-links.ts";
import { fragmentOf } from "../workspace/address.ts";
import { useListedNotebooks, useWorkspace } from "../workspace/context.ts";
import type { Commands } from "./commands.ts";
import styles from "./dialogs.module.css";

export function Palette({
  commands,
  onClose,
}: {
  commands: Commands;
  onClose: () => void;
}): ReactNode {
  const workspace = useWorkspace();
  const stored = useListedNotebooks();
  const { notebook, selected } = workspace.state;
  const below = indexOfCell(notebook, selected) + 1 || notebook.cells.length;
  const items: MenuItem[] = [
    ...addableKinds.map((kind) => ({
      label: `Add ${kind === "exercise" ? "an" : "a"} ${kindOf({ kind }).label} cell`,
      icon: views[kind].icon,
      onSelect: () => void addCell(workspace, kind, below),
    })),
    ...Object.values(commands).filter((command) => command !== commands.palette),
    ...lessonLinks.map(({ title, address }) => ({
      label: title,
      icon: BookOpen,
      hint: "lesson",
      onSelect: () => location.assign(fragmentOf(address)),
    })),
    ...stored.map(({ id, title }) => ({
      label: title,
      icon: NotebookText,
      hint: "notebook",
      onSelect: () => location.assign(fragmentOf({ kind: "notebook", value: id })),
    })),
  ];
  return (
    <Dialog title="Commands" onClose={onClose}>
      <Command label="Search commands" className={styles.palette}>
        <Command.Input className={styles.wideInput} placeholder="Type to search" />
        <Command.List>
          <Command.Empty className={menuStyles.item}>
            No command matches. Try fewer letters.
          </Command.Empty>
          {items.map((item, index) => (
            <Command.Item
              className={menuStyles.item}
              key={index}
              value={`${item.label} ${index}`}
              onSelect={() => {
                onClose();
                item.onSelect();
              }}
            >
              {item.icon && <item.icon size={14} aria-hidden />}
              <span className="wrapped">{item.label}</span>
              <span className={menuStyles.hint}>{item.hint}</span>
            </Command.Item>
          ))}
        </Command.List>
      </Command>
    </Dialog>
  );
}
