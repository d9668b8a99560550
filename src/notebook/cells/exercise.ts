import { references } from "../../syntax/references.ts";
import type { CellKind } from "../cell-kind.ts";
import type { Marking } from "../exercise/mark.ts";
import { type ExerciseCell, exerciseSchema, hasChecks } from "../exercise/settings.ts";

/** Null until the exercise has something to judge an answer by. */
export type ExerciseOutput = Marking | null;

/** A wrong answer is an output like any other, so a lesson runs to its end before it is solved. */
export const exerciseKind: CellKind<ExerciseCell, ExerciseOutput> = {
  label: "Exercise",
  schema: exerciseSchema,
  definesFunctions: true,
  displayOnly: ["title", "hint", "starter"],
  // It writes only to copies of tables, so to other cells it is a reader.
  links({ function: fn, source, solution, expected }) {
    const used = [...(fn ? [fn.query] : [source, solution]), expected].map(references);
    return {
      reads: used.flatMap(({ reads, changes, creates }) =>
        [...reads, ...changes].filter((table) => !creates.includes(table)),
      ),
      calls: used.flatMap(({ calls }) => calls),
      objects: used[0].objects,
    };
  },
  async run(cell, { id, engine, options, tables, scripts }) {
    if (!hasChecks(cell)) return engine.undefine(id).then(() => null);
    const [{ markAnswer }, { Scratch }] = await Promise.all([
      import("../exercise/mark.ts"),
      import("../exercise/scratch.ts"),
    ]);
    const scratch = new Scratch(engine, tables, scripts());
    return markAnswer(cell, { id, scratch, options }).finally(() => scratch.clear());
  },
  dispose: (id, engine) => engine.undefine(id),
  async print(marking) {
    if (!marking) return [];
    const problems = marking.requirements.flatMap(({ problem }) => problem ?? []);
    return marking.solved ? ["Solved."] : ["Not solved yet.", ...new Set(problems)];
  },
};
