import { useEffect } from "react";
import { indexOfCell } from "../../notebook/edits.ts";
import { addCell } from "../cells/add-cell.ts";
import { useWorkspace } from "../workspace/context.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { DialogName } from "./commands.ts";

export const shortcuts: { when: string; keys: [keys: string[], action: string][] }[] = [
  {
    when: "Anywhere",
    keys: [
      [["Shift+Enter"], "Run the cell and go to the next"],
      [["Ctrl+Enter", "Cmd+Enter"], "Run the cell"],
      [["Ctrl+K", "Cmd+K"], "Open the command palette"],
      [["Esc"], "Leave the editor"],
    ],
  },
  {
    when: "Outside the editor",
    keys: [
      [["Enter"], "Edit the cell"],
      [["↑", "K"], "Go to the cell above"],
      [["↓", "J"], "Go to the cell below"],
      [["A"], "Add a SQL cell above"],
      [["B"], "Add a SQL cell below"],
      [["Alt+↑", "Alt+↓"], "Move the cell"],
      [["D D"], "Delete the cell"],
      [["Z"], "Undo a delete or a move"],
      [["?"], "Show this list"],
    ],
  },
];

const doublePressMilliseconds = 800;

export function isTyping(target: EventTarget | null): boolean {
  return (
    target instanceof Element &&
    target.closest("input, textarea, select, [contenteditable=true]") !== null
  );
}

export function useShortcuts(open: (dialog: DialogName) => void): void {
  const workspace = useWorkspace();
  useEffect(() => {
    let previous: KeyboardEvent | undefined;
    const onKeyDown = (event: KeyboardEvent): void => {
      const doubled =
        previous?.key === event.key &&
        event.timeStamp - previous.timeStamp < doublePressMilliseconds;
      previous = doubled ? undefined : event;
      const action = actionFor(event, doubled && !event.repeat, workspace, open);
      if (!action) return;
      event.preventDefault();
      action();
    };
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, [workspace, open]);
}

function actionFor(
  event: KeyboardEvent,
  doubled: boolean,
  workspace: Workspace,
  open: (dialog: DialogName) => void,
): (() => void) | undefined {
  const { target, shiftKey, altKey } = event;
  if (!(target instanceof HTMLElement) || target.closest("[role=dialog], [role=menu]"))
    return undefined;
  if (event.defaultPrevented || event.isComposing) return undefined;
  const key = event.key.toLowerCase();
  const command = event.ctrlKey || event.metaKey;
  const { notebook, selected: id } = workspace.state;
  const index = indexOfCell(notebook, id);
  const goTo = (place: number): void =>
    workspace.focus((notebook.cells[place] ?? notebook.cells[index]).id);

  if (command && key === "k") return () => open("palette");
  if (id && key === "enter" && (command || shiftKey)) {
    return () => {
      workspace.runCell(id);
      if (shiftKey) goTo(index + 1);
      else if (notebook.cells[index].cell.kind === "text") goTo(index);
    };
  }
  if (id && key === "escape" && target.closest("[data-cell]")) return () => goTo(index);
  if (command || isTyping(target)) return undefined;

  if (key === "?") return () => open("shortcuts");
  if (key === "z") return () => workspace.undo();
  if (key === "a") return () => void addCell(workspace, "sql", Math.max(index, 0));
  if (key === "b") return () => void addCell(workspace, "sql", index + 1 || notebook.cells.length);
  if (!id) return undefined;
  if (key === "d" && doubled) return () => workspace.deleteCell(id);

  // Arrows and Enter belong to whatever control has the keyboard, unless the cell itself has it.
  if (target.dataset.cell === undefined) return undefined;
  if (key === "enter") return () => workspace.focus(id, true);
  const by =
    key === "arrowup" || key === "k" ? -1 : key === "arrowdown" || key === "j" ? 1 : undefined;
  return by && (() => (altKey ? workspace.moveCell(id, by) : goTo(index + by)));
}
