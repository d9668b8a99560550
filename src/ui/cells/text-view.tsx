import { Suspense, type ReactNode } from "react";
import type { TextCell } from "../../notebook/cells/text.ts";
import { lazyExport } from "../lazy-export.ts";
import { useWorkspace, useWorkspaceState } from "../workspace/context.ts";
import { Prose } from "./prose.tsx";
import type { CellViewProps } from "./view-props.ts";

const CodeEditor = lazyExport(() => import("../editor/code-editor.tsx"), "CodeEditor");

/** Prose, which turns into its Markdown for as long as the keyboard is sent to the cell's editor. */
export function TextView({ id, cell, onType }: CellViewProps<TextCell, null>): ReactNode {
  const workspace = useWorkspace();
  const isEditing = useWorkspaceState(
    ({ focus, selected }) => focus?.id === id && selected === id && focus.editor,
  );
  const prose = (
    <Prose
      source={cell.source.trim() === "" ? "*Empty text. Double-click to write.*" : cell.source}
    />
  );
  if (!isEditing) return <div onDoubleClick={() => workspace.focus(id, true)}>{prose}</div>;
  return (
    <div onBlur={() => document.hasFocus() && workspace.releaseFocus(id)}>
      <Suspense fallback={prose}>
        <CodeEditor
          language="markdown"
          label="Markdown"
          placeholder="Write in Markdown. Shift+Enter shows it."
          autoFocus
          value={cell.source}
          onChange={onType}
        />
      </Suspense>
    </div>
  );
}
