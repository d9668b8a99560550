import { useEffect } from "react";
import { sourceOf } from "../../notebook/drafts.ts";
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
      [["Ctrl+Z", "Cmd+Z"], "Undo"],
      [["Ctrl+Shift+Z", "Cmd+Shift+Z", "Ctrl+Y"], "Redo"],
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
      [["Z"], "Undo"],
      [["Shift+Z"], "Redo"],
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

/** A search field, or a field whose typing has not yet reached the notebook. */
function hasOwnUndo(target: EventTarget | null): boolean {
  const ofText = ":is(input, textarea):not([type=range], [type=checkbox], [data-committed])";
  return target instanceof Element && target.matches(`${ofText}, [role=dialog] *`);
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
    // The browser has a history of its own, of the typing in all fields. A menu can invoke it too.
    const onBeforeInput = (event: InputEvent): void => {
      const direction = ({ historyUndo: "undo", historyRedo: "redo" } as const)[event.inputType];
      const focused = document.activeElement;
      if (!direction || (event.target === focused && hasOwnUndo(focused))) return;
      event.preventDefault();
      if (!hasOwnUndo(focused)) workspace.travel(direction, isTyping(focused));
    };
    const controller = new AbortController();
    addEventListener("keydown", onKeyDown, controller);
    addEventListener("beforeinput", onBeforeInput, { capture: true, signal: controller.signal });
    return () => controller.abort();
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
  const { notebook, selected: id, focus } = workspace.state;
  const index = indexOfCell(notebook, id);
  const goTo = (place: number): void =>
    workspace.focus((notebook.cells[place] ?? notebook.cells[index]).id);

  if (command && key === "k") return () => open("palette");
  const travel = (): void =>
    workspace.travel(shiftKey || key === "y" ? "redo" : "undo", isTyping(target));
  if (command && !altKey && ["z", "y"].includes(key))
    return hasOwnUndo(target) ? undefined : travel;
  if (id && key === "enter" && (command || shiftKey)) {
    return () => {
      workspace.runCell(id);
      if (shiftKey) goTo(index + 1);
      else if (notebook.cells[index].cell.kind === "text") goTo(index);
    };
  }
  if (id && key === "escape" && target.closest("[data-cell]")) return () => goTo(index);
  if (command || isTyping(target)) return undefined;

  // An editor takes a moment to load, and what is typed meanwhile is meant for it.
  const source = sourceOf(notebook.cells[index]?.cell);
  const awaitsEditor =
    focus?.editor &&
    target.dataset.cell === focus.id &&
    !target.querySelector("[contenteditable=true]");
  if (id && awaitsEditor && source !== undefined) {
    const typed =
      key.length === 1
        ? source + event.key
        : { enter: `${source}\n`, backspace: source.slice(0, -1) }[key];
    return typed === undefined ? undefined : () => workspace.typeInCell(id, typed);
  }

  if (key === "?") return () => open("shortcuts");
  if (key === "z") return travel;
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
