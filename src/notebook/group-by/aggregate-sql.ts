import { findByName, requireColumn } from "../../values/columns.ts";
import { quoteText, sqlName } from "../../values/quote.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import type { Aggregate } from "./settings.ts";

/** The name of the rolling window in a cell's SQL. */
export const windowName = "rolling";

/** Which rows a result is of, and how often each counts. */
export interface Counting {
  weight?: ColumnInfo;
  rolls: boolean;
}

/** A bucket's result, combined with the others in its window if there is one. */
export function rolled(combine: string, ofBucket: string, { rolls }: Counting): string {
  return rolls ? `${combine}(${ofBucket}) OVER ${windowName}` : ofBucket;
}

/** How many times the rows count for which a condition holds. With weights, NULL if none does. */
function total(condition: string | undefined, counting: Counting): string {
  const all = counting.weight ? `sum(${sqlName(counting.weight.name)})` : "count(*)";
  return rolled("sum", condition ? `${all} FILTER (WHERE ${condition})` : all, counting);
}

export function countSql(condition: string | undefined, counting: Counting): string {
  const count = total(condition, counting);
  if (counting.weight) return `CAST(coalesce(${count}, 0) AS BIGINT)`;
  return counting.rolls ? `CAST(${count} AS BIGINT)` : count;
}

/** The exact share of the values that are at or below a threshold. As in a digest, NaN is no value. */
export function shareSql(column: ColumnInfo, threshold: number, counting: Counting): string {
  const name = sqlName(column.name);
  const isValue = ["DOUBLE", "FLOAT"].includes(column.type)
    ? `NOT isnan(${name})`
    : `${name} IS NOT NULL`;
  const within = total(`${name} <= ${threshold}`, counting);
  return `${counting.weight ? `coalesce(${within}, 0)` : within} / nullif(${total(isValue, counting)}, 0)`;
}

export interface AggregateSql {
  sql: string;
  /** The name of its column. It ends in what the result leaves out of account. */
  name: string;
  /** Its SQL is one call of the function that the user chose, which may be their own. */
  isChosen: boolean;
  ignoresWeight: boolean;
  ignoresWindow: boolean;
}

export function aggregateSql(
  aggregate: Aggregate,
  table: TableInfo,
  counting: Counting,
  ownNames: string[],
): AggregateSql {
  const { function: called, columns, arguments: constants = [] } = aggregate;
  const args = [
    ...columns.map((column) => argumentOf(column, table)),
    ...constants.map((it) => (typeof it === "string" ? quoteText(it) : String(it))),
  ];
  // An aggregate that is given the weights, as in their sum or a weighted mean, does not count them again.
  const takesWeight = columns.some((name) => findByName(table.columns, name) === counting.weight);
  const weight = takesWeight ? undefined : counting.weight;
  const { rolls } = counting;
  const lower = called.toLowerCase();
  const isStandard = args.length === 1 && !ownNames.includes(lower);
  const adapted =
    isStandard && (weight || rolls) ? standardSql(lower, args[0], { weight, rolls }) : undefined;
  const ignoresWeight = weight !== undefined && !adapted;
  const ignoresWindow = rolls && !adapted?.rolls;
  const list = args.join(", ");
  const call =
    called === "count_distinct" ? `count(DISTINCT ${list})` : `${sqlName(called)}(${list})`;
  return {
    sql: adapted?.sql ?? call,
    name: [
      called,
      ...columns,
      ...constants.map((it) => String(it).replace(".", "_")),
      ...(ignoresWeight ? ["unweighted"] : []),
      ...(ignoresWindow ? ["in_bucket"] : []),
    ].join("_"),
    isChosen: !adapted && called !== "count_distinct",
    ignoresWeight,
    ignoresWindow,
  };
}

/** One of DuckDB's aggregates under weights or a window. Undefined if it can follow neither. */
function standardSql(
  called: string,
  x: string,
  counting: Counting,
): { sql: string; rolls: boolean } | undefined {
  const { weight } = counting;
  const w = weight && sqlName(weight.name);
  const counted = w ? ` FILTER (WHERE ${w} > 0)` : "";
  // The product of two small integers would overflow their type.
  const factor =
    weight?.kind === "integer" && !/BIGINT|HUGEINT/.test(weight.type) ? `CAST(${w} AS BIGINT)` : w;
  const sum = rolled("sum", `sum(${w ? `${x} * ${factor}` : x})${counted}`, counting);
  switch (called) {
    case "count":
      return { sql: countSql(`${x} IS NOT NULL`, counting), rolls: true };
    case "sum":
      return { sql: sum, rolls: true };
    case "avg":
    case "mean":
      return { sql: `${sum} / ${total(`${x} IS NOT NULL`, counting)}`, rolls: true };
    case "min":
    case "max":
      return { sql: rolled(called, `${called}(${x})${counted}`, counting), rolls: true };
    case "median":
      return w ? { sql: `percentile(${x}, 0.5, ${w})`, rolls: false } : undefined;
    case "count_distinct":
      return { sql: `count(DISTINCT ${x})${counted}`, rolls: false };
  }
  return undefined;
}

/** As in SQL, a table's name stands for its whole row unless a column has that name too. */
function argumentOf(name: string, table: TableInfo): string {
  return sqlName((findByName([...table.columns, table], name) ?? requireColumn(table, name)).name);
}
