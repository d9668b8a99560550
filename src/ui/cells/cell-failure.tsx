import type { ReactNode } from "react";
import { withoutFormerFunction } from "../../notebook/former-functions.ts";
import { findByName } from "../../values/columns.ts";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import { useRunState, useWorkspace } from "../workspace/context.ts";

/** Why a cell has no output, with a button for the way out if there is one. */
export function CellFailure({ id }: { id: string }): ReactNode {
  const workspace = useWorkspace();
  const step = useRunState(({ steps }) => (steps.get(id)?.failure ? steps.get(id) : undefined));
  if (!step?.failure) return null;
  const { status, failure, culprit, formerFunction } = step;
  const fallBack = (name: string): void =>
    workspace.edit(
      { label: "Function replaced", cellId: id, offersUndo: true },
      { notebook: withoutFormerFunction(workspace.state.notebook, name) },
    );
  const action = culprit ? (
    <Button onClick={() => workspace.focus(culprit)}>Go to that cell</Button>
  ) : (
    formerFunction && (
      <Button onClick={() => fallBack(formerFunction)}>
        {findByName(workspace.runner.state.signatures, formerFunction)
          ? "Use the gallery's"
          : "Use DuckDB's, if it has one"}
      </Button>
    )
  );
  return (
    <Notice tone={status === "blocked" ? "warning" : "error"} actions={action}>
      {failure.message}
    </Notice>
  );
}
