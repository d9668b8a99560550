import { z } from "zod";
import { readTime } from "../../values/written-time.ts";
import { chartKindNames } from "./kinds.ts";

/** The most groups that a chart can be asked to show. */
export const maxChartGroups = 200;

/** A time without an offset is in the notebook's zone. */
const timeSchema = z
  .string()
  .refine((text) => readTime(text) !== undefined, "Expected a time such as 2026-05-01 14:05");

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
  /** Which series are drawn: the first few in this order, or those of these names. By default, the worst. */
  series: z.union([z.enum(["highest", "lowest", "size"]), z.array(z.coerce.string())]).optional(),
  /** Small multiples: each series has a panel of its own. */
  panels: z.boolean().optional(),
  /** Whether a CDF gives each nine of the tail the same room. It does by default. */
  nines: z.boolean().optional(),
  /** The times that are drawn, up to but without `to`. */
  zoom: z.object({ from: timeSchema, to: timeSchema }).optional(),
  /** Labelled moments on a time axis, such as a deploy. */
  markers: z.array(z.object({ at: timeSchema, label: z.coerce.string().default("") })).optional(),
});

export type ChartSettings = z.infer<typeof chartSettingsSchema>;
