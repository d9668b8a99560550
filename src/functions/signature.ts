import type { ValueType } from "../aggregate/value-type.ts";

/** TypeScript that exports functions: a Function cell or a `.ts` file. */
export interface FunctionModule {
  /** The cell's id or the file's path. */
  id: string;
  source: string;
}

/**
 * What a function's result is of its first argument, whose unit it then keeps: its median, the
 * quantile that the second argument names, or some other summary, such as a mean or a sketch.
 */
export type ResultKind = "median" | "quantile" | "summary";

/** What SQL and the screen know of a function without running its code. */
export interface Signature {
  /** As exported. SQL matches it in any letter case. */
  name: string;
  form: "aggregator" | "udaf" | "udf";
  origin: { kind: "builtIn" } | { kind: "gallery" } | { kind: "user"; module: string };
  /** It is the user's, and takes the place of the gallery's function of its name. */
  hidesGallery?: true;
  /** The fewest and the most arguments that it takes. */
  arity: { min: number; max: number };
  /** Declared types. An undeclared input follows the SQL type; an undeclared output is inferred. */
  inputs?: ValueType[];
  output?: ValueType;
  /** An aggregate whose result depends on the order of its rows, which SQL must supply. */
  ordered?: true;
  /** Known only of our own functions. */
  gives?: ResultKind;
}

/** The names of users' own functions, or of one module's, in lower case. */
export function userNames(signatures: Signature[], module?: string): string[] {
  return signatures
    .filter(({ origin }) => origin.kind === "user" && origin.module === (module ?? origin.module))
    .map(({ name }) => name.toLowerCase());
}
