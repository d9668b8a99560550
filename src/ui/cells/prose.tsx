import { useMemo, type MouseEvent, type ReactNode } from "react";
import { renderMarkdown } from "../markdown.ts";
import styles from "./prose.module.css";

export function Prose({ source }: { source: string }): ReactNode {
  const html = useMemo(() => ({ __html: renderMarkdown(source) }), [source]);
  return <div className={styles.prose} onClick={scrollToHeading} dangerouslySetInnerHTML={html} />;
}

/** The page's fragment names the open notebook, so a link to a heading must leave it alone. */
function scrollToHeading(event: MouseEvent): void {
  const href = (event.target as Element).closest("a[href^='#heading-']")?.getAttribute("href");
  if (!href) return;
  event.preventDefault();
  document.getElementById(href.slice(1))?.scrollIntoView({ block: "center" });
}
