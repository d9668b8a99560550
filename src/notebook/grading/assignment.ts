import type { Engine, QueryOptions, TaskOptions } from "../../engine/engine.ts";
import { toFailure } from "../../engine/failure.ts";
import { type AnswerKey, parseKey } from "../exercise/answer-key.ts";
import { makeKey, type Trial } from "../exercise/reference.ts";
import { Scratch } from "../exercise/scratch.ts";
import { hasChecks } from "../exercise/settings.ts";
import type { CellEntry, Notebook } from "../notebook.ts";
import { runOnce } from "../run/run-once.ts";
import { type DataFiles, dataStepId, stepsOf } from "../run/step.ts";
import { scriptsOf } from "../run/table-scripts.ts";
import { type Exercise, exercisesOf } from "./exercises.ts";

/** A teacher's notebook, with its data. */
export interface Assignment {
  notebook: Notebook;
  files: DataFiles;
}

/** An assignment whose tables and functions are in an engine. */
export interface LoadedAssignment {
  scratch: Scratch;
  /** The notebook's settings, for its queries. */
  options: QueryOptions;
  /** Works out an exercise's right rows, unless the assignment has them recorded. */
  keyOf(exercise: Exercise, rounds: number): Promise<AnswerKey>;
  /** Defines the exercise's function as the teacher has it, for other exercises to call. */
  restore(exercise: Exercise): Promise<void>;
}

/** Throws unless there are exercises, and each can be judged. */
export function requireExercises(notebook: Notebook): Exercise[] {
  const exercises = exercisesOf(notebook);
  if (exercises.length === 0)
    throw new Error(`“${notebook.title}” has no Exercise cell. Add one, or use another notebook.`);
  const unset = exercises.find(({ cell }) => !hasChecks(cell));
  if (unset) throw new Error(`${unset.label} has no checks yet. Give it a solution, or delete it.`);
  return exercises;
}

/** Runs the cells that make tables and functions. An exercise counts as its solution. */
export async function loadAssignment(
  { notebook, files }: Assignment,
  engine: Engine,
  task: TaskOptions,
): Promise<LoadedAssignment> {
  const cells = notebook.cells.flatMap(({ id, cell }): CellEntry[] => {
    if (["lifecycle", "compare"].includes(cell.kind)) return [];
    if (cell.kind !== "exercise") return [{ id, cell }];
    return cell.function ? [{ id, cell: { kind: "function", source: moduleOf(cell) } }] : [];
  });
  const runnable = { ...notebook, cells };
  const { steps, tables } = await runOnce(engine, runnable, files, task);
  for (const { table } of notebook.data) {
    const failure = steps.get(dataStepId(table))?.failure;
    if (failure) throw new Error(failure.message);
  }
  const scratch = new Scratch(engine, tables, scriptsOf(stepsOf(runnable, files), steps));
  const options = { ...task, partitions: notebook.partitions, zone: notebook.zone };

  async function restore({ id, cell }: Exercise): Promise<void> {
    // Starting code need not compile.
    if (cell.function)
      await engine
        .define({ id, source: moduleOf(cell) }, options)
        .catch(() => task.signal?.throwIfAborted());
  }

  async function keyOf(exercise: Exercise, rounds: number): Promise<AnswerKey> {
    const { id, cell, label } = exercise;
    const trial: Trial = { id, scratch, options };
    try {
      const key = cell.key === undefined ? await makeKey(cell, trial, rounds) : parseKey(cell.key);
      await restore(exercise);
      return key;
    } catch (cause) {
      task.signal?.throwIfAborted();
      throw new Error(`${label}: ${toFailure(cause).message}`, { cause });
    }
  }
  return { scratch, options, keyOf, restore };
}

function moduleOf({ solution, source }: Exercise["cell"]): string {
  return solution.trim() === "" ? source : solution;
}
