import type { AddedFunction } from "./added-function.ts";
import { approxPercentile } from "./spark/approx-percentile.ts";
import { jsonFunctions } from "./json.ts";
import { sparkAggregates } from "./spark/aggregates.ts";
import { generators } from "./spark/generators.ts";
import { regexFunctions } from "./spark/regex.ts";
import { sparkScalars } from "./spark/scalars.ts";
import { timeFunctions } from "./time/functions.ts";

const all: AddedFunction[] = [
  ...jsonFunctions,
  approxPercentile,
  ...sparkScalars,
  ...sparkAggregates,
  ...generators,
  ...regexFunctions,
  ...timeFunctions,
];

/** By name. The editor reads this too. */
export const addedFunctions: ReadonlyMap<string, AddedFunction> = new Map(
  all.map((added) => [added.name, added]),
);
