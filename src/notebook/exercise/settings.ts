import { z } from "zod";

export const exerciseSchema = z.strictObject({
  kind: z.literal("exercise"),
  /** What marks call it. */
  title: z.string().optional(),
  /** The learner's answer: TypeScript if there is a `function`, else SQL. */
  source: z.string().default(""),
  /** The code that a learner starts from, where `source` may have become an answer. */
  starter: z.string().optional(),
  function: z
    .strictObject({
      /** The `aggregator` that the answer must export. */
      name: z.string(),
      /** SQL that calls it. */
      query: z.string(),
      /** The most that its encoded buffer may take after 1,000 different numbers. */
      mostBytes: z.int().min(1).optional(),
    })
    .optional(),
  /** The only tables that an answer in SQL may read. */
  tables: z.array(z.string()).optional(),
  /** SQL that gives the right rows by other means. Without it, the solution gives them. */
  expected: z.string().default(""),
  /** The relative difference that a number may have from the expected one. */
  tolerance: z.number().min(0).default(1e-9),
  hint: z.string().default(""),
  solution: z.string().default(""),
  /** In a copy for students, the recorded `AnswerKey` that stands in for `expected` and `solution`. */
  key: z.string().optional(),
});

export type ExerciseCell = z.infer<typeof exerciseSchema>;

/** Whether there is anything to judge an answer by. */
export function hasChecks({ function: fn, expected, solution, key = "" }: ExerciseCell): boolean {
  const canCall = !fn || (fn.name.trim() !== "" && fn.query.trim() !== "");
  return canCall && (expected + solution + key).trim() !== "";
}

/** Starting code for an exercise that has no other. */
export function blankAnswer({ function: fn }: Pick<ExerciseCell, "function">): string {
  if (!fn) return "";
  return `import { aggregator } from "foldbook";

export const ${fn.name} = aggregator({
  zero: () => 0,
  reduce: (buffer, x: number) => buffer,
  merge: (a, b) => a,
  finish: (buffer) => buffer,
});`;
}
