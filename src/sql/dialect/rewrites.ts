import { rewriteUnionOrder } from "./item-names.ts";
import { rewriteJson } from "./json.ts";
import type { Rewrite } from "./rewrite.ts";
import { rewriteAggregateForms } from "./spark/aggregates.ts";
import { noticeDifferences } from "./spark/differences.ts";
import { rewriteGenerators } from "./spark/generators.ts";
import { rewriteRlike } from "./spark/regex.ts";
import { rewriteUnlessLists } from "./spark/scalars.ts";
import { rewriteValues } from "./spark/values.ts";
import { rewriteTime } from "./time/rewrite-time.ts";

/** Each node is offered to these in turn, until one replaces it. */
export const rewrites: Rewrite[] = [
  noticeDifferences,
  rewriteUnionOrder,
  rewriteJson,
  rewriteGenerators,
  rewriteRlike,
  rewriteValues,
  rewriteAggregateForms,
  rewriteUnlessLists,
  rewriteTime,
];
