import type { Engine, TaskOptions } from "../../engine/engine.ts";
import { toFailure } from "../../engine/failure.ts";
import { parseScript } from "../../syntax/parse.ts";
import { references } from "../../syntax/references.ts";
import { tokenize } from "../../syntax/tokens.ts";
import { formatInteger } from "../../values/plural.ts";
import type { AnswerKey } from "../exercise/answer-key.ts";
import { markAnswer } from "../exercise/mark.ts";
import { type Assignment, loadAssignment, type LoadedAssignment } from "./assignment.ts";
import type { Exercise } from "./exercises.ts";

export interface MarkerOptions extends TaskOptions {
  /** Gives an engine that nothing else uses. */
  startEngine(): Engine;
  /** The time limit for one answer. */
  seconds?: number;
}

/** The first round is the one that students see in their copy. They never see the second. */
const rounds = 2;
const leastSeconds = 15;
const longestAnswer = 100_000;

interface Bench extends LoadedAssignment {
  keys: Map<Exercise, { key: AnswerKey; seconds: number }>;
  /** An answer may have changed DuckDB, so this cannot judge another. */
  isSpoilt: boolean;
}

/**
 * Marks answers so that none can touch the next. The right rows are worked out before any answer
 * runs. Each answer gets new workers, and DuckDB is replaced after any that may have changed it.
 */
export class Marker {
  #engine?: Engine;
  #bench?: Bench;

  constructor(
    readonly assignment: Assignment,
    readonly exercises: Exercise[],
    readonly options: MarkerOptions,
  ) {}

  /** Throws if the assignment itself is at fault. Gives the exercises that a constant would pass. */
  async prepare(): Promise<Exercise[]> {
    const { keys } = await this.#soundBench();
    return this.exercises.filter((exercise) => keys.get(exercise)!.key.varied.length === 0);
  }

  /**
   * Why the answer is wrong, or nothing if it is right. `others` are the student's answers to
   * exercises that have no solution to stand in for them, in case this one calls their functions.
   */
  async problemOf(
    exercise: Exercise,
    source: string,
    others: Map<Exercise, string>,
  ): Promise<string | undefined> {
    if (source.length > longestAnswer)
      return `The answer is longer than ${formatInteger(longestAnswer)} characters.`;
    const bench = await this.#soundBench();
    const { scratch } = bench;
    const { key, seconds: ownSeconds } = bench.keys.get(exercise)!;
    const { signal: stop, seconds = Math.max(leastSeconds, Math.ceil(5 * ownSeconds)) } =
      this.options;
    // The clock starts once the workers are up.
    await scratch.engine.signatures();
    const limit = new AbortController();
    const late = new Error(`It was stopped after ${seconds} s. It may never end.`);
    const timer = setTimeout(() => limit.abort(late), Math.min(seconds * 1000, 2 ** 31 - 1));
    const abort = (): void => limit.abort(stop?.reason);
    stop?.addEventListener("abort", abort);
    const options = { ...bench.options, signal: limit.signal };

    const cell = { ...exercise.cell, source };
    const touched = [exercise];
    const rollBack = scratch.checkpoint();
    try {
      stop?.throwIfAborted();
      if (!cell.function && !onlyReads(source)) bench.isSpoilt = true;
      const { calls } = references(cell.function?.query ?? source);
      for (const [other, code] of others) {
        if (other === exercise || !calls.includes(other.cell.function!.name.toLowerCase()))
          continue;
        touched.push(other);
        await scratch.engine.define({ id: other.id, source: code }, options);
      }
      const { requirements } = await markAnswer(cell, { id: exercise.id, scratch, options }, key);
      return requirements.find(({ problem }) => problem !== undefined)?.problem;
    } catch (error) {
      stop?.throwIfAborted();
      return toFailure(error).message;
    } finally {
      clearTimeout(timer);
      stop?.removeEventListener("abort", abort);
      if (!stop?.aborted) await this.#cleanUp(bench, touched, rollBack);
    }
  }

  async close(): Promise<void> {
    await this.#engine?.close();
    this.#engine = this.#bench = undefined;
  }

  async #cleanUp(bench: Bench, touched: Exercise[], rollBack: () => Promise<void>): Promise<void> {
    if (bench.isSpoilt) return;
    try {
      await rollBack();
      for (const { id } of touched) await bench.scratch.engine.undefine(id);
      await bench.scratch.engine.replaceWorkers();
      for (const exercise of touched) await bench.restore(exercise);
    } catch {
      bench.isSpoilt = true;
    }
  }

  async #soundBench(): Promise<Bench> {
    if (this.#bench && !this.#bench.isSpoilt) return this.#bench;
    await this.close();
    const engine = (this.#engine = this.options.startEngine());
    const loaded = await loadAssignment(this.assignment, engine, { signal: this.options.signal });
    const bench: Bench = { ...loaded, keys: new Map(), isSpoilt: false };
    engine.onRestart(() => (bench.isSpoilt = true));
    for (const exercise of this.exercises) {
      const start = performance.now();
      const key = await loaded.keyOf(exercise, rounds);
      bench.keys.set(exercise, { key, seconds: (performance.now() - start) / 1000 });
    }
    return (this.#bench = bench);
  }
}

/** Functions that a query can change the database with. */
const writingFunctions = ["nextval", "setseed", "query"];

function onlyReads(sql: string): boolean {
  return (
    !references(sql).calls.some((name) => writingFunctions.includes(name)) &&
    parseScript(tokenize(sql)).every(({ terms }) =>
      terms.every((term) =>
        term.kind === "command" ? term.verb === "values" : term.kind !== "unread",
      ),
    )
  );
}
