import type { ResultKind, Signature } from "../../functions/signature.ts";
import { words } from "../../syntax/cursor.ts";
import { type Span, unquote } from "../../syntax/tokens.ts";
import { isOperation, type Node, tokensOf } from "../../syntax/tree.ts";
import type { Meaning } from "../../values/rows.ts";
import { literalValue } from "../stage/literals.ts";

/** What the staging finds out. A token's span, as an object, stays its own through any rewriting. */
export interface Findings {
  /** The calls of ours that gave an estimate, by their names' spans. */
  estimates: Set<Span | undefined>;
  /** The columns that each PIVOT made of its values, by its keyword's span. */
  pivots: Map<Span | undefined, string[]>;
}

/** What is known of the calls in a statement that has run. */
export interface Calls extends Findings {
  /** By lower-case name. */
  signatures: ReadonlyMap<string, Signature>;
}

const duckDbResults: [ResultKind, ReadonlySet<string>][] = [
  ["median", words("median")],
  [
    "quantile",
    words(
      "quantile quantile_cont quantile_disc approx_quantile reservoir_quantile approx_percentile",
    ),
  ],
  [
    "summary",
    words(
      "min max avg mean sum mode first last any_value abs ceil floor nullif arg_min arg_max min_by max_by lag lead first_value last_value",
    ),
  ],
];
/** Their results are in the unit of their first argument, but are no value of it. */
const spreads = words("stddev stddev_samp stddev_pop mad");
/** They give one of their arguments. */
const pickers = words("coalesce ifnull greatest least");
const duckDbEstimates = words(
  "approx_quantile reservoir_quantile approx_count_distinct approx_top_k",
);

/**
 * What an expression means, from what its operands do. An estimate makes all that is worked out from
 * it an estimate. A unit lasts only through what surely keeps it: `rate / 100` is no percentage.
 */
export function meaningOf(
  node: Node,
  operandMeaning: (node: Node) => Meaning,
  calls: Calls,
): Meaning {
  const operands = node.kind === "call" ? node.args : node.children;
  const meanings = operands.map(operandMeaning);
  const name = node.kind === "call" ? node.name.value : "";
  const signature = node.kind === "call" && node.isDuckDb ? undefined : calls.signatures.get(name);
  const makesEstimate = signature
    ? node.kind === "call" && calls.estimates.has(node.name.span)
    : duckDbEstimates.has(name);
  const estimate = makesEstimate || (name !== "count" && meanings.some((each) => each.estimate));

  const [first = {}] = meanings;
  const kept = {
    unit: first.unit,
    movedToUtc: first.movedToUtc,
    quantity: first.quantity ?? columnName(operands[0]),
    estimate,
  };
  if (isOperation(node, "()") || isOperation(node, "cast") || (name === "round" && !signature)) {
    return { ...kept, quantiles: first.quantiles };
  }
  if (isOperation(node, "index")) {
    const position = operands.length === 2 ? literalValue(operands[1]) : undefined;
    const q = typeof position === "number" ? first.quantiles?.[position - 1] : undefined;
    return { ...kept, quantiles: q === undefined ? undefined : [q] };
  }
  const gives = signature ? signature.gives : duckDbResults.find(([, all]) => all.has(name))?.[0];
  if (gives === "median") return { ...kept, quantiles: [0.5] };
  if (gives === "quantile") return { ...kept, quantiles: constantQuantiles(operands[1]) };
  if (gives) return kept;
  if (signature) return { estimate };
  if (name === "date_trunc") return { estimate, movedToUtc: meanings[1]?.movedToUtc };
  if (spreads.has(name)) return { estimate, unit: first.unit };
  const keepsUnit = pickers.has(name) || isOperation(node, "+") || isOperation(node, "-");
  return { estimate, unit: keepsUnit ? sharedUnit(operands, meanings) : undefined };
}

/** The unit of all the operands that are not constants. */
function sharedUnit(operands: Node[], meanings: Meaning[]): string | undefined {
  const units = meanings.filter((_, at) => operands[at].kind !== "literal").map(({ unit }) => unit);
  return new Set(units).size === 1 ? units[0] : undefined;
}

/** As the user wrote it. */
function columnName(node: Node | undefined): string | undefined {
  return node?.kind === "column" ? unquote(tokensOf(node).at(-1)!.text) : undefined;
}

function constantQuantiles(node: Node | undefined): number[] | undefined {
  if (!node) return undefined;
  if (isOperation(node, "cast")) return constantQuantiles(node.children[0]);
  const isList = node.kind === "call" && ["array", "list_value"].includes(node.name.value);
  const quantiles = (isList ? node.args : [node]).flatMap(literalValue);
  return quantiles.every((q) => q !== undefined) ? quantiles : undefined;
}
