import { toFailure } from "../../engine/failure.ts";
import { cutText } from "../../values/cut-text.ts";
import { formatBytes } from "../../values/format/units.ts";
import type { Rows } from "../../values/rows.ts";
import { bundleLimits } from "../bundle/format.ts";
import { unvariedRemark } from "../exercise/mark.ts";
import { parseNotebook } from "../file.ts";
import { isZip } from "../file-identity.ts";
import type { Notebook } from "../notebook.ts";
import { type Assignment, requireExercises } from "./assignment.ts";
import { answersTo, type Exercise, exercisesOf } from "./exercises.ts";
import { Marker, type MarkerOptions } from "./marker.ts";

export interface Submission {
  file: string;
  /** Gives its notebook file or bundle. */
  open(): Promise<Blob>;
}

export interface Mark {
  file: string;
  exercise: string;
  solved: boolean;
  /** Empty if it is solved. */
  reason: string;
}

export interface GradeOptions extends MarkerOptions {
  onWarning?(warning: string): void;
}

/** Of an exercise that a student has duplicated. It is solved if one of them is. */
const mostCopies = 3;
const longestReason = 400;

/**
 * A mark for each submission and exercise, in order. All that is taken from a submission is the
 * code of its answers. It throws only if the assignment cannot be used, or when it is stopped.
 */
export async function* grade(
  assignment: Assignment,
  submissions: Submission[],
  options: GradeOptions,
): AsyncGenerator<Mark> {
  const exercises = requireExercises(assignment.notebook);
  const marker = new Marker(assignment, exercises, options);
  try {
    options.onProgress?.({ step: "Running the assignment" });
    for (const { label } of await marker.prepare())
      options.onWarning?.(`${label}: ${unvariedRemark}`);
    for (const [index, submission] of submissions.entries()) {
      const { file } = submission;
      options.onProgress?.({ step: `Marking ${file}`, share: index / submissions.length });
      const answers = await readSubmission(submission).then(
        (notebook) => answersTo(exercises, exercisesOf(notebook)),
        (error: unknown) => toFailure(error).message,
      );
      for (const exercise of exercises) {
        const problem =
          typeof answers === "string" ? answers : await problemOf(exercise, answers, marker);
        const reason = problem === undefined ? "" : shortened(problem);
        yield { file, exercise: exercise.label, solved: problem === undefined, reason };
      }
    }
  } finally {
    await marker.close();
  }
}

export function marksAsRows(marks: Mark[]): Rows {
  const text = { type: "VARCHAR", kind: "text" } as const;
  return {
    columns: [
      { name: "file", ...text },
      { name: "exercise", ...text },
      { name: "solved", type: "BOOLEAN", kind: "boolean" },
      { name: "reason", ...text },
    ],
    rows: marks.map(({ file, exercise, solved, reason }) => [file, exercise, solved, reason]),
  };
}

async function problemOf(
  exercise: Exercise,
  answers: string[][],
  marker: Marker,
): Promise<string | undefined> {
  const { exercises } = marker;
  const others = new Map<Exercise, string>();
  for (const [index, other] of exercises.entries()) {
    if (other.cell.function && other.cell.solution.trim() === "" && answers[index].length > 0)
      others.set(other, answers[index].at(-1)!);
  }
  let problem: string | undefined = "The submission does not have this exercise.";
  for (const source of answers[exercises.indexOf(exercise)].slice(-mostCopies)) {
    problem = await marker.problemOf(exercise, source, others);
    if (problem === undefined) break;
  }
  return problem;
}

async function readSubmission({ open }: Submission): Promise<Notebook> {
  const blob = await open();
  if (await isZip(blob))
    return (await (await import("../bundle/read.ts")).readBundle(blob)).notebook;
  if (blob.size <= bundleLimits.textBytes) return parseNotebook(await blob.text());
  throw new Error(`This is no notebook file: it is over ${formatBytes(bundleLimits.textBytes)}.`);
}

function shortened(problem: string): string {
  return cutText(problem.slice(0, 4 * longestReason).replace(/\s+/g, " "), longestReason);
}
