import { sqlName } from "../values/quote.ts";
import { parseScript } from "./parse.ts";
import { type Token, tokenize } from "./tokens.ts";
import { allNodes, type Node, tokensOf } from "./tree.ts";

/**
 * SQL that names a table by its new name, and is otherwise as it was written. `columns` are the
 * table's: if one of them has its old name, a bare use of that name means the column.
 */
export function withTableRenamed(sql: string, from: string, to: string, columns: string[]): string {
  const old = from.toLowerCase();
  const hasOwnColumn = columns.some((column) => column.toLowerCase() === old);
  const edits: { token: Token; text: string }[] = [];
  for (const statement of parseScript(tokenize(sql))) {
    const nodes = allNodes(statement);
    // After a CTE of that name, and until its query ends, the name means the CTE.
    const isHidden = (node: Node, name: string): boolean =>
      nodes.some(
        (query) =>
          query.kind === "query" &&
          node.end <= query.end &&
          query.ctes.some(
            (cte) => cte.name === name && node.start >= (query.recursive ? cte.start : cte.end),
          ),
      );
    // `t.x`, `t.*` and `f(t)` go on working if the old name stays as the table's alias.
    const needsAlias = nodes.some((node) => {
      const [first, second] = node.kind === "column" || node.kind === "star" ? tokensOf(node) : [];
      return first?.value === old && (second ? second.value === "." : !hasOwnColumn);
    });
    for (const node of nodes) {
      const token = nameToken(node, old);
      if (!token || isHidden(node, old)) continue;
      const canTakeAlias =
        nodes.some((it) => it.kind === "source" && it.body === node && !it.alias) ||
        (node.kind === "command" && node.tables?.[0].end === node.source.indexOf(token) + 1);
      const isCaptured =
        node.kind === "table" && node.path.length === 1 && isHidden(node, to.toLowerCase());
      edits.push({
        token,
        text:
          (isCaptured ? "main." : "") +
          sqlName(to) +
          (needsAlias && canTakeAlias ? ` AS ${token.text}` : ""),
      });
    }
  }
  return withEdits(sql, edits);
}

/** SQL whose CREATE statement for a table or view gives it another name. */
export function withCreatedRenamed(sql: string, from: string, to: string): string {
  const old = from.toLowerCase();
  const edits = parseScript(tokenize(sql)).flatMap(({ terms: [command] }) => {
    if (command.kind !== "command" || command.verb !== "create" || command.target !== old)
      return [];
    const tokens = tokensOf(command);
    const start = tokens.findIndex(({ value }) => value === "table" || value === "view");
    const token = tokens.find(({ value }, index) => index > start && value === old);
    return token && command.object !== "macro" ? { token, text: sqlName(to) } : [];
  });
  return withEdits(sql, edits);
}

function withEdits(sql: string, edits: { token: Token; text: string }[]): string {
  return edits
    .sort((a, b) => b.token.span!.start - a.token.span!.start)
    .reduce(
      (result, { token, text }) =>
        result.slice(0, token.span!.start) + text + result.slice(token.span!.end),
      sql,
    );
}

/** The token by which a node reads or changes the table, if it does. */
function nameToken(node: Node, table: string): Token | undefined {
  if (node.kind === "table" && node.path.at(-1) === table) return tokensOf(node).at(-1);
  if (node.kind !== "command" || node.target !== table || node.verb === "create") return undefined;
  return tokensOf(node)
    .slice(1)
    .find(({ kind, value }) => kind !== "string" && value === table);
}
