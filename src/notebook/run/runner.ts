import type { Engine, Progress } from "../../engine/engine.ts";
import { type Failure, toFailure } from "../../engine/failure.ts";
import { withZone } from "../../values/column-zone.ts";
import { Observable } from "../../values/observable.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { Notebook } from "../notebook.ts";
import { declaredBy, Definitions } from "./definitions.ts";
import { Leftovers } from "./leftovers.ts";
import { Outcomes } from "./outcomes.ts";
import { planSteps, type Plan, type PlannedStep } from "./plan.ts";
import type { RunState, StepState } from "./run-state.ts";
import { shownStates } from "./shown-states.ts";
import { stepsOf, type DataFiles, type Step } from "./step.ts";
import { scriptsOf } from "./table-scripts.ts";

/** An outdated run gets this long to finish: a dragged slider then redraws, and workers stay warm. */
const graceMilliseconds = 400;
/** Progress shows only after this long. Drawing it would slow a run that ends sooner. */
const quietMilliseconds = 150;

interface Running {
  step: PlannedStep;
  upstream: string;
  controller: AbortController;
  progress?: Progress;
  stopped?: boolean;
  /** The user asked for a new run of it. */
  replaced?: boolean;
  /** Why it was ended by `fail`. */
  failure?: Failure;
}

/**
 * Keeps the engine in step with a notebook: it runs, one at a time, whatever is out of date.
 * `beforeRun` is awaited before each step, which is the moment to save. Only a step that runs again
 * on the same rows, with built-in functions alone, goes ahead without it.
 */
export class Runner extends Observable<RunState> {
  readonly #engine: Engine;
  readonly #beforeRun?: () => Promise<void>;
  readonly #outcomes = new Outcomes();
  readonly #leftovers: Leftovers;
  readonly #definitions = new Definitions();
  /** The steps that the user asked for while the notebook was paused. */
  readonly #wanted = new Set<string>();
  #steps: Step[] = [];
  #formerNames: string[] = [];
  #plan: Plan = planSteps([], declaredBy);
  #running?: Running;
  #work: Promise<void> = Promise.resolve();

  constructor(engine: Engine, beforeRun?: () => Promise<void>) {
    super({
      steps: new Map(),
      tables: [],
      signatures: [],
      owners: new Map(),
      busy: false,
      paused: false,
    });
    this.#engine = engine;
    this.#beforeRun = beforeRun;
    this.#leftovers = new Leftovers(engine);
    engine.onRestart(() => {
      for (const step of this.#steps) if (!step.isData) this.#outcomes.restore(step.id);
      this.#wake();
    });
  }

  /** Takes the notebook as it now is. While paused, only what `run` asks for runs. */
  update(notebook: Notebook, files: DataFiles, paused = this.state.paused): void {
    this.#steps = stepsOf(notebook, files);
    this.#outcomes.settings = { partitions: notebook.partitions, zone: notebook.zone };
    this.state = { ...this.state, paused, tables: this.#inZone(this.state.tables) };
    this.#formerNames = notebook.formerFunctions ?? [];
    for (const step of this.#steps) {
      // Nothing is about to replace a table that came from other files, such as the last notebook's.
      if (paused && step.isData) this.#outcomes.forgetIfChanged(step);
    }
    this.#replan();
    this.#wake();
  }

  /** Runs a step again, changed or not, after any stopped steps that it needs. That replaces its present run. */
  run(id: string): void {
    if (this.state.paused) this.#wanted.add(id);
    if (this.#running?.step.id === id) this.#running.replaced = true;
    const wanted = new Set([id]);
    for (const step of this.#plan.steps.toReversed()) {
      if (!wanted.has(step.id)) continue;
      this.#outcomes.request(step.id);
      for (const need of step.needs) {
        const status = this.#outcomes.stateOf(need.id)?.status;
        if (status === "stopped" || status === "blocked") wanted.add(need.id);
      }
    }
    this.#wake();
  }

  /** Runs every cell again. Files that loaded are not read twice. */
  runAll(): void {
    for (const { id, isData } of this.#steps) {
      if (!isData || this.#outcomes.stateOf(id)?.status !== "done") this.#outcomes.request(id);
    }
    this.#wake();
  }

  /** Ends the running step and those that wait. They run again when asked to, or when changed. */
  stop(): void {
    if (this.#running) this.#running.stopped = true;
    this.#running?.controller.abort();
    for (const step of this.#runnable()) {
      const { status } = this.state.steps.get(step.id) ?? {};
      if (status === "waiting" || status === "running")
        this.#outcomes.record(step, { status: "stopped" });
    }
    this.#publish();
  }

  /** Ends the running step as a failure. The other steps go on. */
  fail(message: string): void {
    if (this.#running) this.#running.failure = { message };
    this.#running?.controller.abort();
  }

  /** Resolves when nothing is left to run. */
  async settled(): Promise<RunState> {
    while (this.state.busy) await this.#work;
    return this.state;
  }

  #replan(): void {
    const heldBy = (step: Step) => this.#definitions.heldBy(step, this.#formerNames);
    this.#plan = planSteps(this.#steps, heldBy, this.#formerNames);
    this.state = { ...this.state, owners: this.#plan.owners };
    this.#outcomes.keepOnly(this.#plan.steps);
  }

  /** Whether its result would be thrown away: it, or anything that it needs, is to run again. */
  #isOutdated({ step, upstream, replaced }: Running): boolean {
    const now = this.#plan.steps.find(({ id }) => id === step.id);
    if (replaced || now?.settings !== step.settings) return true;
    const needed = this.#withNeeds(now.needs.map(({ id }) => id));
    return (
      this.#outcomes.upstreamOf(now) !== upstream ||
      needed.some((need) => this.#outcomes.isStale(need))
    );
  }

  #next(): (() => Promise<void>) | undefined {
    const [outdated] = this.#leftovers.outdated(this.#plan, this.state.paused);
    if (outdated) return () => this.#remove(outdated.id);
    const step = this.#runnable().find((step) => this.#outcomes.isStale(step));
    return step && (() => this.#take(step));
  }

  /** While paused: the steps asked for, and all that they need. */
  #runnable(): PlannedStep[] {
    return this.state.paused ? this.#withNeeds(this.#wanted) : this.#plan.steps;
  }

  #withNeeds(wanted: Iterable<string>): PlannedStep[] {
    const ids = new Set(wanted);
    for (const { id, needs } of this.#plan.steps.toReversed()) {
      if (ids.has(id)) for (const need of needs) ids.add(need.id);
    }
    return this.#plan.steps.filter(({ id }) => ids.has(id));
  }

  #wake(): void {
    const running = this.#running;
    if (running && this.#isOutdated(running)) {
      setTimeout(() => this.#running === running && running.controller.abort(), graceMilliseconds);
    }
    if (!this.state.busy && this.#next()) {
      this.state = { ...this.state, busy: true };
      // Starting a tick later lets several changes arrive as one.
      this.#work = Promise.resolve().then(() => this.#drain());
    }
    this.#publish();
  }

  async #drain(): Promise<void> {
    for (let task = this.#next(); task; task = this.#next()) await task();
    this.#wanted.clear();
    this.state = { ...this.state, busy: false };
    this.#publish();
  }

  async #remove(id: string): Promise<void> {
    // An engine that cannot even drop a table fails the next step too, which then tells the user.
    const bereft = await this.#leftovers.remove(id).catch(() => []);
    for (const step of bereft) this.#outcomes.restore(step.id);
    await this.#readCatalogue().catch(() => undefined);
  }

  async #take(step: PlannedStep): Promise<void> {
    if (this.#outcomes.revertWrites(step.id)) return;
    const obstacle = this.#outcomes.obstacleTo(step);
    if (obstacle) {
      this.#outcomes.record(step, obstacle);
      return this.#remove(step.id);
    }
    const upstream = this.#outcomes.upstreamOf(step);
    const running: Running = { step, upstream, controller: new AbortController() };
    this.#running = running;
    this.#publish();
    const state = await this.#attempt(running);
    if (state.status !== "done") await this.#remove(step.id);
    this.#running = undefined;

    // After Stop the outcome is already recorded; an outdated run that was cut short has none.
    if (state.status === "stopped" && !running.stopped) this.#outcomes.cutShort(step, upstream);
    else if (state.status !== "stopped") this.#outcomes.record(step, state, upstream);
    this.#outcomes.noteWrites(step);
    if (state.status === "done") this.#definitions.succeeded(step, this.state.signatures);
    if (state.status === "failed") this.#definitions.failed(step);
    this.#replan();
  }

  async #attempt(running: Running): Promise<StepState> {
    const { step, controller } = running;
    let isSlow = false;
    const timer = setTimeout(() => {
      isSlow = true;
      this.#publish();
    }, quietMilliseconds);
    const onProgress = (progress: Progress): void => {
      running.progress = progress;
      if (isSlow) this.#publish();
    };
    try {
      const isHarmless = step.isBuiltIn && this.#outcomes.reusableOutput(step);
      if (!isHarmless) await this.#beforeRun?.();
      await this.#leftovers.prepare(step);
      controller.signal.throwIfAborted();
      const start = performance.now();
      const output = await step.run({
        id: step.id,
        engine: this.#engine,
        options: { signal: controller.signal, onProgress, ...this.#outcomes.settings },
        tables: this.state.tables,
        signatures: this.state.signatures,
        ownNames: [...this.state.owners.keys()],
        scripts: () => scriptsOf(this.#steps, this.state.steps),
        previous: this.#outcomes.reusableOutput(step),
      });
      const seconds = (performance.now() - start) / 1000;
      const namesSomething = step.links.result !== undefined || step.module !== undefined;
      if (namesSomething) await this.#readCatalogue();
      return { status: "done", output, seconds };
    } catch (error) {
      if (controller.signal.aborted && !running.failure) return { status: "stopped" };
      return { status: "failed", failure: running.failure ?? toFailure(error) };
    } finally {
      clearTimeout(timer);
    }
  }

  async #readCatalogue(): Promise<void> {
    const [tables, signatures] = await Promise.all([
      this.#engine.tables(),
      this.#engine.signatures(),
    ]);
    const named = tables.filter(({ name }) => this.#plan.makers.has(name.toLowerCase()));
    this.state = {
      ...this.state,
      tables: this.#inZone(named),
      signatures: keepIfEqual(this.state.signatures, signatures),
    };
  }

  #inZone(tables: TableInfo[]): TableInfo[] {
    const { zone } = this.#outcomes.settings;
    return keepIfEqual(
      this.state.tables,
      tables.map((table) => withZone(table, zone)),
    );
  }

  #publish(): void {
    const running = this.#running?.stopped ? undefined : this.#running;
    this.set({ steps: shownStates(this.#plan, this.#outcomes, running, this.state.steps) });
  }
}

function keepIfEqual<Data>(old: Data, next: Data): Data {
  return JSON.stringify(old) === JSON.stringify(next) ? old : next;
}
