import { expressionClauses } from "../../syntax/select.ts";
import { plainText } from "../../syntax/sql.ts";
import { type Node, localNodes, type Select } from "../../syntax/tree.ts";
import { SqlError } from "../errors.ts";
import { afterGrouping, groupValues, stageAggregates } from "./aggregates.ts";
import type { Context } from "./context.ts";
import { isWindowCall, nameOf } from "./functions.ts";
import { stageJoins } from "./joins.ts";
import { normalize } from "./normalize.ts";
import { refuseVaryingAccuracy, withTimesLeftToDuckDb } from "./percentile-approx.ts";
import { withQuantilesTogether } from "./quantiles.ts";
import { stageRows } from "./rows.ts";

/**
 * Runs a SELECT's calls of our functions in the order in which SQL works out its clauses, and gives
 * a SELECT with the same result that calls none. Its subqueries must call none already.
 */
export async function stageSelect(context: Context, given: Select): Promise<Select> {
  const { functions } = context;
  const unread = localNodes(given).find(({ kind, start, end }) => kind === "unread" && end > start);
  if (unread) {
    const name = nameOf(functions.oursIn(given)[0]);
    const message = `A query that calls ${name} cannot hold "${plainText(unread)}" here.`;
    throw new SqlError(`${message} Move that part into a subquery.`, unread);
  }

  let select = await normalize(context, await stageJoins(context, given, stageSelect));
  refuseMisplaced(context, select);
  refuseVaryingAccuracy(context, select);
  select = withQuantilesTogether(context, select);
  for (;;) {
    select = await withTimesLeftToDuckDb(context, select);
    if (!functions.hasOurs(select)) return select;
    if (select.where && functions.hasOurs(select.where)) {
      select = await stageRows(context, select, [select.where]);
    } else if (!aggregates(context, select)) {
      select = await stageRows(context, select, expressionClauses(select));
    } else {
      const regions = beforeGrouping(context, select).filter((node) => functions.hasOurs(node));
      select = await (regions.length > 0
        ? stageRows(context, select, regions)
        : stageAggregates(context, select));
    }
  }
}

function aggregates({ functions }: Context, select: Select): boolean {
  if (select.groupBy || select.having) return true;
  return afterGrouping(select).some((clause) => functions.hasAggregate(clause));
}

/** What is worked out for each row: the keys, wherever they stand, and the aggregates' insides. */
function beforeGrouping(context: Context, select: Select): Node[] {
  const { functions } = context;
  const values = groupValues(context, select).filter(
    (value) => !functions.isOurs(value) || functions.isOurScalar(value) || hasOursInside(value),
  );
  return [...(select.groupBy?.children ?? []), ...values];

  function hasOursInside(node: Node): boolean {
    return node.children.some((child) => functions.hasOurs(child));
  }
}

/** DuckDB would say the same of its own functions, but it never sees these calls. */
function refuseMisplaced({ functions }: Context, select: Select): void {
  function refuse(roots: (Node | undefined)[], place: string, wayOut: string, windowsOnly = false) {
    const found = roots
      .flatMap((root) => (root ? localNodes(root) : []))
      .find((node) => isWindowCall(node) || (!windowsOnly && functions.isAggregate(node)));
    if (found?.kind !== "call") return;
    const what = found.over ? "a window function" : "an aggregate";
    throw new SqlError(
      `${nameOf(found)} is ${what}, which cannot stand ${place}. ${wayOut}`,
      found,
    );
  }
  const inSubquery = "Work it out in a subquery first.";
  refuse([select.where], "in WHERE", "Use HAVING for an aggregate, and QUALIFY for a window.");
  refuse([select.groupBy], "in GROUP BY", inSubquery);
  refuse([select.having], "in HAVING", "Use QUALIFY.", true);
  for (const node of localNodes(select)) {
    if (node.kind !== "call") continue;
    const place = `inside ${nameOf(node)}`;
    if (functions.isAggregate(node)) refuse(node.children, place, inSubquery);
    else if (node.over) refuse(node.children, place, inSubquery, true);
  }
}
