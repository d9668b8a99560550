import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { groupFiles, joinGroups, type FileGroup } from "../../notebook/file-groups.ts";
import { Button } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { addTables, supplyMissing } from "../workspace/adding-data.ts";
import { useShelf } from "../workspace/context.ts";
import styles from "./app.module.css";
import { dataInputId } from "./pick-files.ts";
import { isTyping } from "./use-shortcuts.ts";

/** Every way that a file comes in: the file input, a drop anywhere, or a paste. */
export function FileIntake(): ReactNode {
  const shelf = useShelf();
  const [dragging, setDragging] = useState(false);
  const [undecided, setUndecided] = useState<FileGroup[]>();

  const add = (groups: FileGroup[]): void => {
    setUndecided(undefined);
    scrollTo(0, 0);
    void addTables(shelf, groups);
  };
  const receive = async (files: File[]): Promise<void> => {
    const notebook = files.find(({ name }) => /\.md$/i.test(name));
    if (notebook) await shelf.openFile(notebook);
    const data = files
      .filter((file) => file !== notebook)
      .map((blob) => ({ name: blob.name, blob }));
    const groups = groupFiles(supplyMissing(shelf.workspace, data));
    if (groups.length > 1) setUndecided(groups);
    else if (groups.length === 1) add(groups);
  };

  const onEvent = useEffectEvent((event: DragEvent | ClipboardEvent) => {
    if (event instanceof ClipboardEvent) {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      // One line is a word or an address that went astray, not a table.
      if (isTyping(event.target) || !text.trim().includes("\n")) return;
      event.preventDefault();
      return void receive([new File([text], "pasted.txt")]);
    }
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    setDragging(
      event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null),
    );
    if (event.type === "drop") void receive([...event.dataTransfer.files]);
  });
  useEffect(() => {
    const controller = new AbortController();
    for (const type of ["dragover", "dragleave", "drop", "paste"] as const) {
      // Capturing, or an editor under the pointer would take the file's text for itself.
      addEventListener(type, (event) => onEvent(event), {
        capture: true,
        signal: controller.signal,
      });
    }
    return () => controller.abort();
  }, []);

  return (
    <>
      <input
        id={dataInputId}
        type="file"
        aria-label="Add data"
        multiple
        hidden
        onChange={({ target }) => {
          void receive([...(target.files ?? [])]);
          target.value = "";
        }}
      />
      {dragging && <div className={styles.drop}>Drop to add a table</div>}
      {undecided && (
        <Dialog
          title="One table, or one for each file?"
          onClose={() => setUndecided(undefined)}
          actions={
            <>
              <Button onClick={() => add([joinGroups(undecided)])}>One table</Button>
              <Button look="primary" onClick={() => add(undecided)}>
                Separate tables
              </Button>
            </>
          }
        >
          Files with the same columns can be stacked into one table. You chose{" "}
          {undecided.flatMap(({ files }) => files.map(({ name }) => name)).join(", ")}.
        </Dialog>
      )}
    </>
  );
}
