import type { ResultKind, Signature } from "./signature.ts";

/** A function of ours as the page lists it, without loading its code. */
export interface Listing {
  name: string;
  /** One line. */
  description: string;
  form: Signature["form"];
  /** In order. An optional one ends in `?`. */
  parameters: string[];
  gives?: ResultKind;
  /** TypeScript. Empty for the built-in scalar functions, and for users' own. */
  source: string;
}

/** `usage` is such as `topK(x, k?)`. The form is that of the call in the source that defines it. */
export function listing(
  usage: string,
  description: string,
  source = "",
  gives?: ResultKind,
): Listing {
  const [name, ...parameters] = usage.match(/[\w?]+/g)!;
  const isOlder = source.includes("userDefinedAggregateFunction({");
  const form = isOlder ? "udaf" : source.includes("aggregator({") ? "aggregator" : "udf";
  return { name, description, form, parameters, gives, source };
}

/** Such as `tdigest_build(x, compression?)`. */
export function usageOf({ name, parameters }: Pick<Listing, "name" | "parameters">): string {
  return `${name}(${parameters.join(", ")})`;
}
