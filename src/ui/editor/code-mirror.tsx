import { autocompletion, closeBrackets } from "@codemirror/autocomplete";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { Annotation, Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, lineNumbers, placeholder, tooltips } from "@codemirror/view";
import { useEffect, useEffectEvent, useLayoutEffect, useRef, type ReactNode } from "react";
import type { CodeEditorProps } from "./editor-props.ts";
import { keys } from "./keys.ts";
import { problemMark, setProblem } from "./problem.ts";
import { theme } from "./theme.ts";

const settings = new Compartment();
const support = new Compartment();
const fromProps = Annotation.define<true>();

export function CodeMirror(props: CodeEditorProps): ReactNode {
  const { language, value, label, readOnly = false, placeholder: hint, problem } = props;
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const latest = useRef(props);
  useLayoutEffect(() => void (latest.current = props));

  const create = useEffectEvent(() => {
    const view = new EditorView({
      parent: parent.current!,
      doc: value,
      // What was typed while the editor loaded is at the end.
      selection: { anchor: value.replaceAll("\r\n", "\n").length },
      extensions: [
        basics(),
        settings.of([]),
        support.of([]),
        EditorView.updateListener.of(({ transactions, state }) => {
          const edited = transactions.some(
            (step) => step.docChanged && !step.annotation(fromProps),
          );
          if (edited) latest.current.onChange?.(state.doc.toString());
        }),
      ],
    });
    if (props.autoFocus) view.focus();
    return view;
  });

  useLayoutEffect(() => {
    const view = (editor.current = create());
    return () => view.destroy();
  }, []);

  useLayoutEffect(() => {
    const effects = settings.reconfigure([
      EditorState.readOnly.of(readOnly),
      EditorView.editable.of(!readOnly),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      hint ? placeholder(hint) : [],
      language === "ts" ? lineNumbers() : [],
      language === "markdown" ? [] : [closeBrackets(), bracketMatching()],
    ]);
    editor.current!.dispatch({ effects });
  }, [language, label, readOnly, hint]);

  useLayoutEffect(() => {
    const view = editor.current!;
    const { doc } = view.state;
    if (doc.eq(view.state.toText(value))) return;
    const changes = smallestChange(doc.toString(), view.state.toText(value).toString());
    const selection = { anchor: changes.from + changes.insert.length };
    view.dispatch({
      changes,
      selection,
      scrollIntoView: view.hasFocus,
      annotations: fromProps.of(true),
    });
  }, [value]);

  useEffect(() => editor.current!.dispatch({ effects: setProblem.of(problem) }), [problem]);

  useEffect(() => {
    let wanted = true;
    supportFor(language, () => latest.current).then(
      (loaded) => wanted && editor.current!.dispatch({ effects: support.reconfigure(loaded) }),
      // Without its language, it still edits plain text.
      reportError,
    );
    return () => void (wanted = false);
  }, [language]);

  return <div ref={parent} />;
}

/** So that after an undo the cursor stands where the text changed. */
function smallestChange(old: string, next: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(old.length, next.length);
  let [start, end] = [0, 0];
  while (start < shorter && old[start] === next[start]) start++;
  while (start + end < shorter && old.at(-1 - end) === next.at(-1 - end)) end++;
  return { from: start, to: old.length - end, insert: next.slice(start, next.length - end) };
}

function basics(): Extension {
  return [
    theme,
    keys(),
    indentOnInput(),
    problemMark,
    autocompletion({ icons: false }),
    // Outside the cell, which would clip them.
    tooltips({ parent: document.body }),
    EditorView.lineWrapping,
  ];
}

async function supportFor(
  language: CodeEditorProps["language"],
  props: () => CodeEditorProps,
): Promise<Extension> {
  switch (language) {
    case "sql":
      return (await import("./sql-support.ts")).sqlSupport(props);
    case "ts":
      return (await import("./typescript/support.ts")).typescriptSupport();
    case "markdown":
      return (await import("@codemirror/lang-markdown")).markdown({ completeHTMLTags: false });
  }
}
