import { joined, name, type Sql, sql } from "../../../syntax/sql.ts";
import { type Command, isOperation, type Node } from "../../../syntax/tree.ts";
import type { Place } from "../rewrite.ts";

/** The VALUES of Spark's `FROM VALUES (1), (2)`, which has no brackets around it. */
export function bareValuesOf(node: Node): Command | undefined {
  const term =
    node.kind === "source" && node.body.kind === "query" ? node.body.terms[0] : undefined;
  return term?.kind === "command" && term.verb === "values" ? term : undefined;
}

/** DuckDB wants an alias, and brackets around each row. Without them the columns get Spark's names. */
export function rewriteValues(node: Node, place: Place): Sql | undefined {
  const rows = bareValuesOf(node)?.children;
  if (node.kind !== "source" || !rows?.length) return undefined;
  const isBracketed = (row: Node) => isOperation(row, "row") || isOperation(row, "()");
  if (node.alias && rows.every(isBracketed)) return undefined;
  const written = rows.map((row) =>
    isBracketed(row) ? place.rewritten(row) : sql`(${place.rewritten(row)})`,
  );
  const width = isBracketed(rows[0]) ? rows[0].children.length : 1;
  const names = joined(Array.from({ length: width }, (_, at) => name(`col${at + 1}`)));
  const tail = node.source.slice(bareValuesOf(node)!.end, node.end);
  const values = sql`(VALUES ${joined(written)})`;
  return sql`(FROM ${values} AS foldbook_values(${names})) ${tail}`;
}
