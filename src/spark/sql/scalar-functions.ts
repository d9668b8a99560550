import { sparkText } from "./quote.ts";
import { type Rule, rulesByName } from "./rules.ts";
import { listOf, type SparkType, types } from "./types.ts";

/** Spark's name for the function, or SQL made of the arguments that needs no brackets round it. */
export type ScalarWriter = string | ((...args: string[]) => string);

const { integer, double, text, boolean, binary } = types;

const centroid: SparkType = {
  kind: "struct",
  fields: [
    { name: "mean", type: double },
    { name: "weight", type: double },
  ],
};

/** Spark's `floor` and `ceil` give a BIGINT, so huge numbers and NaN are passed through as they are. */
const floorOrCeil = (name: string): Rule<ScalarWriter>[] => [
  ["decimal", "first", name],
  ["double", double, (x) => `if(abs(${x}) < 1e16, CAST(${name}(${x}) AS DOUBLE), ${x})`],
];

/** Outside its domain DuckDB fails, where Spark would answer NULL or NaN. */
const withDomainCheck = (name: string, outside: string): Rule<ScalarWriter>[] => {
  const failure = `raise_error('${name} of a number ${outside}')`;
  return [["double", double, (x) => `if((${x}) ${outside}, ${failure}, ${name}(${x}))`]];
};

/** DuckDB trims every kind of space. */
const spaces = sparkText(
  " \u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000",
);
const trimming = (side: string): Rule<ScalarWriter>[] => [
  ["text", text, (s) => `trim(${side} ${spaces} FROM ${s})`],
  ["text text", text, (s, characters) => `trim(${side} ${characters} FROM ${s})`],
];

/** DuckDB maps each letter to one letter, whatever its place in a word. Java does not. */
export const lowerCase = (s: string): string => `lower(translate(${s}, 'İΣ', 'iσ'))`;
const upperCase = (s: string): string => `upper(translate(${s}, 'ß', 'ẞ'))`;

/** Also the parts that `extract` and `date_part` take. */
export const timeParts = rulesByName<ScalarWriter>({
  year: [["time", integer, "year"]],
  quarter: [["time", integer, "quarter"]],
  month: [["time", integer, "month"]],
  "week, weekofyear": [["time", integer, "weekofyear"]],
  "day, dayofmonth": [["time", integer, "day"]],
  "dayofyear, doy": [["time", integer, "dayofyear"]],
  "dayofweek, dow": [["time", integer, (t) => `(dayofweek(${t}) - 1)`]],
  isodow: [["time", integer, (t) => `(weekday(${t}) + 1)`]],
  hour: [["time", integer, "hour"]],
  minute: [["time", integer, "minute"]],
  second: [["time", integer, "second"]],
});

export const scalarFunctions = rulesByName<ScalarWriter>({
  ...Object.fromEntries(timeParts),

  get_quantile: [
    ["binary number", double, "get_quantile"],
    ["binary numbers", listOf(double), "get_quantile"],
  ],
  tdigest_cdf: [["binary number", double, "tdigest_cdf"]],
  tdigest_count: [["binary", integer, "tdigest_count"]],
  tdigest_centroids: [["binary", listOf(centroid), "tdigest_centroids"]],
  tdigest_bytes: [["binary text", binary, "tdigest_bytes"]],

  "coalesce, ifnull, nvl": [["common...", "common", "coalesce"]],
  nvl2: [["any common common", "common", "nvl2"]],
  get_json_object: [["text text", text, "get_json_object"]],
  nullif: [["common common", "first", "nullif"]],
  greatest: [["common common...", "common", "greatest"]],
  least: [["common common...", "common", "least"]],
  if: [["boolean common common", "common", "if"]],

  abs: [["number", "first", "abs"]],
  isnan: [["double", boolean, (x) => `if((${x}) IS NULL, NULL, isnan(${x}))`]],
  floor: floorOrCeil("floor"),
  "ceil, ceiling": floorOrCeil("ceil"),
  round: [
    ["nonFloat", "first", "round"],
    ["integer nonNegative", "first", "round"],
    ["decimal nonNegative", "first", "round"],
    // Spark rounds the decimal digits, so its 1.005 becomes 1.01. DuckDB scales, and gets 1.
    ["nonFloat nonNegative", double, (x, digits) => `(round((${x}) * 1e${digits}) / 1e${digits})`],
  ],
  sqrt: withDomainCheck("sqrt", "< 0"),
  ln: withDomainCheck("ln", "<= 0"),
  "log, log10": withDomainCheck("log10", "<= 0"),
  log2: withDomainCheck("log2", "<= 0"),
  exp: [["double", double, "exp"]],
  "pow, power": [["double double", double, "pow"]],
  sin: [["double", double, "sin"]],
  cos: [["double", double, "cos"]],
  pi: [["", double, "pi"]],

  "lower, lcase": [["text", text, lowerCase]],
  "upper, ucase": [["text", text, upperCase]],
  "length, len": [
    ["text", integer, "length"],
    ["list", integer, "array_size"],
  ],
  octet_length: [["binary", integer, "length"]],
  trim: trimming("BOTH"),
  ltrim: trimming("LEADING"),
  rtrim: trimming("TRAILING"),
  replace: [["text text text", text, "replace"]],
  concat: [["text...", text, (...parts) => `concat_ws('', ${parts.join(", ")})`]],
  contains: [["text text", boolean, "contains"]],
  "starts_with, prefix": [["text text", boolean, "startswith"]],
  "ends_with, suffix": [["text text", boolean, "endswith"]],
  left: [["text nonNegative", text, "left"]],
  right: [["text nonNegative", text, "right"]],
  "substr, substring": [
    ["text positive", text, "substring"],
    ["text positive nonNegative", text, "substring"],
  ],
});
