import type { RuntimeCall } from "../../aggregate/call.ts";

/** Sorts calls into sets whose members would build the same buffers, as a sketch and its quantiles do. */
export function bySharedBuffers(calls: RuntimeCall[]): RuntimeCall[][] {
  const sets: RuntimeCall[][] = [];
  for (const call of calls) {
    const set = sets.find(([first]) => foldAlike(first, call));
    if (set) set.push(call);
    else sets.push([call]);
  }
  return sets;
}

function foldAlike(a: RuntimeCall, b: RuntimeCall): boolean {
  const sameArguments =
    a.args.length === b.args.length && a.args.every((arg, i) => isSame(arg, b.args[i]));
  return a.name === b.name && a.filter === b.filter && sameArguments;
}

function isSame(a: RuntimeCall["args"][number], b: RuntimeCall["args"][number]): boolean {
  if ("column" in a) return "column" in b && a.column === b.column;
  return "constant" in b && Object.is(a.constant, b.constant);
}
