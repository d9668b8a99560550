import { builtIns } from "./built-ins.ts";
import { gallery } from "./gallery.ts";
import type { Listing } from "./listing.ts";
import type { Signature } from "./signature.ts";

export const formNames: Record<Signature["form"], string> = {
  aggregator: "aggregate",
  udaf: "aggregate in the older form",
  udf: "scalar function",
};

/** How a function is listed. Of a user's own, only its form and its arity are known. */
export function listingOf({ name, form, origin, arity }: Signature): Listing {
  const ours = [...builtIns, ...gallery].find((listing) => listing.name === name);
  if (ours && origin.kind !== "user") return ours;
  const count = arity.max === Infinity ? arity.min : arity.max;
  const parameters = Array.from({ length: count }, (_, i) => {
    const parameter = count <= 3 ? "xyz"[i] : `x${i + 1}`;
    return i < arity.min ? parameter : `${parameter}?`;
  });
  if (arity.max === Infinity) parameters.push("…");
  return { name, form, parameters, description: `Your ${formNames[form]}.`, source: "" };
}
