import { useEffect, useMemo, useState, type MouseEvent, type ReactNode } from "react";
import type { Typeset } from "../formulas/syntax.ts";
import { hasFormulas, type MarkdownOptions, renderMarkdown } from "../markdown.ts";
import styles from "./prose.module.css";

/** Once it has loaded, later prose never shows its formulas as TeX first. */
let loadedTypeset: Typeset | undefined;

export function Prose(props: MarkdownOptions & { source: string }): ReactNode {
  const { source, resolveLink } = props;
  const [loaded, setLoaded] = useState(() => loadedTypeset);
  const typeset = props.typeset ?? loaded;
  useEffect(() => {
    if (typeset || !hasFormulas(source)) return;
    import("../formulas/on-page.ts").then((formulas) => {
      loadedTypeset = formulas.typeset;
      setLoaded(() => formulas.typeset);
    }, reportError);
  }, [source, typeset]);
  const html = useMemo(
    () => ({ __html: renderMarkdown(source, { typeset, resolveLink }) }),
    [source, typeset, resolveLink],
  );
  return (
    <div
      className={styles.prose}
      lang={languageOf(source)}
      onClick={scrollToHeading}
      dangerouslySetInnerHTML={html}
    />
  );
}

/** Japanese draws some Han characters differently, and the browser picks its font by the language. */
function languageOf(text: string): string | undefined {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const [kana, han] = [count(/[\p{sc=Hiragana}\p{sc=Katakana}]/gu), count(/\p{sc=Han}/gu)];
  if (kana + han <= count(/[a-z]+/gi)) return undefined;
  return kana > 0 ? "ja" : "zh";
}

/** The page's fragment names the open notebook, so a link to a heading must leave it alone. */
function scrollToHeading(event: MouseEvent): void {
  const href = (event.target as Element).closest("a[href^='#heading-']")?.getAttribute("href");
  if (!href) return;
  event.preventDefault();
  const within = event.currentTarget.closest("[role=dialog]") ?? document;
  within.querySelector(`#${CSS.escape(href.slice(1))}`)?.scrollIntoView({ block: "center" });
}
