import type { NamedFile, ReadOptions } from "../../ingest/request.ts";
import type { DataSource } from "../../notebook/notebook.ts";
import type { StepState } from "../../notebook/run/run-state.ts";
import { dataStepId } from "../../notebook/run/step.ts";
import { useRunState, useWorkspace, useWorkspaceState } from "./context.ts";
import { setReadOptions } from "./read-options.ts";
import { removeTable } from "./table-actions.ts";

export interface SourceProps {
  source: DataSource;
  files: NamedFile[] | undefined;
  state: StepState | undefined;
  onOptions: (options: ReadOptions) => void;
  onRemove: () => void;
}

/** A data source as the workspace has it now, with what can be done to it. */
export function useSource(source: DataSource): SourceProps {
  const workspace = useWorkspace();
  return {
    source,
    files: useWorkspaceState((state) => state.files.get(source.table)),
    state: useRunState((state) => state.steps.get(dataStepId(source.table))),
    onOptions: (options) => void setReadOptions(workspace, source, options),
    onRemove: () => removeTable(workspace, source.table),
  };
}
