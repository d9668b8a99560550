import type { Range } from "../../syntax/tree.ts";
import { refuse } from "./refusal.ts";
import { isNumber, isScalar, type Typed, unify, widen } from "./typed.ts";
import { sparkTypeName, type SparkType, types } from "./types.ts";

/**
 * One use of a function or an operator that Spark can do alike.
 *
 * - `parameters` has a word for each argument: a kind of type, or one of `parameterTests`. The last
 *   repeats if it ends in `...`. Arguments for `double` are cast, and those for `alike` unified.
 * - `result` is a type, that of the `first` argument, or the `common` type of those that are alike.
 */
export type Rule<Writer> = [
  parameters: string,
  result: SparkType | "first" | "common",
  write: Writer,
];

const isWhole = ({ constant, type }: Typed, least: number): boolean =>
  type.kind === "integer" &&
  typeof constant === "number" &&
  constant >= least &&
  constant < 2 ** 31;

const parameterTests: Record<string, (value: Typed) => boolean> = {
  any: ({ type }) => type.kind !== "interval",
  alike: isScalar,
  number: ({ type }) => isNumber(type) || type.kind === "null",
  double: ({ type }) => isNumber(type) || type.kind === "null",
  /** A DOUBLE without any cast. */
  real: ({ type }) => type.kind === "double",
  /** DuckDB computes a FLOAT in 32 bits, and Spark in 64. */
  wide: ({ type }) => isNumber(type) && type.kind !== "float",
  time: ({ type }) => type.kind === "date" || type.kind === "timestamp",
  scalar: isScalar,
  numbers: ({ type }) => type.kind === "list" && isNumber(type.element),
  /** Literals: a whole number from 0, one from 1, any number, and a list of numbers. */
  count: (value) => isWhole(value, 0),
  position: (value) => isWhole(value, 1),
  share: ({ constant }) => typeof constant === "number",
  shares: ({ constant }) => Array.isArray(constant),
};

/** The first rule that fits, with the arguments as it wants them. */
export function applyRules<Writer>(
  node: Range,
  rules: Rule<Writer>[],
  given: Typed[],
): { args: Typed[]; type: SparkType; write: Writer } {
  for (const [parameters, result, write] of rules) {
    const wanted = spread(parameters, given.length);
    if (wanted.length !== given.length || !given.every((arg, i) => fits(arg, wanted[i]))) continue;
    const alike = unify(
      node,
      given.filter((_, i) => wanted[i] === "alike"),
    );
    const args = given.map((arg, i) => {
      if (wanted[i] === "alike") return alike.values.shift()!;
      return wanted[i] === "double" ? widen(arg, types.double) : arg;
    });
    const type = result === "first" ? args[0].type : result === "common" ? alike.type : result;
    return { args, type, write };
  }
  const kinds = given.map(({ type }) => sparkTypeName(type)).join(", ");
  return refuse(node, `has no sure equivalent in Spark's SQL for these arguments (${kinds}).`);
}

function spread(parameters: string, count: number): string[] {
  const words = parameters.replace("...", "").split(" ").filter(Boolean);
  while (parameters.endsWith("...") && words.length < count) words.push(words[words.length - 1]);
  return words;
}

function fits(value: Typed, parameter: string): boolean {
  return parameterTests[parameter]?.(value) ?? value.type.kind === parameter;
}

/** A table of rules by name. A key may hold several names, with commas between. */
export function ruleBook<Writer>(
  entries: Record<string, Rule<Writer>[]>,
): ReadonlyMap<string, Rule<Writer>[]> {
  return new Map(
    Object.entries(entries).flatMap(([names, rules]) =>
      names.split(", ").map((name) => [name, rules] as const),
    ),
  );
}
