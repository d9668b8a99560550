import { z } from "zod";
import { chartSettingsSchema } from "../../results/chart/settings.ts";
import { filterTests } from "../../results/filters.ts";

export const dateUnits = ["second", "minute", "hour", "day", "week", "month", "year"] as const;

export const keySchema = z.strictObject({
  column: z.string(),
  /** For a date or a timestamp: the period that it is rounded down to. */
  unit: z.enum(dateUnits).optional(),
  /** How many of that unit make a bucket. For a number: the width of its bins. */
  every: z.number().positive().optional(),
});

export const filterSchema = z.strictObject({
  column: z.string(),
  test: z.enum(filterTests),
  /** As typed. While it is empty, a test that needs a value keeps every row. */
  value: z.string().default(""),
});

const aggregateSchema = z.strictObject({
  /** One of DuckDB's aggregates, or one of ours. */
  function: z.string(),
  columns: z.array(z.string()),
  /** Constants that follow the columns, such as the k of `topK`. */
  arguments: z.array(z.union([z.number(), z.string(), z.boolean()])).optional(),
});

export const groupBySchema = z.strictObject({
  kind: z.literal("group-by"),
  /** Other cells query the result by this name. */
  name: z.string().min(1).default("groups"),
  table: z.string().default(""),
  filters: z.array(filterSchema).default([]),
  keys: z.array(keySchema).default([]),
  /** The column of numbers, or of stored digests, whose percentiles are wanted. Empty for none. */
  value: z.string().default(""),
  /** Each in [0, 1]. */
  percentiles: z.array(z.number()).default([0.5, 0.9, 0.99]),
  compression: z.number().default(100),
  /** The column that says how many times each row counts. */
  weight: z.string().optional(),
  /** Adds `share_within`, the share of the values that are at or below it. */
  threshold: z.number().optional(),
  /** Each result covers so many buckets of the first time key: its own, and those before it. */
  window: z.int().min(1).max(100_000).optional(),
  aggregates: z.array(aggregateSchema).default([]),
  chart: chartSettingsSchema.prefault({}),
});

export type DateUnit = (typeof dateUnits)[number];
export type GroupKey = z.infer<typeof keySchema>;
export type Aggregate = z.infer<typeof aggregateSchema>;
export type GroupByCell = z.infer<typeof groupBySchema>;
