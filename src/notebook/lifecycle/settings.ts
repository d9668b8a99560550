import { z } from "zod";

export const mostRows = 96;
export const mostPartitions = 16;

/** A column, the table's own name for whole rows, or a constant. */
const argumentSchema = z.union([z.string(), z.number()]);

export type Argument = z.infer<typeof argumentSchema>;

export const lifecycleSchema = z.strictObject({
  kind: z.literal("lifecycle"),
  function: z.string().default(""),
  arguments: z.array(argumentSchema).default([]),
  table: z.string().default(""),
  keys: z.array(z.string()).default([]),
  /** A table with more rows is sampled. */
  rows: z.int().min(1).max(mostRows).default(24),
  partitions: z.int().min(1).max(mostPartitions).default(3),
  rowOrder: z.enum(["table", "reversed", "sorted", "random"]).default("table"),
  mergeOrder: z.enum(["tree", "left", "right", "reversed"]).default("tree"),
  /** Rows to use in place of a table: by partition, each row's arguments, as in `literal.ts`. */
  example: z
    .array(z.array(z.array(z.json())))
    .max(mostPartitions)
    .optional(),
});

export type LifecycleCell = z.infer<typeof lifecycleSchema>;
