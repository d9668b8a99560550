import { z } from "zod";
import { groupBySchema } from "../group-by/settings.ts";

export const partitionSteps = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64];

const share = z.number().min(0).max(1);
const measureSchema = z.enum(["value", "rank"]);

const aggregateSchema = z.strictObject({
  /** An aggregate of the value alone, or of the value and a quantile. It may give a sketch. */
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
  aggregates: z.array(aggregateSchema).default([]),
  /** The error that the chart draws and the table is sorted by. */
  measure: measureSchema.default("rank"),
  budget: budgetSchema.optional(),
});

export type ErrorMeasure = z.infer<typeof measureSchema>;
export type ComparedAggregate = z.infer<typeof aggregateSchema>;
export type Budget = z.infer<typeof budgetSchema>;
export type CompareCell = z.infer<typeof compareSchema>;

export const defaultBudget: Budget = budgetSchema.parse({});
