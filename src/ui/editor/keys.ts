import { acceptCompletion, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, historyKeymap, indentLess, indentMore } from "@codemirror/commands";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

/** The notebook runs a cell with Shift+Enter and Mod+Enter, and leaves the editor with Escape. */
const editing = defaultKeymap
  .filter(({ key }) => key !== "Mod-Enter" && key !== "Escape")
  .map((binding) => (binding.key === "Enter" ? { ...binding, shift: undefined } : binding));

/** Tab indents once the user has typed or clicked here. Someone tabbing by is not trapped. */
export function keys(): Extension {
  let engaged = false;
  return [
    EditorView.updateListener.of(({ transactions }) => {
      engaged ||= transactions.some((step) => step.docChanged && step.isUserEvent("input"));
    }),
    EditorView.domEventObservers({
      mousedown: () => void (engaged = true),
      blur: () => void (engaged = false),
    }),
    keymap.of([
      ...closeBracketsKeymap,
      ...editing,
      ...historyKeymap,
      {
        key: "Tab",
        run: (view) => acceptCompletion(view) || (engaged && indentMore(view)),
        shift: (view) => engaged && indentLess(view),
      },
    ]),
  ];
}
