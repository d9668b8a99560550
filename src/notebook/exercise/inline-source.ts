/** Rows that a query spells out or generates in its FROM, such as `(VALUES …)` or `range(9)`. */
import { parseScript } from "../../syntax/parse.ts";
import { clause, name, plainText, print, rewrite, sql } from "../../syntax/sql.ts";
import { tokenize } from "../../syntax/tokens.ts";
import { allNodes, type Node } from "../../syntax/tree.ts";

/** The text of the first one, with its alias. */
export function inlineSourceOf(query: string): string | undefined {
  const source = parseScript(tokenize(query))
    .flatMap((statement) => allNodes(statement))
    .find((node) => node.kind === "source" && allNodes(node).every(({ kind }) => kind !== "table"));
  return source && plainText(source);
}

/** The query with a table in the place of that source. */
export function withInlineSourceReplaced(query: string, source: string, table: string): string {
  const replace = (node: Node): ReturnType<typeof sql> | undefined =>
    node.kind === "source" && plainText(node) === source
      ? sql`${name(table)} ${clause("AS", node.alias && [node.alias])}`
      : undefined;
  return parseScript(tokenize(query))
    .map((statement) => print(rewrite(statement, replace)))
    .join(";\n");
}
