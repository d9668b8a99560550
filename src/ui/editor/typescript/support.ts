import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { typescriptLanguage } from "@codemirror/lang-javascript";
import { linter, type Diagnostic } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { hoverTooltip, type EditorView, type Tooltip } from "@codemirror/view";
import { wrap, type Remote } from "comlink";
import { drawExplanation } from "../explanation.ts";
import type { TypeScriptService } from "./service.ts";

let service: Remote<TypeScriptService> | undefined;
let failure: Promise<undefined> | undefined;
let loaded = false;

/** The compiler is megabytes, so the first question starts it. If it cannot load, nothing is said. */
function ask<Answer>(
  question: (service: Remote<TypeScriptService>) => Promise<Answer>,
): Promise<Answer | undefined> {
  if (!service) {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    service = wrap(worker);
    failure = new Promise((resolve) => worker.addEventListener("error", () => resolve(undefined)));
  }
  return Promise.race([question(service), failure]);
}

export function typescriptSupport(): Extension {
  let visited = false;
  return [
    typescriptLanguage,
    typescriptLanguage.data.of({ autocomplete: complete }),
    hoverTooltip(explain, { hideOnChange: true }),
    linter(
      (view) => {
        visited ||= view.hasFocus;
        return visited ? findErrors(view) : [];
      },
      {
        needsRefresh: ({ focusChanged }) => focusChanged && !visited,
      },
    ),
  ];
}

async function findErrors(view: EditorView): Promise<Diagnostic[]> {
  if (view.state.readOnly) return [];
  const source = view.state.doc.toString();
  if (!loaded) view.scrollDOM.dataset.waiting = "Loading TypeScript…";
  const errors = (await ask((service) => service.errors(source))) ?? [];
  loaded = true;
  delete view.scrollDOM.dataset.waiting;
  return errors.map((error) => ({ ...error, severity: "error" }));
}

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const { pos, explicit, state } = context;
  const word = context.matchBefore(/[\w$]+/);
  if (!explicit && !context.matchBefore(/[a-z_$][\w$]*|(?<!\b\d+)\./i)) return null;
  const source = state.doc.toString();
  const suggestions = (await ask((service) => service.suggest(source, pos))) ?? [];
  return {
    from: word?.from ?? pos,
    validFor: /^[\w$]*$/,
    options: suggestions.map(({ label, rank }) => ({
      label,
      boost: -rank,
      async info() {
        const details = await ask((service) => service.explainSuggestion(source, pos, label));
        return details ? drawExplanation(details) : null;
      },
    })),
  };
}

async function explain(view: EditorView, position: number): Promise<Tooltip | null> {
  const source = view.state.doc.toString();
  const found = await ask((service) => service.explain(source, position));
  if (!found) return null;
  return { pos: found.from, end: found.to, create: () => ({ dom: drawExplanation(found) }) };
}
