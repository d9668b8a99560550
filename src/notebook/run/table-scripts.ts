import type { TableScript } from "../cell-kind.ts";
import type { RunState } from "./run-state.ts";
import type { Step } from "./step.ts";

/** The SQL of the steps that have run and made a table. */
export function scriptsOf(steps: Step[], states: RunState["steps"]): TableScript[] {
  return steps.flatMap(({ id, links: { result }, sqlOf }) => {
    const { status, output } = states.get(id) ?? {};
    const sql = status === "done" ? sqlOf?.(output) : undefined;
    return result && sql ? { result, sql } : [];
  });
}
