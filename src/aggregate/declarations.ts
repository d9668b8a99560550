import { formatCount } from "../values/plural.ts";
import type { Arity } from "./arity.ts";
import { codecOf, type Encoder } from "./encoders.ts";
import { show } from "./show.ts";

/** What a function may say about its arguments and its result. */
export interface Declarations<Args extends unknown[], Result> {
  /**
   * The type of each argument. Without them, SQL numbers arrive as `number`, lists as arrays and
   * structs as objects. With them, an argument of another type is an error.
   */
  inputEncoders?: NoInfer<{ [I in keyof Args]-?: Encoder<NonNullable<Args[I]>> }>;
  /** The result's SQL type. Without it, the type is inferred from the results. */
  outputEncoder?: Encoder<NoInfer<NonNullable<Result>>>;
  /**
   * Pass NULL arguments in as `null`. Otherwise an aggregate skips such a row, and a scalar
   * function answers NULL.
   */
  acceptNulls?: boolean;
  /**
   * Whether its results are marked as estimates. Without it, they are if they come from a digest
   * that is no longer exact, or from an aggregate that states a `tolerance`.
   */
  approximate?: boolean;
  /**
   * Sees a call's constant arguments before any row, with `undefined` for the others. It may throw
   * to refuse them, or give the encoder of the result that they lead to.
   */
  plan?(constants: unknown[]): Encoder<unknown> | undefined;
}

/** Refuses what is no encoder, and gives the arity with the declared inputs taken into account. */
export function checkDeclarations(
  { inputEncoders, outputEncoder }: { inputEncoders?: unknown; outputEncoder?: Encoder<unknown> },
  arity: Arity,
): Arity {
  if (outputEncoder !== undefined) codecOf(outputEncoder, "outputEncoder");
  if (inputEncoders === undefined) return arity;
  if (!Array.isArray(inputEncoders)) {
    throw new TypeError("inputEncoders must be an array, with an encoder for each argument.");
  }
  inputEncoders.forEach((encoder, i) => codecOf(encoder, `inputEncoders[${i}]`));
  const count = inputEncoders.length;
  if (count < arity.min) {
    throw new TypeError(
      `The function takes ${formatCount(arity.min, "argument")}, but inputEncoders has ${count}.`,
    );
  }
  return { min: arity.max === Infinity ? count : arity.min, max: count };
}

export function requireMethods(form: string, spec: unknown, methods: string[]): void {
  for (const method of methods) {
    const found = (spec as Record<string, unknown> | undefined)?.[method];
    if (typeof found !== "function") {
      const problem = found === undefined ? "is missing" : `is ${show(found)}, not a function`;
      throw new TypeError(
        `${form} needs the functions ${methods.join(", ")}; ${method} ${problem}.`,
      );
    }
    refuseAsync(found, method);
  }
}

export function refuseAsync(fn: object, role: string): void {
  if (Object.prototype.toString.call(fn) !== "[object AsyncFunction]") return;
  throw new TypeError(`${role} is async, but must answer at once. Take out async and await.`);
}
