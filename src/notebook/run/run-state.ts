import type { Progress } from "../../engine/engine.ts";
import type { Failure } from "../../engine/failure.ts";
import type { Signature } from "../../functions/signature.ts";
import type { TableInfo } from "../../values/rows.ts";

export interface StepState {
  /** A `blocked` step needs one that failed or was stopped. */
  status: "waiting" | "running" | "done" | "failed" | "blocked" | "stopped";
  /** The latest output. It stays while the step waits or runs again. */
  output?: unknown;
  failure?: Failure;
  progress?: Progress;
  seconds?: number;
}

/** Unchanged parts keep their identity from one state to the next. */
export interface RunState {
  /** By a cell's id, or by `dataStepId`. */
  steps: ReadonlyMap<string, StepState>;
  tables: TableInfo[];
  signatures: Signature[];
  busy: boolean;
  paused: boolean;
}
