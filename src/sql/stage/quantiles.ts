import { clausesOf, toSelect } from "../../syntax/select.ts";
import { shapeOf } from "../../syntax/shape.ts";
import { joined, type Sql, sql, standingFor } from "../../syntax/sql.ts";
import { type Call, type Node, pathTo, type Select } from "../../syntax/tree.ts";
import type { Context } from "./context.ts";
import { literalValue } from "./literals.ts";

/**
 * Calls of `get_quantile` on one digest become elements of one call with a list of quantiles, so
 * that each digest leaves DuckDB and is read from its bytes only once.
 */
export function withQuantilesTogether({ functions }: Context, select: Select): Select {
  const byDigest = new Map<string, Call[]>();
  for (const call of functions.oursIn(select).filter(asksForOneQuantile)) {
    const digest = shapeOf(call.args[0]);
    byDigest.set(digest, [...(byDigest.get(digest) ?? []), call]);
  }

  const replacements = new Map<Node, Sql>();
  for (const calls of [...byDigest.values()].filter(({ length }) => length > 1)) {
    const quantiles = joined(calls.map(({ args }) => args[1]));
    for (const [index, call] of calls.entries()) {
      const all = sql`${[call.name]}(${call.args[0]}, [${quantiles}])`;
      replacements.set(call, standingFor(call, sql`${all}[${index + 1}]`));
    }
  }
  if (replacements.size === 0) return select;
  return toSelect(clausesOf(select, (node) => replacements.get(node)));
}

function asksForOneQuantile(call: Call): boolean {
  return typeof quantilesAskedBy(call) === "number";
}

/** The constant, valid quantiles of a call of `get_quantile`. */
export function quantilesAskedBy(node: Node): number | number[] | undefined {
  if (node.kind !== "call" || node.name.value !== "get_quantile" || node.args.length !== 2) {
    return undefined;
  }
  const quantiles = literalValue(node.args[1]);
  return [quantiles].flat().every((q) => q !== undefined && q <= 1) ? quantiles : undefined;
}

/**
 * The fold can answer for a new digest, which then need not leave DuckDB again, or even enter it.
 * This gives `values` with such digests' questions for them.
 */
export function withQuestionsForDigests(select: Select, values: Node[]): Node[] {
  return values.map((value) => {
    if (value.kind !== "call" || value.name.value !== "tdigest_build") return value;
    const parent = pathTo(select, value).at(-2)!;
    return quantilesAskedBy(parent) === undefined ? value : parent;
  });
}
