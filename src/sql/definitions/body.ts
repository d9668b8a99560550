import { parseStatement } from "../../syntax/parse.ts";
import { name, plainText, rewrite, spanOf, type Sql, sql } from "../../syntax/sql.ts";
import { localNodes, type Node, type Query } from "../../syntax/tree.ts";

/**
 * Tokens of a definition, for the place where it is used, which is where their errors must point.
 * Each has a span of its own, because a span also tells one call from another.
 */
export function placedAt(use: Node, tokens: Sql): Sql {
  const span = spanOf(use);
  return tokens.map((token) => ({ ...token, span: span && { ...span } }));
}

/** A definition's query for one use, with its columns named while their own text is still known. */
export function bodyAt(use: Node, query: Node): Query {
  return parseStatement(placedAt(use, withItemsNamed(query)));
}

function withItemsNamed(root: Node): Sql {
  return rewrite(root, (node) => {
    if (node.kind !== "item" || node.alias || node.expression.kind === "column") return undefined;
    const multiplies = localNodes(node).some(
      (part) => part.kind === "star" && (part === node.expression || part.form === "columns"),
    );
    if (multiplies) return undefined;
    return sql`${withItemsNamed(node.expression)} AS ${name(plainText(node))}`;
  });
}
