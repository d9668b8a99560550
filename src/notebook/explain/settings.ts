import { z } from "zod";
import { filterSchema } from "../group-by/settings.ts";

export const explainSchema = z.strictObject({
  kind: z.literal("explain"),
  /** Other cells query the findings by this name. */
  name: z.string().min(1).default("findings"),
  table: z.string().default(""),
  /** Only these rows are looked at, selected or not. */
  filters: z.array(filterSchema).default([]),
  /** The column of numbers that is to be explained. */
  value: z.string().default(""),
  /** The column that says how many times each row counts. */
  weight: z.string().optional(),
  /** The quantile above which rows are selected, unless there is a region. */
  above: z.number().gt(0).lt(1).default(0.99),
  /** The conditions that select rows, such as a range of times and a range of values. */
  region: z.array(filterSchema).optional(),
  /** Columns that may not be part of a finding. */
  ignore: z.array(z.string()).default([]),
});

export type ExplainCell = z.infer<typeof explainSchema>;
