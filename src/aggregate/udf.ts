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

/**
 * A scalar function's result. `undefined`, as from a look-up that finds nothing, is NULL. But a
 * function that cannot return anything else has forgotten its `return`.
 */
export function callScalar(fn: ScalarFunction, args: unknown[]): unknown {
  const result = fn.call(...args);
  if (result !== undefined || canReturn(fn.call)) return result;
  throw new Error("It returned nothing. Write return before its result, or return null for NULL.");
}

const known = new WeakMap<object, boolean>();

function canReturn(call: object): boolean {
  if (!known.has(call)) {
    const source = String(call).replace(/(^|\s)\/\/.*|\/\*[^]*?\*\//g, "");
    const hasBlock = source.endsWith("}") && /^function\b|^[^>]*(=>|\))\s*\{/.test(source);
    known.set(call, !hasBlock || /\breturn\b[ \t]*[^\s;}]|\[native code\]/.test(source));
  }
  return known.get(call)!;
}
