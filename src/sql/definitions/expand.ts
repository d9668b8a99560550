import { takeAlias } from "../../syntax/clauses.ts";
import { Cursor } from "../../syntax/cursor.ts";
import { parseStatement } from "../../syntax/parse.ts";
import { referencesOf } from "../../syntax/references.ts";
import { name, rewrite, type Sql, sql, withSpanOf } from "../../syntax/sql.ts";
import { allNodes, type Node, nodesHolding, pathTo, type Query } from "../../syntax/tree.ts";
import { needsName, writtenName } from "../dialect/item-names.ts";
import { SqlError } from "../errors.ts";
import { refuseLongOrDeep } from "../limits.ts";
import type { Runtime } from "../runtime.ts";
import type { Session } from "../session.ts";
import { bodyAt } from "./body.ts";
import { macroBody } from "./macro-call.ts";
import type { Stored } from "./store.ts";
import { type Uses, usesIn } from "./uses.ts";

/** Each round writes out the outermost uses. */
const mostRounds = 100;

/**
 * Writes out the macros and views that lead to our functions, as DuckDB would have to call those by
 * itself, and the macros whose times depend on their arguments. Each use therefore runs what the definitions, the functions and the tables are now.
 */
export async function expandDefinitions(
  statement: Query,
  session: Session,
  runtime: Runtime,
  text: string,
): Promise<Query> {
  const uses = await usesIn(statement, session, runtime);
  if (!uses) return statement;
  for (let root = statement, round = 0; ; round++) {
    const found = uses.toWriteOut(root);
    if (found.size === 0) return root;
    if (round === mostRounds) {
      const [[use, { name }]] = found;
      const message = `${name} is defined by means of itself, or through more than ${mostRounds} macros and views. Define it anew.`;
      throw new SqlError(message, use);
    }
    const holdsUse = nodesHolding([root], (node) => found.has(node));
    const writeOut = (node: Node): Sql | undefined => {
      if (round === 0 && node.kind === "item" && holdsUse.has(node) && needsName(node)) {
        return sql`${rewrite(node.expression, writeOut)} AS ${name(writtenName(node, text))}`;
      }
      const definition = found.get(node);
      return definition && withSpanOf(node, writtenOut(pathTo(root, node), definition, uses));
    };
    const tokens = rewrite(root, writeOut);
    refuseLongOrDeep(tokens);
    root = parseStatement(tokens);
  }
}

/** `path` leads to a view's name, to `TABLE` and a view's name, or to a call. */
function writtenOut(path: Node[], definition: Stored, uses: Uses): Sql {
  const [parent, node] = path.slice(-2);
  const isMacro = node.kind === "call" && node.name.value === definition.name;
  const body = isMacro ? macroBody(path, definition, uses) : viewBody(path, definition, uses);
  if (isMacro && !definition.isTableMacro) return body;
  if (parent.kind !== "source") return sql`FROM (${body})`;

  const cursor = new Cursor(node.source);
  cursor.at = node.end;
  const hasAlias = takeAlias(cursor) || node.source[parent.start + 1]?.text === ":";
  const ownName = node.kind === "table" ? node.path.at(-1)! : definition.name;
  return sql`(${body}) ${!hasAlias && name(ownName)}`;
}

/** A view does not see the CTEs of the query that reads it. */
function viewBody(path: Node[], { overloads: [{ body }], columns }: Stored, uses: Uses): Sql {
  const query = bodyAt(path.at(-1)!, body);
  const ctes = path.flatMap((node) => (node.kind === "query" ? node.ctes : []));
  const own = allNodes(query).flatMap((node) => (node.kind === "cte" ? node.name : []));
  const hidden = referencesOf([query]).reads.filter(
    (table) => ctes.some((cte) => cte.name === table) && !own.includes(table),
  );
  const text = rewrite(query, (node) =>
    node.kind === "table" && node.path.length === 1 && hidden.includes(node.path[0])
      ? sql`${name(uses.schemaOf(node.path[0]))}.${node}`
      : undefined,
  );
  if (columns.length === 0) return text;
  const names = columns.map((token) => ({ ...token, generated: true as const }));
  return sql`FROM (${text}) foldbook_view ${names}`;
}
