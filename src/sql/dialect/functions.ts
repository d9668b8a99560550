import type { AddedFunction } from "./added-function.ts";
import { approxPercentile } from "./spark/approx-percentile.ts";
import { sparkScalars } from "./spark/scalars.ts";

const all: AddedFunction[] = [approxPercentile, ...sparkScalars];

/** By name. The editor reads this too. */
export const addedFunctions: ReadonlyMap<string, AddedFunction> = new Map(
  all.map((added) => [added.name, added]),
);
