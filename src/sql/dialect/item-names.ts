/** A rewritten expression keeps the column name that it had. */
import { words } from "../../syntax/cursor.ts";
import { readPivot } from "../../syntax/pivot.ts";
import { name, plainText, spanOf, type Sql, sql, textKey, withChildren } from "../../syntax/sql.ts";
import { tokenize, unquote } from "../../syntax/tokens.ts";
import { allNodes, contains, type Item, localNodes, type Node } from "../../syntax/tree.ts";
import { duckDbTypeOf } from "../errors.ts";
import type { Runtime } from "../runtime.ts";
import type { Session } from "../session.ts";
import { addedFunctions } from "./functions.ts";
import type { Place } from "./rewrite.ts";

export interface Naming {
  session: Session;
  runtime: Runtime;
  /** The SQL as the user gave it. */
  text: string;
}

/** Those of the added functions that DuckDB has too, in other forms. */
const sharedNames = words(
  "current_setting date_add date_diff date_sub datediff time_bucket timezone to_timestamp",
);

/** Whether DuckDB would name the item after a rewriting of it. */
export function needsName(item: Item): boolean {
  if (item.alias || item.names || item.expression.kind === "star") return false;
  return !localNodes(item).some((part) => part.kind === "star" && part.form === "columns");
}

/** DuckDB's name for what is DuckDB's own SQL, and the text as written for the rest. */
export async function nameOf(item: Item, { session, runtime, text }: Naming): Promise<string> {
  if (item.expression.kind === "column") return unquote(item.source[item.end - 1].text);
  function isAdded(node: Node): boolean {
    if (node.kind === "operation") return ["->", "->>", "<=>"].includes(node.operator);
    if (node.kind !== "call") return false;
    const called = node.name.value;
    return (
      runtime.signatures.has(called) || (addedFunctions.has(called) && !sharedNames.has(called))
    );
  }
  const own = allNodes(item).some(isAdded) ? undefined : await duckDbNameOf(item, session);
  return own ?? writtenName(item, text);
}

export function writtenName(item: Item, text: string): string {
  const span = spanOf(item);
  return plainText(span ? tokenize(text.slice(span.start, span.end)) : item);
}

/** This macro of DuckDB's ignores its argument, which is then printed in the name but never bound. */
async function duckDbNameOf(item: Item, session: Session): Promise<string | undefined> {
  try {
    const [column] = await session.describe(sql`SELECT pg_catalog.pg_table_is_visible(${item})`);
    return column.name.slice(column.name.indexOf("(") + 1, -1);
  } catch (error) {
    if (duckDbTypeOf(error)) return undefined;
    throw error;
  }
}

/** A PIVOT of several values names its columns after them. Undefined for any other node. */
export async function withPivotValuesNamed(
  node: Node,
  changed: ReadonlyMap<Node, Sql>,
  place: Place,
  naming: Naming,
): Promise<Sql | undefined> {
  const pivot = readPivot(node);
  if (!pivot || (pivot.values.length < 2 && pivot.keys.length > 0)) return undefined;
  const aliases = new Map<Node, Sql>();
  for (const value of pivot.values.filter(needsName)) {
    if (!node.children.some((child) => changed.has(child) && contains(value, child))) continue;
    const after: Node = { ...value, kind: "fragment", start: value.end, children: [] };
    aliases.set(after, sql`AS ${name(await nameOf(value, naming))}`);
  }
  const children = [...node.children, ...aliases.keys()].sort((a, b) => a.end - b.end);
  const texts = children.map((child) => aliases.get(child) ?? place.rewritten(child));
  return withChildren({ ...node, children }, texts);
}

/** The ORDER BY of a UNION sees no tables, and must repeat an item exactly as it was rewritten. */
export function rewriteUnionOrder(node: Node, { ancestors, rewritten }: Place): Sql | undefined {
  const query = ancestors.at(-1);
  if (node.kind !== "order" || query?.kind !== "query" || node.expression.kind === "column") {
    return undefined;
  }
  const key = textKey(node.expression);
  const item = query.terms
    .flatMap((term) => (term.kind === "select" ? term.items : []))
    .find(({ expression }) => textKey(expression) === key);
  if (!item || textKey(rewritten(item.expression)) === textKey(rewritten(node.expression))) {
    return undefined;
  }
  return withChildren(node, [rewritten(item.expression)]);
}
