import { clausesOf, toSelect } from "../../syntax/select.ts";
import { shapeOf } from "../../syntax/shape.ts";
import { joined, type Sql, sql, withSpanOf } from "../../syntax/sql.ts";
import {
  type Call,
  isOperation,
  type Node,
  pathTo,
  type Select,
  withoutBrackets,
} from "../../syntax/tree.ts";
import type { Context } from "./context.ts";
import type { FoldCall } from "./fold.ts";
import { literalValue } from "./literals.ts";

/**
 * Calls of `get_quantile` on one sketch become elements of one call with a list of quantiles, so
 * that each sketch leaves DuckDB and is read from its bytes only once.
 */
export function withQuantilesTogether({ functions }: Context, select: Select): Select {
  const bySketch = new Map<string, Call[]>();
  for (const call of functions.oursIn(select).filter(asksForOneQuantile)) {
    const sketch = shapeOf(call.args[0]);
    bySketch.set(sketch, [...(bySketch.get(sketch) ?? []), call]);
  }

  const replacements = new Map<Node, Sql>();
  for (const calls of [...bySketch.values()].filter(({ length }) => length > 1)) {
    const quantiles = joined(calls.map(({ args }) => args[1]));
    for (const [index, call] of calls.entries()) {
      const all = sql`${[call.name]}(${call.args[0]}, [${quantiles}])`;
      replacements.set(call, withSpanOf(call, sql`${all}[${index + 1}]`));
    }
  }
  if (replacements.size === 0) return select;
  return toSelect(clausesOf(select, (node) => replacements.get(node)));
}

function asksForOneQuantile(call: Call): boolean {
  return typeof quantilesAskedBy(call) === "number";
}

/** The constant, valid quantiles of a call of `get_quantile`. */
function quantilesAskedBy(node: Node): number | number[] | undefined {
  if (node.kind !== "call" || node.name.value !== "get_quantile" || node.args.length !== 2) {
    return undefined;
  }
  const quantiles = literalValue(node.args[1]);
  return [quantiles].flat().every((q) => q !== undefined && q <= 1) ? quantiles : undefined;
}

/**
 * Replaces each aggregate or window that gives a sketch with the call of `get_quantile` around it, if there is
 * one. The fold then answers that call itself, and the sketch need never enter DuckDB.
 */
export function withQuantilesInFold<Value extends Node>(
  { functions }: Context,
  select: Select,
  values: Value[],
): (Value | Call)[] {
  return values.map((value) => {
    const givesSketch =
      !functions.isOurScalar(value) && functions.signatureOf(value)?.output?.kind === "sketch";
    const parent =
      givesSketch &&
      pathTo(select, value)
        .slice(0, -1)
        .findLast((node) => !isOperation(node, "()"));
    return parent && quantilesAskedBy(parent) !== undefined ? (parent as Call) : value;
  });
}

/** What to fold for one of the calls that `withQuantilesInFold` gives. */
export function toFold(call: Call): FoldCall {
  const quantiles = quantilesAskedBy(call);
  return quantiles === undefined ? call : { ...(withoutBrackets(call.args[0]) as Call), quantiles };
}
