import { useMemo, type ReactNode } from "react";
import { renderMarkdown } from "../markdown.ts";
import styles from "./prose.module.css";

export function Prose({ source }: { source: string }): ReactNode {
  const html = useMemo(() => ({ __html: renderMarkdown(source) }), [source]);
  return <div className={styles.prose} dangerouslySetInnerHTML={html} />;
}
