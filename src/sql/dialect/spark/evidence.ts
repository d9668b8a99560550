import { words } from "../../../syntax/cursor.ts";
import { conjunctsOf, joinKeywords, sourcesOf } from "../../../syntax/select.ts";
import { plainText, sql } from "../../../syntax/sql.ts";
import {
  allNodes,
  type Column,
  localNodes,
  type Node,
  type Select,
  tokensOf,
  withoutBrackets,
} from "../../../syntax/tree.ts";
import { duckDbTypeOf } from "../../errors.ts";
import type { Place } from "../rewrite.ts";
import { bareValuesOf } from "./values.ts";

// What tells whether a difference from Spark is worth a notice.

const sparkNames = words(`
  approx_percentile collect_list collect_set date_format every explode explode_outer from_unixtime
  from_utc_timestamp get_json_object named_struct nvl nvl2 posexplode posexplode_outer regexp_like
  rlike size sort_array std struct to_date to_utc_timestamp try_avg try_sum unix_timestamp window`);

const verdicts = new WeakMap<Node, boolean>();

/** Whether any part of this is spelled as only Spark spells it. */
export function readsLikeSpark(root: Node): boolean {
  if (!verdicts.has(root)) {
    verdicts.set(root, tokensOf(root).some((it) => it.fromSpark) || allNodes(root).some(isSparks));
  }
  return verdicts.get(root)!;
}

function isSparks(node: Node): boolean {
  if (node.kind === "call") return sparkNames.has(node.name.value);
  if (node.kind === "operation") return node.operator === "rlike" || node.operator === "regexp";
  return bareValuesOf(node) !== undefined;
}

/** False only if it is sure, which for a table's column takes a look at the rows. */
export async function mayBeNull(written: Node, place: Place): Promise<boolean> {
  const node = withoutBrackets(written);
  if (node.kind === "literal") return plainText(node).toLowerCase() === "null";
  if (
    node.kind === "call" &&
    ["coalesce", "nvl"].includes(node.name.value) &&
    node.args.length > 0
  ) {
    return mayBeNull(node.args.at(-1)!, place);
  }
  if (node.kind === "call") {
    return !["count", "row_number", "rank", "window"].includes(node.name.value);
  }
  const callsWindow = (it: Node) => it.kind === "call" && it.name.value === "window";
  if (node.kind === "column" && node.path[0] === "window") {
    return !allNodes(place.ancestors[0]).some(callsWindow);
  }
  const select = place.ancestors.findLast((it) => it.kind === "select");
  return node.kind === "column" && select ? columnMayBeNull(node, select, place) : true;
}

async function columnMayBeNull(column: Column, select: Select, place: Place): Promise<boolean> {
  const { from, where, groupBy } = select;
  const isOuterJoin = (node: Node) =>
    node.kind === "join" && joinKeywords(node).some((it) => ["left", "right", "full"].includes(it));
  const guard = `${plainText(column)} is not null`.toLowerCase();
  if (!from || groupBy?.form === "sets") return true;
  if (conjunctsOf(where).some((it) => plainText(it).toLowerCase() === guard)) return false;
  if (localNodes(from).some(isOuterJoin)) return true;

  const ctes = place.ancestors.flatMap((it) => (it.kind === "query" ? it.ctes : []));
  for (const source of sourcesOf(from)) {
    const { body } = source;
    const isTable = body.kind === "table" && !ctes.some(({ name }) => name === body.path[0]);
    if (!isTable && !bareValuesOf(source)) continue;
    try {
      const probe = sql`SELECT 1 FROM ${place.rewritten(source)} WHERE ${column} IS NULL LIMIT 1`;
      return (await place.session.read(probe)).numRows > 0;
    } catch (error) {
      // The column may be another source's.
      if (!duckDbTypeOf(error)) throw error;
    }
  }
  return true;
}
