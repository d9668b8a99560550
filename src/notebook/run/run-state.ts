import type { Progress } from "../../engine/engine.ts";
import type { Failure } from "../../engine/failure.ts";
import type { Signature } from "../../functions/signature.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { Step } from "./step.ts";

export interface StepState {
  /** A `blocked` step needs one that failed or was stopped. */
  status: "waiting" | "running" | "done" | "failed" | "blocked" | "stopped";
  /** The latest output. It stays while the step waits or runs again. */
  output?: unknown;
  failure?: Failure;
  /** The cell to look at, if the failure is not this one's alone. */
  culprit?: string;
  /** The name of a function that it calls, which was the user's own and is gone. */
  formerFunction?: string;
  progress?: Progress;
  seconds?: number;
}

/** Unchanged parts keep their identity from one state to the next. */
export interface RunState {
  /** By a cell's id, or by `dataStepId`. */
  steps: ReadonlyMap<string, StepState>;
  tables: TableInfo[];
  signatures: Signature[];
  /** The step that defines each of the notebook's functions and macros, by lower-case name. */
  owners: ReadonlyMap<string, Step>;
  busy: boolean;
  paused: boolean;
}
