import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { PostgreSQL, SQLDialect } from "@codemirror/lang-sql";
import { syntaxTree } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import type { CodeEditorProps } from "./editor-props.ts";
import { drawExplanation } from "./explanation.ts";
import { explainFunction, keywords, suggestSql } from "./sql-suggestions.ts";

// PostgreSQL's own list has hundreds of words, such as `key` and `value`, that are columns here.
const { language } = SQLDialect.define({
  ...PostgreSQL.spec,
  keywords: keywords.join(" ").toLowerCase(),
  types: "bigint blob boolean decimal double integer timestamp varchar",
  identifierQuotes: '"`',
});

export function sqlSupport(props: () => CodeEditorProps): Extension {
  function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
    if (/String|Comment/.test(syntaxTree(state).resolveInner(pos, -1).name)) return null;
    const { tables = [], signatures = [] } = props();
    const { from, prompted, options } = suggestSql(state.doc.toString(), pos, tables, signatures);
    if (!prompted && !explicit) return null;
    return {
      from,
      options: options.map(({ explanation, ...option }) => ({
        ...option,
        info: explanation && (() => drawExplanation(explanation)),
      })),
    };
  }

  const hover = hoverTooltip(({ state }, position) => {
    const word = state.wordAt(position);
    const explanation =
      word && explainFunction(state.sliceDoc(word.from, word.to), props().signatures ?? []);
    if (!explanation) return null;
    return { pos: word.from, end: word.to, create: () => ({ dom: drawExplanation(explanation) }) };
  });

  return [language, language.data.of({ autocomplete: complete }), hover];
}
