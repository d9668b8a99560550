import { type Arity, arityOf } from "./arity.ts";
import { checkDeclarations, type Declarations, refuseAsync } from "./declarations.ts";
import { show } from "./show.ts";

/** A scalar function: one result for each row. Export it to call it from SQL. */
export interface ScalarFunction<
  Args extends unknown[] = unknown[],
  Result = unknown,
> extends Declarations<Args, Result> {
  readonly form: "udf";
  readonly arity: Arity;
  /** The function that was given to `udf`. */
  call(...args: Args): Result;
}

/**
 * Defines a scalar function. It answers NULL when an argument is NULL, unless `acceptNulls` is set.
 *
 * @example
 * export const shout = udf((text: string) => text.toUpperCase());
 */
export function udf<Args extends unknown[], Result>(
  call: (...args: Args) => Result,
  options: Declarations<Args, Result> = {},
): ScalarFunction<Args, Result> {
  if (typeof call !== "function") throw new TypeError(`udf takes a function, not ${show(call)}.`);
  refuseAsync(call, call.name || "The function");
  const arity = checkDeclarations(options, arityOf(call as () => unknown));
  return { ...options, form: "udf", arity, call };
}
