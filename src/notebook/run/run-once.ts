import type { Engine, TaskOptions } from "../../engine/engine.ts";
import type { Notebook } from "../notebook.ts";
import type { RunState } from "./run-state.ts";
import { Runner } from "./runner.ts";
import type { DataFiles } from "./step.ts";

/** Loads a notebook's data and runs every cell. Failures are in the state, each on its own step. */
export async function runOnce(
  engine: Engine,
  notebook: Notebook,
  files: DataFiles,
  { signal, onProgress }: TaskOptions = {},
): Promise<RunState> {
  const runner = new Runner(engine);
  signal?.addEventListener("abort", () => runner.stop());
  runner.subscribe(() => {
    for (const { progress } of runner.state.steps.values()) if (progress) onProgress?.(progress);
  });
  runner.update(notebook, files);
  const state = await runner.settled();
  signal?.throwIfAborted();
  return state;
}
