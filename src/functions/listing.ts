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
  /** TypeScript. Absent for the built-in scalar functions. */
  source?: string;
}

/** Such as `tdigest_build(x, compression?)`. */
export function usageOf({ name, parameters }: Pick<Listing, "name" | "parameters">): string {
  return `${name}(${parameters.join(", ")})`;
}
