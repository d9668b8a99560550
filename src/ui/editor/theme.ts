import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.link, tags.url], color: "var(--accent)" },
  { tag: [tags.string, tags.regexp, tags.monospace], color: "var(--success)" },
  { tag: [tags.number, tags.bool, tags.null, tags.typeName], color: "var(--warning)" },
  { tag: [tags.comment, tags.processingInstruction], color: "var(--muted)" },
  { tag: [tags.heading, tags.strong], fontWeight: "650" },
  { tag: tags.emphasis, fontStyle: "italic" },
]);

const tint = (colour: string, percent: number): string =>
  `color-mix(in srgb, var(${colour}) ${percent}%, transparent)`;

const look = EditorView.theme({
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { font: "inherit" },
  ".cm-content": { padding: "8px 0", caretColor: "var(--text)" },
  ".cm-line": { padding: "0 10px" },
  ".cm-placeholder": { color: "var(--muted)" },
  ".cm-gutters": { border: "none", background: "none", color: "var(--muted)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "var(--gutter)", fontSize: "11px" },
  "&.cm-focused .cm-matchingBracket": { background: tint("--accent", 20) },
  "&.cm-focused .cm-nonmatchingBracket": { background: tint("--danger", 20) },
  ".cm-snippetField": { background: tint("--accent", 12) },

  ".cm-tooltip": {
    border: "1px solid var(--line-strong)",
    borderRadius: "var(--radius)",
    background: "var(--surface)",
    boxShadow: "var(--shadow)",
    color: "var(--text)",
    font: "12px / 1.5 var(--sans)",
  },
  ".cm-tooltip-hover": { maxWidth: "min(560px, 90vw)", maxHeight: "340px", overflow: "auto" },
  ".cm-tooltip-section:not(:first-child)": { borderTop: "1px solid var(--line)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": {
    maxHeight: "226px",
    padding: "3px",
    fontFamily: "var(--mono)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 8px", borderRadius: "4px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--accent-soft)",
    color: "var(--text)",
  },
  ".cm-completionMatchedText": { color: "var(--accent)", fontWeight: 650, textDecoration: "none" },
  ".cm-completionDetail": { marginLeft: "1.2em", color: "var(--muted)", fontStyle: "normal" },
  ".cm-tooltip.cm-completionInfo": { maxHeight: "300px", padding: 0, overflow: "auto" },

  ".cm-explanation": { display: "grid", gap: "6px", padding: "8px 10px", whiteSpace: "normal" },

  ".cm-diagnostic": { padding: "6px 10px" },
  ".cm-diagnostic-error": { borderLeft: "3px solid var(--danger)" },
  ".cm-lintRange-error": {
    background: tint("--danger", 10),
    textDecoration: "underline wavy var(--danger)",
    textDecorationSkipInk: "none",
    textUnderlineOffset: "3px",
  },
});

export const theme: Extension = [look, syntaxHighlighting(colours)];
