import { Ellipsis, ListPlus, Pencil, Replace, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { groupFiles } from "../../notebook/file-groups.ts";
import type { DataSource } from "../../notebook/notebook.ts";
import { Button, IconButton } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { Field } from "../controls/field.tsx";
import inputStyles from "../controls/input.module.css";
import { Menu } from "../controls/menu.tsx";
import { Notice } from "../controls/notice.tsx";
import { pickFiles } from "../shell/pick-files.ts";
import { useShelf, useWorkspace } from "../workspace/context.ts";
import type { Shelf } from "../workspace/shelf.ts";
import { nameProblem, renameTable, supplyFiles } from "../workspace/table-actions.ts";
import { updateTable } from "../workspace/update-table.ts";
import type { SourceProps } from "../workspace/use-source.ts";

/** Asks for files, and puts them into the table. */
export async function chooseFilesFor(
  shelf: Shelf,
  source: DataSource,
  how: "replaced" | "added" | "supplied",
): Promise<void> {
  const { workspace } = shelf;
  const chosen = await pickFiles({ multiple: true });
  await shelf.inTurn(async () => {
    const files = groupFiles(await shelf.read(chosen)).flatMap((group) => group.files);
    if (files.length === 0) return;
    if (!workspace.state.notebook.data.includes(source))
      throw new Error(`${source.table} changed meanwhile. Choose its file again.`);
    if (how === "supplied") supplyFiles(workspace, source, files);
    else await updateTable(shelf, source, how, files);
  });
}

/** What can be done to a table that comes from files. */
export function SourceMenu({ source, files, onRemove }: SourceProps): ReactNode {
  const shelf = useShelf();
  const [renaming, setRenaming] = useState(false);
  const choose = (how: "replaced" | "added" | "supplied") => () =>
    void chooseFilesFor(shelf, source, how);
  return (
    <>
      <Menu
        trigger={<IconButton icon={Ellipsis} label={`Actions for ${source.table}`} />}
        items={[
          files
            ? {
                label: "Replace",
                hint: "with another file",
                icon: Replace,
                onSelect: choose("replaced"),
              }
            : { label: "Choose its file", icon: Replace, onSelect: choose("supplied") },
          {
            label: "Add rows",
            hint: "from another file",
            icon: ListPlus,
            disabled: !files,
            onSelect: choose("added"),
          },
          { label: "Rename", icon: Pencil, onSelect: () => setRenaming(true) },
        ]}
      />
      <IconButton icon={Trash2} label={`Remove ${source.table}`} onClick={onRemove} />
      {renaming && <RenameDialog table={source.table} onClose={() => setRenaming(false)} />}
    </>
  );
}

function RenameDialog({ table, onClose }: { table: string; onClose: () => void }): ReactNode {
  const workspace = useWorkspace();
  const [typed, setTyped] = useState(table);
  const name = typed.trim();
  const problem = nameProblem(workspace, table, name);
  const rename = (): void => {
    if (problem) return;
    onClose();
    if (name !== table) renameTable(workspace, table, name);
  };
  return (
    <Dialog
      title={`Rename ${table}`}
      onClose={onClose}
      actions={
        <Button look="primary" disabled={problem !== undefined} onClick={rename}>
          Rename
        </Button>
      }
    >
      <Field label="Table name">
        <input
          className={inputStyles.input}
          value={typed}
          spellCheck={false}
          onChange={({ target }) => setTyped(target.value)}
          onKeyDown={({ key, nativeEvent }) =>
            key === "Enter" && !nativeEvent.isComposing && rename()
          }
        />
      </Field>
      <p>The cells that read it will use the new name.</p>
      {problem && <Notice tone="warning">{problem}</Notice>}
    </Dialog>
  );
}
