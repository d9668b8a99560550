import { z } from "zod";
import { chartKindNames } from "./kinds.ts";

/** The most groups that a chart can be asked to show. */
export const maxChartGroups = 200;

/**
 * How a cell's result is charted, as kept in the notebook file. What is absent is guessed from the
 * result's columns, and so is a choice that names a column which is no longer there.
 */
export const chartSettingsSchema = z.object({
  /** Whether a SQL cell shows its chart. A Group by cell always does. */
  show: z.boolean().default(false),
  kind: z.enum(chartKindNames).optional(),
  /** The columns that name a group. Along an x axis, the first is that axis. */
  keys: z.array(z.string()).optional(),
  /** The columns that are measured: numbers, or one column of sketches or of lists of quantiles. */
  values: z.array(z.string()).optional(),
  /** The quantiles to read from a column of sketches, or that a column of lists holds. */
  quantiles: z.array(z.number().min(0).max(1)).min(1).optional(),
  log: z.boolean().default(false),
  /** By the median or first value, by the highest percentile, by rows, by key, or as they come. */
  order: z.enum(["largest", "smallest", "tail", "size", "key", "result"]).default("largest"),
  /** How many groups are shown. */
  limit: z.int().min(1).max(maxChartGroups).default(20),
});

export type ChartSettings = z.infer<typeof chartSettingsSchema>;
