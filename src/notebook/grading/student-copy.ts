import type { Engine, TaskOptions } from "../../engine/engine.ts";
import { formatBytes } from "../../values/format/units.ts";
import { kindOf } from "../cells/kinds.ts";
import { sourceOf } from "../drafts.ts";
import { serializeKey } from "../exercise/answer-key.ts";
import { markAnswer, unvariedRemark } from "../exercise/mark.ts";
import { blankAnswer, type ExerciseCell } from "../exercise/settings.ts";
import { type Notebook, toEntry } from "../notebook.ts";
import { type Assignment, loadAssignment, requireExercises } from "./assignment.ts";
import type { Exercise } from "./exercises.ts";

export interface StudentCopy {
  notebook: Notebook;
  /** What the teacher should know before handing it out. */
  warnings: string[];
}

const mostKeyBytes = 2e6;

/**
 * The notebook with no solution, no `expected` query (which is a solution too) and none of the
 * teacher's own answers. Each exercise keeps a record of its right rows instead.
 */
export async function makeStudentCopy(
  assignment: Assignment,
  engine: Engine,
  task: TaskOptions = {},
): Promise<StudentCopy> {
  const { notebook } = assignment;
  const exercises = requireExercises(notebook);
  const loaded = await loadAssignment(assignment, engine, task);
  const { scratch, options } = loaded;
  const warnings: string[] = [];
  const copies = new Map<string, ExerciseCell>();
  for (const exercise of exercises) {
    const { id, cell, label } = exercise;
    task.onProgress?.({ step: `Recording the right rows of ${label}` });
    const key = await loaded.keyOf(exercise, 1);
    const recorded = serializeKey(key);
    if (recorded.length > mostKeyBytes) {
      throw new Error(
        `${label}: Its right rows take more than ${formatBytes(mostKeyBytes)}, which is too much to record. Ask for fewer rows.`,
      );
    }
    const solves = (source: string): Promise<boolean> =>
      markAnswer({ ...cell, source }, { id, scratch, options }, key).then(
        ({ solved }) => solved,
        () => (task.signal?.throwIfAborted(), false),
      );
    let starter = cell.starter ?? cell.source;
    if (holdsSolution(starter, cell) || (await solves(starter))) {
      starter = blankAnswer(cell);
      warnings.push(`${label}: Its starting code gave the answer away, so the copy starts blank.`);
    }
    if (cell.solution.trim() !== "" && !(await solves(cell.solution)))
      warnings.push(`${label}: Its own solution does not pass its checks.`);
    if (key.varied.length === 0) warnings.push(`${label}: ${unvariedRemark}`);
    await loaded.restore(exercise);
    const blanked = { source: starter, starter, expected: "", solution: "" };
    copies.set(id, { ...cell, ...blanked, title: label, key: recorded });
  }
  await scratch.clear();

  const cells = notebook.cells.map(({ id, cell }) => toEntry(copies.get(id) ?? cell));
  const copy = { ...notebook, title: `${notebook.title} (for students)`, cells };
  return { notebook: copy, warnings: [...warnings, ...leaksOf(copy, exercises)] };
}

/** Other cells are the teacher's to keep or delete, so these are only pointed out. */
function leaksOf({ cells }: Notebook, exercises: Exercise[]): string[] {
  return cells.flatMap(({ cell }, index) => {
    const text = cell.kind === "exercise" ? `${cell.hint}\n${cell.source}` : (sourceOf(cell) ?? "");
    return exercises
      .filter((exercise) => holdsSolution(text, exercise.cell))
      .map(
        ({ label }) =>
          `${label}: Cell ${index + 1}, ${kindOf(cell).label}, still shows its solution.`,
      );
  });
}

function holdsSolution(text: string, { function: fn, solution, expected }: ExerciseCell): boolean {
  const dense = (code: string): string => code.replace(/[\s;]+/g, "").toLowerCase();
  const solutions = (fn ? [solution] : [solution, expected]).map(dense).filter(Boolean);
  return solutions.some((code) => dense(text).includes(code));
}
