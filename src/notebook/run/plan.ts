import { withObjectLinks } from "./object-links.ts";
import type { Step } from "./step.ts";

export interface PlannedStep extends Step {
  /** Steps whose work it uses. */
  needs: Step[];
  /** Steps whose tables it writes to. */
  writesTo: Step[];
  /** Why it cannot run at all. */
  problem?: string;
}

export interface Plan {
  /** Each after the steps that it needs, unless it is part of a cycle. */
  steps: PlannedStep[];
  /** The step that makes each table. */
  makers: Map<string, Step>;
}

/**
 * Ties steps together by the names that they make and use; their place in the notebook matters only
 * between cells that write to the same table. `exports` gives the functions of each step that has any.
 */
export function planSteps(given: Step[], exports: ReadonlyMap<string, string[]>): Plan {
  const steps = withObjectLinks(given);
  const makers = new Map<string, Step>();
  const definers = new Map<string, Step>();
  const problems = new Map<Step, string>();
  for (const step of steps) {
    const { result, creates, macros } = step.links;
    for (const name of result === undefined ? creates : [result, ...creates]) {
      const rival = makers.get(name) ?? step;
      makers.set(name, rival);
      if (rival === step) continue;
      const place = rival.isData ? "a loaded file" : "a cell above";
      problems.set(step, `The name ${name} is already used by ${place}. Choose another name.`);
    }
    for (const name of [...macros, ...(exports.get(step.id) ?? [])]) definers.set(name, step);
  }

  const planned = new Map<Step, PlannedStep>();
  for (const [position, step] of steps.entries()) {
    const { reads, creates, changes, calls } = step.links;
    const foreign = (names: string[]): string[] => names.filter((name) => !creates.includes(name));
    // A reader sees a table as all cells leave it. Writers take their turns from top to bottom.
    const writers = (name: string): Step[] =>
      (changes.includes(name) ? steps.slice(0, position) : steps).filter((other) =>
        other.links.changes.includes(name),
      );
    const tableNeeds = foreign([...reads, ...changes]).flatMap((name) => [
      makers.get(name),
      ...writers(name),
    ]);
    const functionNeeds = calls.map((name) => definers.get(name)).filter((other) => other !== step);
    planned.set(step, {
      ...step,
      needs: distinct([...tableNeeds, ...functionNeeds]),
      writesTo: distinct(foreign(changes).map((name) => makers.get(name))),
      problem: problems.get(step),
    });
  }

  // What a module exports is known only once it has run, so modules go before other cells.
  const urgent = steps.filter((step) => step.isData || step.module !== undefined);
  return { steps: inOrder([...urgent, ...steps], planned), makers };
}

function distinct(steps: (Step | undefined)[]): Step[] {
  return [...new Set(steps)].filter((step) => step !== undefined);
}

/** Depth first, marking the members of every cycle that it meets. */
function inOrder(steps: Step[], planned: Map<Step, PlannedStep>): PlannedStep[] {
  const ordered = new Set<PlannedStep>();
  const path: PlannedStep[] = [];
  const visit = (step: Step): void => {
    const current = planned.get(step);
    if (!current || ordered.has(current)) return;
    if (path.includes(current)) return markCycle(path.slice(path.indexOf(current)));
    path.push(current);
    current.needs.forEach(visit);
    path.pop();
    ordered.add(current);
  };
  steps.forEach(visit);
  return [...ordered];
}

function markCycle(cycle: PlannedStep[]): void {
  for (const [index, step] of cycle.entries()) {
    const round = [...cycle.slice(index), ...cycle.slice(0, index + 1)].map(({ label }) => label);
    step.problem ??=
      cycle.length === 1
        ? `This cell reads its own result, ${step.label}, which is a cycle. Rename the cell, or read another table.`
        : `These cells depend on each other in a cycle: ${round.join(" → ")}. Change one of them to read another table.`;
  }
}
