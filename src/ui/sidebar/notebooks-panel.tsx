import { Download, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button, IconButton } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { downloadNotebook, type Commands } from "../shell/commands.ts";
import type { StoredNotebook } from "../storage/store.ts";
import { fragmentOf } from "../workspace/address.ts";
import { useListedNotebooks, useShelf, useShelfState } from "../workspace/context.ts";
import styles from "./sidebar.module.css";

const savedAtFormat = new Intl.DateTimeFormat(undefined, {
  dateStyle: "medium",
  timeStyle: "short",
});

export function NotebooksPanel({ commands }: { commands: Commands }): ReactNode {
  const shelf = useShelf();
  const stored = useListedNotebooks();
  const open = useShelfState((state) => state.address?.value);
  const [doomed, setDoomed] = useState<StoredNotebook>();
  const remove = ({ id }: StoredNotebook): void => {
    setDoomed(undefined);
    void shelf.inTurn(() => shelf.delete(id));
  };
  const { newNotebook, openNotebook, duplicateNotebook } = commands;
  const actions = { New: newNotebook, Open: openNotebook, Duplicate: duplicateNotebook };
  return (
    <>
      <div className={styles.actions}>
        {Object.entries(actions).map(([name, { icon, label, onSelect }]) => (
          <Button key={name} icon={icon} aria-label={label} onClick={onSelect}>
            {name}
          </Button>
        ))}
      </div>
      <h2>In this browser</h2>
      {stored.length === 0 && <p>None yet. A notebook is saved here as soon as you change it.</p>}
      <ul className={styles.links}>
        {stored.map((notebook) => (
          <li className="row" key={notebook.id}>
            <a
              className="list-entry"
              href={fragmentOf({ kind: "notebook", value: notebook.id })}
              aria-current={notebook.id === open ? "page" : undefined}
            >
              {notebook.title}
              <small>
                {notebook.problem ? "Not saved" : savedAtFormat.format(notebook.savedAt)}
              </small>
            </a>
            <IconButton
              icon={Download}
              label={`Download ${notebook.title}`}
              onClick={() => downloadNotebook(notebook.title, notebook.text)}
            />
            <IconButton
              icon={Trash2}
              label={`Delete ${notebook.title}`}
              onClick={() => setDoomed(notebook)}
            />
          </li>
        ))}
      </ul>
      {doomed && (
        <Dialog
          title={`Delete “${doomed.title}”?`}
          onClose={() => setDoomed(undefined)}
          actions={
            <>
              <Button onClick={() => setDoomed(undefined)}>Keep it</Button>
              <Button look="primary" onClick={() => remove(doomed)}>
                Delete
              </Button>
            </>
          }
        >
          The notebook and this browser's copy of its data are removed for good. Your own files stay
          as they are.
        </Dialog>
      )}
    </>
  );
}
