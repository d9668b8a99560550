import type { Range } from "../../syntax/tree.ts";
import { refuse } from "./refusal.ts";
import { isNumber, isScalar, type TypedSql, unify, castTo } from "./typed.ts";
import { listOf, sparkTypeName, type SparkType, types } from "./types.ts";

/**
 * One signature of a function or an operator for which Spark gives the same answer.
 *
 * - `parameters` has a word for each argument: a kind of type, or one of `parameterTests`. The last
 *   repeats if it ends in `...`. Arguments for `double` are cast, and those for `common` unified.
 * - `result` is a type, that of the `first` argument, a list of that, or the `common` type of the unified arguments.
 */
export type Rule<Writer> = [
  parameters: string,
  result: SparkType | "first" | "listOfFirst" | "common",
  write: Writer,
];

const isWhole = ({ constant, type }: TypedSql, least: number): boolean =>
  type.kind === "integer" &&
  typeof constant === "number" &&
  constant >= least &&
  constant < 2 ** 31;

const parameterTests: Record<string, (value: TypedSql) => boolean> = {
  any: ({ type }) => type.kind !== "interval",
  common: isScalar,
  number: ({ type }) => isNumber(type) || type.kind === "null",
  double: ({ type }) => isNumber(type) || type.kind === "null",
  /** A DOUBLE without any cast. */
  strictDouble: ({ type }) => type.kind === "double",
  /** DuckDB computes a FLOAT in 32 bits, and Spark in 64. */
  nonFloat: ({ type }) => isNumber(type) && type.kind !== "float",
  time: ({ type }) => type.kind === "date" || type.kind === "timestamp",
  scalar: isScalar,
  numbers: ({ type }) => type.kind === "list" && isNumber(type.element),
  /** Literals: a whole number from 0, one from 1, any number, and a list of numbers. */
  nonNegative: (value) => isWhole(value, 0),
  positive: (value) => isWhole(value, 1),
  numberLiteral: ({ constant }) => typeof constant === "number",
  listLiteral: ({ constant }) => Array.isArray(constant),
};

/** Finds the first rule that matches, and converts the arguments as it requires. */
export function applyRules<Writer>(
  node: Range,
  rules: Rule<Writer>[],
  given: TypedSql[],
): { args: TypedSql[]; type: SparkType; write: Writer } {
  for (const [parameters, result, write] of rules) {
    const wanted = parameterList(parameters, given.length);
    if (wanted.length !== given.length || !given.every((arg, i) => fits(arg, wanted[i]))) continue;
    const toUnify = given.filter((_, i) => wanted[i] === "common");
    const common = unify(node, toUnify);
    const args = given.map((arg, i) => {
      if (wanted[i] === "common") return common.values.shift()!;
      return wanted[i] === "double" ? castTo(arg, types.double) : arg;
    });
    const derived = {
      first: args[0]?.type,
      listOfFirst: listOf(args[0]?.type),
      common: common.type,
    };
    const type = typeof result === "string" ? derived[result] : result;
    return { args, type, write };
  }
  const kinds = given.map(({ type }) => sparkTypeName(type)).join(", ");
  return refuse(node, `has no sure equivalent in Spark's SQL for these arguments (${kinds}).`);
}

function parameterList(parameters: string, count: number): string[] {
  const words = parameters.replace("...", "").split(" ").filter(Boolean);
  while (parameters.endsWith("...") && words.length < count) words.push(words[words.length - 1]);
  return words;
}

function fits(value: TypedSql, parameter: string): boolean {
  return parameterTests[parameter]?.(value) ?? value.type.kind === parameter;
}

/** A table of rules by name. A key may hold several names, with commas between. */
export function rulesByName<Writer>(
  entries: Record<string, Rule<Writer>[]>,
): ReadonlyMap<string, Rule<Writer>[]> {
  return new Map(
    Object.entries(entries).flatMap(([names, rules]) =>
      names.split(", ").map((name) => [name, rules] as const),
    ),
  );
}
