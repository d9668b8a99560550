import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { pastedName } from "../../notebook/file-identity.ts";
import { DestinationDialog, StackDialog } from "../data/intake-dialogs.tsx";
import { addFiles, type Questions } from "../workspace/adding-data.ts";
import { useShelf } from "../workspace/context.ts";
import { notebooksAmong } from "../workspace/notebook-files.ts";
import styles from "./app.module.css";
import { dropTarget } from "./dropped-files.ts";
import { chosenFolderFiles, droppedFiles } from "./folder-files.ts";
import { dataInputId, folderInputId } from "./pick-files.ts";
import { isTyping } from "./use-shortcuts.ts";

/** Every way that a file comes in: the file inputs, a drop anywhere, or a paste. */
export function FileIntake(): ReactNode {
  const shelf = useShelf();
  const [dragging, setDragging] = useState(false);
  const [question, setQuestion] = useState<ReactNode>();

  /** Shows a dialog until it answers. */
  const askWith = <Answer,>(
    dialog: (answer: (value?: Answer) => void) => ReactNode,
  ): Promise<Answer | undefined> =>
    new Promise<Answer | undefined>((resolve) => setQuestion(dialog(resolve))).finally(() =>
      setQuestion(undefined),
    );
  const questions: Questions = {
    stack: (groups) => askWith((answer) => <StackDialog groups={groups} onAnswer={answer} />),
    destination: (files, likeliest) =>
      askWith((answer) => (
        <DestinationDialog key={files[0].name} {...{ files, likeliest }} onAnswer={answer} />
      )),
  };
  const receive = (list: () => File[] | Promise<File[]>): Promise<boolean> =>
    shelf.inTurn(async () => {
      scrollTo(0, 0);
      const files = await list();
      const notebooks = await notebooksAmong(files);
      for (const notebook of notebooks) await shelf.openFile(notebook);
      const data = files.filter((file) => !notebooks.includes(file));
      await addFiles(shelf, await shelf.read(data), questions);
    });

  const onEvent = useEffectEvent((event: DragEvent | ClipboardEvent) => {
    if (event instanceof ClipboardEvent) {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      // One line is a word or an address that went astray, not a table.
      if (isTyping(event.target) || !text.trim().includes("\n")) return;
      event.preventDefault();
      return void receive(() => [new File([text], pastedName)]);
    }
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (dropTarget.receive) {
      if (event.type === "drop") dropTarget.receive([...event.dataTransfer.files]);
      return;
    }
    setDragging(
      event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null),
    );
    if (event.type !== "drop") return;
    const dropped = droppedFiles(event.dataTransfer);
    // Its failure is shown when its turn comes.
    dropped.catch(() => {});
    void receive(() => dropped);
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
          const files = [...(target.files ?? [])];
          void receive(() => files);
          target.value = "";
        }}
      />
      <input
        id={folderInputId}
        type="file"
        aria-label="Add a folder"
        {...{ webkitdirectory: "" }}
        hidden
        onChange={({ target }) => {
          const files = [...(target.files ?? [])];
          void receive(() => chosenFolderFiles(files));
          target.value = "";
        }}
      />
      {dragging && <div className={styles.drop}>Drop to add data</div>}
      {question}
    </>
  );
}
