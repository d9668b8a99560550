import { useMemo } from "react";
import type { CodeEditorProps } from "../editor/editor-props.ts";
import { useRunState, useWorkspaceState } from "../workspace/context.ts";

/** The line of a cell's TypeScript that failed, when it was defined or when any cell called it. */
export function useModuleProblem(id: string, source: string): CodeEditorProps["problem"] {
  const failure = useRunState(
    ({ steps }) => [...steps.values()].find((step) => step.failure?.source?.module === id)?.failure,
  );
  // The failure's place is in the text that ran, not in what has been typed since.
  const edited = useWorkspaceState((state) => state.drafts.has(id));
  return useMemo(() => {
    if (!failure?.source || edited) return undefined;
    const lines = source.split("\n").slice(0, failure.source.line);
    const to = lines.join("\n").length;
    return { from: to - (lines.at(-1) ?? "").trimStart().length, to, message: failure.message };
  }, [failure, edited, source]);
}
