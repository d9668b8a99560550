import { type Rule, rulesByName } from "./rules.ts";
import { listOf, type SparkType, types } from "./types.ts";

/** Spark's name for it, or SQL built with `fold`, which calls a Spark aggregate on the same rows. */
export type AggregateWriter =
  string | ((fold: (name: string, ...more: string[]) => string) => string);

const { integer, double, boolean, binary } = types;

/** Spark would keep a DECIMAL's mean as a DECIMAL, rounded. */
const ofDoubles = (name: string): Rule<AggregateWriter>[] => [["double", double, name]];

const quantiles = (
  name: string,
  value: string,
  more = "",
  result: SparkType = double,
): Rule<AggregateWriter>[] => [
  [`${value} numberLiteral${more}`, result, name],
  [`${value} listLiteral${more}`, listOf(result), name],
];

/** Spark's own `median` takes no ordered window. */
const median: AggregateWriter = (fold) => fold("percentile", "0.5");

/** When a column is constant, DuckDB answers NaN and Spark fails or answers NULL. */
const correlation: AggregateWriter = (fold) => {
  const spread = `sqrt(${fold("regr_sxx")}) * sqrt(${fold("regr_syy")})`;
  return `if(${spread} = 0, double('NaN'), ${fold("regr_sxy")} / (${spread}))`;
};

/** But for `collect_list`, none of these depends on the order of its rows, which Spark does not keep. */
export const aggregateFunctions = rulesByName<AggregateWriter>({
  tdigest_build: [
    ["number", binary, "tdigest_build"],
    ["number numberLiteral", binary, "tdigest_build"],
    ["number numberLiteral number", binary, "tdigest_build"],
  ],
  tdigest_merge: [["binary", binary, "tdigest_merge"]],
  tdigest_median: [["number", double, "tdigest_median"]],
  percentile: ["", " integer"].flatMap((frequency) => quantiles("percentile", "double", frequency)),
  "percentile_approx, approx_percentile": ["", " positive"].flatMap((accuracy) => [
    ...quantiles("percentile_approx", "double", accuracy),
    ...quantiles("percentile_approx", "date", accuracy, types.date),
    ...quantiles("percentile_approx", "timestamp", accuracy, types.timestamp),
  ]),

  count: [["any", integer, "count"]],
  sum: [
    ["nonFloat", "first", "sum"],
    ["float", double, "sum"],
  ],
  "avg, mean, try_avg": ofDoubles("avg"),
  min: [["scalar", "first", "min"]],
  max: [["scalar", "first", "max"]],
  // DuckDB casts the quantile of a DECIMAL or a FLOAT back to that type, so those are refused.
  median: [
    ["integer", double, median],
    ["strictDouble", double, median],
  ],
  quantile_cont: ["integer", "strictDouble"].flatMap((type) => quantiles("percentile", type)),
  "stddev, stddev_samp, std": ofDoubles("stddev_samp"),
  stddev_pop: ofDoubles("stddev_pop"),
  "variance, var_samp": ofDoubles("var_samp"),
  var_pop: ofDoubles("var_pop"),
  corr: [["double double", double, correlation]],
  covar_samp: [["double double", double, "covar_samp"]],
  covar_pop: [["double double", double, "covar_pop"]],
  collect_list: [["any", "listOfFirst", "collect_list"]],
  collect_set: [["scalar", "listOfFirst", (fold) => `sort_array(${fold("collect_set")})`]],
  "bool_and, every": [["boolean", boolean, "bool_and"]],
  bool_or: [["boolean", boolean, "bool_or"]],
});

const withOffset = (name: string): Rule<AggregateWriter>[] => [
  ["any", "first", name],
  ["any nonNegative", "first", name],
];

/** Spark takes these only over a window that has an ORDER BY and no frame. */
export const rankingFunctions = rulesByName<AggregateWriter>({
  row_number: [["", integer, "row_number"]],
  rank: [["", integer, "rank"]],
  dense_rank: [["", integer, "dense_rank"]],
  percent_rank: [["", double, "percent_rank"]],
  cume_dist: [["", double, "cume_dist"]],
  ntile: [["positive", integer, "ntile"]],
  lag: withOffset("lag"),
  lead: withOffset("lead"),
});
