import type { Defined } from "./definitions.ts";
import { withObjectLinks } from "./object-links.ts";
import type { StepState } from "./run-state.ts";
import type { Step } from "./step.ts";

export interface PlannedStep extends Step {
  /** Steps whose work it uses. */
  needs: Step[];
  /** Steps whose tables it writes to. */
  writesTo: Step[];
  /** How messages speak of the needs whose functions it calls, by their ids. */
  callees: Map<string, string>;
  /** Why it cannot run at all. */
  problem?: Problem;
}

type Problem = { message: string } & Pick<StepState, "culprit" | "formerFunction">;

export interface Plan {
  /** Each after the steps that it needs, unless it is part of a cycle. */
  steps: PlannedStep[];
  /** The step that makes each table. */
  makers: Map<string, Step>;
  /** The step that defines each function and macro. */
  owners: Map<string, Step>;
}

/**
 * Ties steps together by the names that they make and use; their place in the notebook matters only
 * between cells that write to the same table. `formerNames` are as in the notebook's header.
 */
export function planSteps(
  given: Step[],
  definedBy: (step: Step) => Defined,
  formerNames: string[] = [],
): Plan {
  const steps = withObjectLinks(given);
  const makers = new Map<string, Step>();
  const problems = new Map<Step, Problem>();
  const cells = steps.filter(({ isData }) => !isData);
  const placeOf = (step: Step): string => `cell ${cells.indexOf(step) + 1}`;
  const [exporters, macroMakers] = [new Map<string, Step>(), new Map<string, Step>()];
  for (const step of steps) {
    const { result, creates } = step.links;
    for (const name of result === undefined ? creates : [result, ...creates]) {
      const rival = makers.get(name) ?? step;
      makers.set(name, rival);
      if (rival === step) continue;
      const place = rival.isData ? "a loaded file" : "a cell above";
      const message = `The name ${name} is already used by ${place}. Choose another name.`;
      problems.set(step, { message });
    }
    const { functions, macros } = definedBy(step);
    for (const name of macros) macroMakers.set(name, step);
    for (const name of functions) {
      const rival = exporters.get(name) ?? step;
      exporters.set(name, rival);
      if (rival === step) continue;
      const message = `${asWritten(name, rival)} is already exported by ${placeOf(rival)}, above. Give this one another name.`;
      problems.set(step, { message, culprit: rival.id });
    }
  }
  const owners = new Map([...macroMakers, ...exporters]);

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
    const functionNeeds = calls.map((name) => owners.get(name)).filter((other) => other !== step);
    const callees = calls.flatMap((name): [string, string][] => {
      const owner = owners.get(name);
      return owner?.module ? [[owner.id, `${asWritten(name, owner)} from ${placeOf(owner)}`]] : [];
    });
    const lost = calls.find((name) => formerNames.includes(name) && !owners.has(name));
    planned.set(step, {
      ...step,
      needs: distinct([...tableNeeds, ...functionNeeds]),
      writesTo: distinct(foreign(changes).map((name) => makers.get(name))),
      callees: new Map(callees),
      problem:
        problems.get(step) ??
        (lost && step.module === undefined ? lostFunction(lost, step) : undefined),
    });
  }

  // What a module exports is known only once it has run, so modules go before other cells.
  const urgent = steps.filter((step) => step.isData || step.module !== undefined);
  return { steps: inOrder([...urgent, ...steps], planned), makers, owners };
}

/** A lower-case name, spelt as in the step. */
function asWritten(name: string, { settings }: Step): string {
  const words = settings.match(/[\p{ID_Continue}$]+/gu) ?? [];
  return words.find((word) => word.toLowerCase() === name) ?? name;
}

function lostFunction(name: string, caller: Step): Problem {
  return {
    message: `${asWritten(name, caller)} was your own function, and no cell defines it now. Call it by its new name, or define it again.`,
    formerFunction: name,
  };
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
    const message =
      cycle.length === 1
        ? `This cell reads its own result, ${step.label}, which is a cycle. Rename the cell, or read another table.`
        : `These cells depend on each other in a cycle: ${round.join(" → ")}. Change one of them to read another table.`;
    step.problem ??= { message };
  }
}
