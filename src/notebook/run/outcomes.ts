import { defaultZone } from "../../values/time-zone.ts";
import type { PlannedStep } from "./plan.ts";
import type { StepState } from "./run-state.ts";
import type { Step } from "./step.ts";

interface Outcome {
  state: StepState;
  /** New for every run, so that the steps that need this one see that it ran. */
  serial: number;
  settings: string;
  upstream: string;
  /** The serials of the tables' makers, when this step wrote to those tables. */
  wroteTo: Map<string, number | undefined>;
  /** The step must run again: by request, as a change cut it short, or to restore a lost table. */
  again?: "requested" | "cut" | "restore";
}

/** How each step last ended and on what inputs, and so whether it must run again. */
export class Outcomes {
  readonly #byStep = new Map<string, Outcome>();
  #lastSerial = 0;
  /** The notebook's settings that every cell runs with. */
  settings = { partitions: 0, zone: defaultZone };

  stateOf(id: string): StepState | undefined {
    return this.#byStep.get(id)?.state;
  }

  /** All that a step's output depends on, besides its own settings. */
  upstreamOf(step: PlannedStep): string {
    // The members of a cycle would otherwise outdate each other for ever.
    if (step.problem) return JSON.stringify(step.problem);
    const serials = step.needs.map(({ id }) => this.#byStep.get(id)?.serial);
    // A blocked step's message says where a cell stands, which may change.
    const blockage = this.obstacleTo(step)?.failure;
    return JSON.stringify([step.isData || this.settings, serials, blockage]);
  }

  isStale(step: PlannedStep): boolean {
    return !this.#isCurrent(step) || this.#byStep.get(step.id)?.again !== undefined;
  }

  /** How the step ends without running, if it cannot run. */
  obstacleTo(step: PlannedStep): StepState | undefined {
    if (step.problem) {
      const { message, ...details } = step.problem;
      return { status: "failed", failure: { message }, ...details };
    }
    const need = step.needs.find(({ id }) => this.stateOf(id)?.status !== "done");
    if (!need) return undefined;
    const why =
      this.stateOf(need.id)?.status === "stopped"
        ? "was stopped. Run this cell to try again."
        : need.isData
          ? "is not loaded. The notice above the cells says why."
          : "has no result. Mend that first.";
    return {
      status: "blocked",
      failure: {
        message: `This cell needs ${step.callees.get(need.id) ?? need.label}, which ${why}`,
      },
      ...(!need.isData && { culprit: need.id }),
    };
  }

  /** The last output, if nothing but the step's own settings has changed since. */
  reusableOutput(step: PlannedStep): unknown {
    const last = this.#byStep.get(step.id);
    return last && (last.again ?? "cut") === "cut" && last.upstream === this.upstreamOf(step)
      ? last.state.output
      : undefined;
  }

  /** `upstream` is as it was when the step began. */
  record(step: PlannedStep, state: StepState, upstream = this.upstreamOf(step)): void {
    const last = this.#byStep.get(step.id);
    // A restored table is no news. Otherwise a query that crashed DuckDB would be tried for ever.
    const restored = last?.again === "restore" && state.status === "done" && this.#isCurrent(step);
    const serial = restored ? last.serial : ++this.#lastSerial;
    const wroteTo = last?.wroteTo ?? new Map();
    this.#byStep.set(step.id, { state, serial, settings: step.settings, upstream, wroteTo });
  }

  noteWrites(step: PlannedStep): void {
    const outcome = this.#byStep.get(step.id);
    for (const { id } of step.writesTo) outcome?.wroteTo.set(id, this.#byStep.get(id)?.serial);
  }

  /** Asks for the tables that still hold this step's writes to be made anew. Says if there are any. */
  revertWrites(id: string): boolean {
    const wroteTo = this.#byStep.get(id)?.wroteTo ?? new Map<string, number>();
    const makers = [...wroteTo].filter(
      ([maker, serial]) => this.#byStep.get(maker)?.serial === serial,
    );
    wroteTo.clear();
    for (const [maker] of makers) this.request(maker);
    return makers.length > 0;
  }

  request(id: string): void {
    const outcome = this.#byStep.get(id);
    if (outcome) outcome.again = "requested";
  }

  /** A change overtook the step's run. Its old output stays, and is as reusable as it was. */
  cutShort(step: PlannedStep, upstream: string): void {
    const last = this.#byStep.get(step.id);
    const reusable = last?.upstream === upstream && (last.again ?? "cut") === "cut";
    this.record(step, { status: "stopped", output: last?.state.output }, upstream);
    this.#byStep.get(step.id)!.again = reusable ? "cut" : "requested";
  }

  /** The engine lost what the step made, its writes to others' tables included. */
  restore(id: string): void {
    const outcome = this.#byStep.get(id);
    outcome?.wroteTo.clear();
    if (outcome?.state.status === "done") outcome.again ??= "restore";
  }

  forgetIfChanged({ id, settings }: Step): void {
    if (this.#byStep.get(id)?.settings !== settings) this.#byStep.delete(id);
  }

  keepOnly(steps: PlannedStep[]): void {
    const kept = new Set(steps.map(({ id }) => id));
    for (const id of this.#byStep.keys()) {
      if (kept.has(id)) continue;
      this.revertWrites(id);
      this.#byStep.delete(id);
    }
  }

  #isCurrent(step: PlannedStep): boolean {
    const last = this.#byStep.get(step.id);
    return last?.settings === step.settings && last.upstream === this.upstreamOf(step);
  }
}
