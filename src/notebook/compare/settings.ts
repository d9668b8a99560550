import { z } from "zod";
import { groupBySchema } from "../group-by/settings.ts";

/** The compressions that the slider offers and that a budget's search tries. */
export const compressionSteps = [
  5, 10, 15, 20, 25, 30, 40, 50, 60, 80, 100, 125, 150, 200, 250, 300, 400, 500, 700, 1000, 1500,
  2000, 3000, 5000, 10_000,
];
export const partitionSteps = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];

const share = z.number().min(0).max(1);
const measureSchema = z.enum(["value", "rank"]);

const rivalSchema = z.strictObject({
  /** An aggregate of the value alone, or of the value and a quantile. It may give a digest. */
  function: z.string(),
  /** What it estimates, if it takes the value alone and gives a number. */
  percentile: share.default(0.5),
});

const budgetSchema = z.strictObject({
  percentile: share.default(0.99),
  /** As a share: 0.005 is 0.5%. */
  error: z.number().min(0).default(0.005),
  measure: measureSchema.default("value"),
});

const { table, filters, keys, value, compression } = groupBySchema.shape;

export const compareSchema = z.strictObject({
  kind: z.literal("compare"),
  table,
  filters,
  keys,
  value,
  percentiles: z.array(share).min(1).default([0.5, 0.9, 0.99, 0.999]),
  compression,
  /** The cell's own, in place of the notebook's. */
  partitions: z.int().min(1).max(256).default(8),
  aggregates: z.array(rivalSchema).default([]),
  /** The error that the chart draws and the table is sorted by. */
  measure: measureSchema.default("rank"),
  budget: budgetSchema.optional(),
});

export type ErrorMeasure = z.infer<typeof measureSchema>;
export type Rival = z.infer<typeof rivalSchema>;
export type Budget = z.infer<typeof budgetSchema>;
export type CompareCell = z.infer<typeof compareSchema>;

export const defaultBudget: Budget = budgetSchema.parse({});
