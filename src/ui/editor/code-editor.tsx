import { lazy, Suspense, type ReactNode } from "react";
import type { Signature } from "../../functions/signature.ts";
import type { TableInfo } from "../../values/rows.ts";
import styles from "./code-editor.module.css";

export interface CodeEditorProps {
  language: "sql" | "ts" | "markdown";
  value: string;
  onChange?: (value: string) => void;
  /** The text box's accessible name. */
  label: string;
  readOnly?: boolean;
  autoFocus?: boolean;
  placeholder?: string;
  /** Underlined, and explained on hover. The offsets are into `value`. */
  problem?: { from: number; to: number; message: string };
  /** What SQL completes. */
  tables?: TableInfo[];
  signatures?: Signature[];
}

const CodeMirror = lazy(async () => ({
  default: (await import("./code-mirror.tsx")).CodeMirror,
}));

/**
 * Shows its text at once and becomes an editor when CodeMirror has loaded. Shift+Enter, Ctrl+Enter,
 * Cmd+Enter and Esc are left to whatever is around it.
 */
export function CodeEditor(props: CodeEditorProps): ReactNode {
  return (
    <div className={styles.editor} data-language={props.language}>
      <Suspense fallback={<pre className={styles.standIn}>{`${props.value}\n`}</pre>}>
        <CodeMirror {...props} />
      </Suspense>
    </div>
  );
}
