import { Suspense, type ReactNode } from "react";
import { lazyExport } from "../lazy-export.ts";
import styles from "./code-editor.module.css";
import type { CodeEditorProps } from "./editor-props.ts";

const CodeMirror = lazyExport(() => import("./code-mirror.tsx"), "CodeMirror");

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
