import { clausesOf, toSelect } from "../syntax/select.ts";
import { shapeOf } from "../syntax/shape.ts";
import { joined, type Sql, sql, standingFor } from "../syntax/sql.ts";
import type { Call, Node, Select } from "../syntax/tree.ts";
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

function asksForOneQuantile({ name, args }: Call): boolean {
  const q = name.value === "get_quantile" && args.length === 2 && literalValue(args[1]);
  return typeof q === "number" && q >= 0 && q <= 1;
}
