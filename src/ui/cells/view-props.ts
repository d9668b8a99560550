import type { Failure } from "../../engine/failure.ts";

/** What the frame gives a cell's view. The frame itself shows status, progress and the failure. */
export interface CellViewProps<Settings, Output> {
  id: string;
  cell: Settings;
  /** The latest output. It stays while the cell runs again, and goes if that fails. */
  output: Output | undefined;
  failure: Failure | undefined;
  /** Keeps a change and runs what depends on it. */
  onChange: (cell: Settings) => void;
  /** Keeps typed code without running it; Shift+Enter or the Run button does that. */
  onType: (source: string) => void;
}
