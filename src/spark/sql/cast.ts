import type { Range } from "../../syntax/tree.ts";
import { refuse } from "./refusal.ts";
import { timeLiteral, type TypedSql } from "./typed.ts";
import { sparkTypeName, type SparkType } from "./types.ts";

/** For each kind of type, the kinds that Spark casts to it as DuckDB does. */
const safeCasts: Partial<Record<SparkType["kind"], string[]>> = {
  integer: ["integer", "boolean"],
  decimal: ["integer", "decimal"],
  float: ["integer", "decimal", "float", "double"],
  double: ["integer", "decimal", "float", "double", "boolean", "text"],
  text: ["text", "integer", "boolean", "date", "timestamp"],
  boolean: ["boolean", "integer"],
  date: ["date", "timestamp"],
  timestamp: ["date", "timestamp"],
  binary: ["binary"],
};

/** In a cast to an integer, Spark truncates and DuckDB rounds. These functions round as it does. */
const rounding: Partial<Record<SparkType["kind"], string>> = {
  decimal: "round",
  float: "rint",
  double: "rint",
};

export function cast(node: Range, value: TypedSql, type: SparkType): TypedSql {
  const literal = (type.kind === "date" || type.kind === "timestamp") && timeLiteral(value, type);
  if (literal) return literal;
  const round = type.kind === "integer" && rounding[value.type.kind];
  if (!round && !castsAlike(value.type, type)) {
    const [from, to] = [value.type, type].map(sparkTypeName);
    refuse(node, `casts ${from} to ${to}, which Spark does differently.`);
  }
  return {
    sql: `CAST(${round ? `${round}(${value.sql})` : value.sql} AS ${sparkTypeName(type)})`,
    type,
  };
}

function castsAlike(from: SparkType, to: SparkType): boolean {
  if (from.kind === "null") return to.kind !== "foreign";
  if (from.kind === "list" && to.kind === "list") return castsAlike(from.element, to.element);
  return safeCasts[to.kind]?.includes(from.kind) ?? false;
}
