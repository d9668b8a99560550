import { linter, type Diagnostic } from "@codemirror/lint";
import { StateEffect, StateField, type Extension } from "@codemirror/state";
import type { CodeEditorProps } from "./editor-props.ts";

export const setProblem = StateEffect.define<CodeEditorProps["problem"]>();

/** An edit clears it, as its offsets were into the text that failed. */
const problem = StateField.define<Diagnostic[]>({
  create: () => [],
  update(shown, { effects, docChanged, newDoc }) {
    const effect = effects.find((each) => each.is(setProblem));
    if (!effect) return docChanged && shown.length > 0 ? [] : shown;
    if (!effect.value) return shown.length > 0 ? [] : shown;
    const to = Math.min(effect.value.to, newDoc.length);
    const from = Math.max(Math.min(effect.value.from, to - 1), 0);
    return [{ from, to, severity: "error", message: effect.value.message }];
  },
});

/** Underlines the place where the code failed when it ran. */
export const problemMark: Extension = [
  problem,
  linter((view) => view.state.field(problem), {
    delay: 300,
    needsRefresh: ({ startState, state }) => startState.field(problem) !== state.field(problem),
  }),
];
