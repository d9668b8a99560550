import type { TypedFunction } from "./functions-file.ts";
import type { JobInput } from "./inputs.ts";
import type { Definition } from "./sql/statements.ts";

/** A notebook translated for Spark. */
export interface SparkJob {
  title: string;
  inputs: JobInput[];
  /** In the order in which they run. */
  definitions: Definition[];
  functions: TypedFunction[];
  /** The cells and functions that stay in the notebook, each with the reason. */
  leftOut: { name: string; reason: string }[];
}
