import { words } from "../../syntax/cursor.ts";

// Listing DuckDB's functions takes it half a second. A test holds these lists against its own.

/** With the macros that stand for aggregates, and the spellings that only its parser knows. */
export const aggregates = words(`
  any_value approx_count_distinct approx_quantile approx_top_k arbitrary arg_max arg_max_null arg_min
  arg_min_null argmax argmin array_agg avg bit_and bit_or bit_xor bitstring_agg bool_and bool_or corr
  count count_if count_star countif covar_pop covar_samp entropy favg first fsum group_concat
  histogram histogram_exact kahan_sum kurtosis kurtosis_pop last list listagg mad max max_by mean
  median min min_by mode product quantile quantile_cont quantile_disc regr_avgx regr_avgy regr_count
  regr_intercept regr_r2 regr_slope regr_sxx regr_sxy regr_syy reservoir_quantile sem skewness stddev
  stddev_pop stddev_samp string_agg sum sum_no_overflow sumkahan var_pop var_samp variance
  geomean geometric_mean wavg weighted_avg percentile_cont percentile_disc grouping grouping_id`);

/** Functions that may answer differently from one statement to the next. */
export const volatile = words(`
  current_connection_id current_database current_query current_query_id current_schema
  current_schemas current_transaction_id currval gen_random_uuid get_current_timestamp in_search_path
  nextval now random setseed stats transaction_timestamp txid_current uuid uuidv4 uuidv7 write_log
  age reservoir_quantile`);

/** The same, but written without brackets. */
export const volatileWords = words(`
  current_timestamp current_date current_time localtime localtimestamp tablesample`);

/** Those of both lists that keep one value for the length of a statement. */
export const clocks = words(`
  now get_current_timestamp transaction_timestamp current_timestamp current_date current_time localtime
  localtimestamp`);

/** Table functions whose rows depend on their arguments alone. */
export const pureTableFunctions = words("range generate_series unnest repeat repeat_row");

/** Functions that turn one row into many. */
export const unnesting = words("unnest unlist generate_subscripts regexp_split_to_table");
