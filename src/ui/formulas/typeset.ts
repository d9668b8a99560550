import katex from "katex";
import katexCss from "katex/dist/katex.min.css?raw";
import type { Typeset } from "./syntax.ts";

/** Untrusted, so `\href`, `\includegraphics` and their like do nothing. A mistake shows in red. */
export const typeset: Typeset = (tex, displayMode) =>
  katex.renderToString(tex, {
    displayMode,
    trust: false,
    strict: false,
    throwOnError: false,
    errorColor: "var(--danger)",
    maxSize: 20,
  });

/** KaTeX's styles, with each font as WOFF2 alone. `fonts` has their addresses, by their paths. */
export function formulaCss(fonts: Record<string, string>): string {
  return katexCss.replace(/src:url\(fonts\/([\w-]+\.woff2)\)[^;}]*/g, (_, file: string) => {
    const path = Object.keys(fonts).find((it) => it.endsWith(`/${file}`))!;
    return `src:url("${fonts[path]}") format("woff2")`;
  });
}
