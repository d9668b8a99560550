import type { TypedFunction } from "./bundle.ts";
import type { JobInput } from "./inputs.ts";
import type { Definition } from "./sql/statements.ts";

/** All that a notebook becomes on Spark. */
export interface Job {
  title: string;
  inputs: JobInput[];
  /** In the order in which they run. */
  definitions: Definition[];
  functions: TypedFunction[];
  /** The cells and functions that stay behind, each with the reason. */
  leftOut: { name: string; reason: string }[];
}
