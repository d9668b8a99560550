import type { ReactNode } from "react";
import type { FunctionCell, FunctionOutput } from "../../notebook/cells/function.ts";
import type { CellViewProps } from "../cells/view-props.ts";
import { CodeEditor } from "../editor/code-editor.tsx";

export function FunctionView(props: CellViewProps<FunctionCell, FunctionOutput>): ReactNode {
  const { cell, onDraft } = props;
  return (
    <CodeEditor
      language="ts"
      label="TypeScript"
      value={cell.source}
      onChange={(source) => onDraft({ ...cell, source })}
    />
  );
}
