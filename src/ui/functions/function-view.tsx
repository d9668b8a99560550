import type { ReactNode } from "react";
import type { FunctionCell, FunctionOutput } from "../../notebook/cells/function.ts";
import type { CellViewProps } from "../cells/view-props.ts";
import { Notice } from "../controls/notice.tsx";
import { CodeEditor } from "../editor/code-editor.tsx";
import styles from "./functions.module.css";
import { LawCheck } from "./law-check.tsx";
import { useModuleProblem } from "./use-module-problem.ts";

export function FunctionView(props: CellViewProps<FunctionCell, FunctionOutput>): ReactNode {
  const { id, cell, output, onType } = props;
  return (
    <>
      <CodeEditor
        language="ts"
        label="TypeScript"
        value={cell.source}
        problem={useModuleProblem(id, cell.source)}
        onChange={onType}
      />
      {output?.signatures.length === 0 && (
        <Notice tone="info">
          Nothing is exported yet. SQL can call whatever you write as <code>export const</code>.
        </Notice>
      )}
      {output?.signatures.map((signature) =>
        signature.form === "udf" ? (
          <div key={signature.name} className={styles.summary}>
            <code>{signature.name}</code>
            <span className="muted">A scalar function: one result for each row.</span>
          </div>
        ) : (
          <LawCheck key={signature.name} cellId={id} signature={signature} />
        ),
      )}
    </>
  );
}
