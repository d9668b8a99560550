import { z } from "zod";

export const exerciseSchema = z.strictObject({
  kind: z.literal("exercise"),
  /** The learner's answer: TypeScript if there is a `function`, else SQL. */
  source: z.string().default(""),
  function: z
    .strictObject({
      /** The `aggregator` that the answer must export. */
      name: z.string().min(1),
      /** SQL that calls it. */
      query: z.string(),
      /** The most that its encoded buffer may take after 1,000 different numbers. */
      mostBytes: z.int().min(1).optional(),
    })
    .optional(),
  /** The only tables that an answer in SQL may read. */
  tables: z.array(z.string()).optional(),
  /** SQL that gives the right rows by other means. Their order does not count. */
  expected: z.string().default(""),
  /** The relative difference that a number may have from the expected one. */
  tolerance: z.number().min(0).default(1e-9),
  hint: z.string().default(""),
  solution: z.string().default(""),
});

export type ExerciseCell = z.infer<typeof exerciseSchema>;
