import type { MarkdownIt } from "markdown-it";

/** TeX as HTML. */
export type Typeset = (tex: string, isDisplayed: boolean) => string;

/**
 * As in Pandoc, no space may stand just inside the dollars, and no digit after them, so prices stay
 * text. Nor may a word touch them (but for `$n$th`), so `$HOME/$USER` and `US$5` do too.
 */
const inLine = /\$(?![\s$])((?:\\[^]|[^$`\\])+?)(?<!\s)\$(?=th\b|[^\w$]|$)/y;
const displayed = /\$\$(?!\$)((?:\\[^]|[^$`\\])+?)\$\$(?![\w$])/y;
/** The middle of "$5 here and 4$ there", or of "from $$ to $$". */
const proseBetween = /^\d[^\\]*\s[a-z]{2,}\s|^[\s,]+[a-z]{2,}[a-z\s,]*$/i;

/** Reads `$…$` and `$$…$$` as tokens of the type `formula`. */
export function formulaSyntax(markdown: MarkdownIt): void {
  markdown.inline.ruler.after("escape", "formula", (state, silent) => {
    const { src, pos, posMax } = state;
    if (src[pos] !== "$" || /[\w$]/.test(src[pos - 1] ?? "")) return false;
    const pattern = src[pos + 1] === "$" ? displayed : inLine;
    pattern.lastIndex = pos;
    const [whole, tex] = pattern.exec(src.slice(0, posMax)) ?? [];
    if (!whole || tex.trim() === "" || proseBetween.test(tex)) return false;
    if (!silent)
      Object.assign(state.push("formula", "", 0), {
        content: tex,
        markup: pattern === inLine ? "$" : "$$",
      });
    state.pos += whole.length;
    return true;
  });

  // Between two lines of `$$`, a line may start with `+` or `-` without being a list.
  markdown.block.ruler.before(
    "fence",
    "formula",
    (state, start, end, silent) => {
      const lineAt = (line: number): string =>
        state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]).trim();
      if (lineAt(start) !== "$$") return false;
      let last = start + 1;
      while (last < end && !["$$", ""].includes(lineAt(last))) last++;
      if (last === end || last === start + 1 || lineAt(last) === "") return false;
      if (silent) return true;
      const content = state.getLines(start + 1, last, state.blkIndent, false);
      Object.assign(state.push("formula", "", 0), { content, markup: "$$" });
      state.line = last + 1;
      return true;
    },
    { alt: ["paragraph"] },
  );

  markdown.renderer.rules.formula = (tokens, index, _options, env) => {
    const { content, markup } = tokens[index];
    const { typeset } = env as { typeset?: Typeset };
    return (
      typeset?.(content, markup === "$$") ?? markdown.utils.escapeHtml(markup + content + markup)
    );
  };
}
