import type { Progress } from "../../engine/engine.ts";
import type { Outcomes } from "./outcomes.ts";
import type { Plan } from "./plan.ts";
import type { RunState, StepState } from "./run-state.ts";
import type { Step } from "./step.ts";

/**
 * What to show for each step: how it ended, unless it or a step that it needs is still to run.
 * A state that equals the one in `shown` is that very object, so that its cell is not drawn again.
 */
export function shownStates(
  plan: Plan,
  outcomes: Outcomes,
  running: { step: Step; progress?: Progress } | undefined,
  shown: RunState["steps"],
): RunState["steps"] {
  const states = new Map<string, StepState>();
  const isPending = ({ id }: Step): boolean =>
    ["waiting", "running"].includes(states.get(id)?.status ?? "");

  for (const step of plan.steps) {
    const last = outcomes.stateOf(step.id);
    const run = running?.step.id === step.id ? running : undefined;
    if (last && !run && !outcomes.isStale(step) && !step.needs.some(isPending)) {
      states.set(step.id, last);
      continue;
    }
    const status = run ? "running" : "waiting";
    const [output, progress] = [last?.output, run?.progress];
    const before = shown.get(step.id);
    const same =
      before?.status === status && before.output === output && before.progress === progress;
    states.set(step.id, same ? before : { status, output, progress });
  }
  return states;
}
