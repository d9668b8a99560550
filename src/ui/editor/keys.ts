import {
  acceptCompletion,
  closeBracketsKeymap,
  closeCompletion,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { defaultKeymap, indentLess, indentMore } from "@codemirror/commands";
import { Prec, type Extension } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

/** The notebook runs a cell with Shift+Enter and Mod+Enter, leaves the editor with Escape, and has the history. */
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
    Prec.highest(keymap.of([{ key: "Enter", run: dropTypedCompletion }])),
    keymap.of([
      ...closeBracketsKeymap,
      ...editing,
      {
        key: "Tab",
        run: (view) => acceptCompletion(view) || (engaged && indentMore(view)),
        shift: (view) => engaged && indentLess(view),
      },
    ]),
  ];
}

/** After a word that was typed in full, Enter means a new line. */
function dropTypedCompletion(view: EditorView): false {
  const { state } = view;
  const word = state.wordAt(state.selection.main.head);
  const typed = word && state.sliceDoc(word.from, word.to).toLowerCase();
  if (selectedCompletion(state)?.label.toLowerCase() === typed) closeCompletion(view);
  return false;
}
