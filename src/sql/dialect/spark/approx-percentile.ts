import type { AddedFunction } from "../added-function.ts";

/** Spark's other name for one of our functions. The token keeps its text, which messages quote. */
export const approxPercentile: AddedFunction = {
  name: "approx_percentile",
  usage: "approx_percentile(x, q, accuracy?)",
  description: "Another name for percentile_approx.",
  rewrite: (call, place) =>
    place
      .rewritten(call)
      .map((token) =>
        token.span === call.name.span ? { ...token, value: "percentile_approx" } : token,
      ),
};
