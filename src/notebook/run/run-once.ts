import type { Engine } from "../../engine/engine.ts";
import type { Notebook } from "../notebook.ts";
import type { RunState } from "./run-state.ts";
import { Runner } from "./runner.ts";
import type { DataFiles } from "./step.ts";

/** Loads a notebook's data and runs every cell. Failures are in the state, each on its own step. */
export function runOnce(engine: Engine, notebook: Notebook, files: DataFiles): Promise<RunState> {
  const runner = new Runner(engine);
  runner.update(notebook, files);
  return runner.settled();
}
