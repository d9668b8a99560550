import { readDefinition } from "../../syntax/definition.ts";
import { parseStatement } from "../../syntax/parse.ts";
import { joined, name, raw, rewrite, type Sql, sql } from "../../syntax/sql.ts";
import { type Node, type Query, tokensOf } from "../../syntax/tree.ts";
import { quoteText } from "../../values/quote.ts";
import { macrosOf } from "../catalog.ts";
import { Functions, refusal } from "../stage/functions.ts";
import { refuseBadSyntax } from "../stage/refusals.ts";
import { type StageOptions, stageStatement } from "../stage/statement.ts";
import { stagingAreaOf } from "../staging-area.ts";
import { readColumns } from "../tables.ts";
import type { StandIn } from "./store.ts";

/**
 * For CREATE MACRO or CREATE VIEW with a call of our functions: a statement that DuckDB can take in
 * its place. What that makes holds the name, and a view's columns. It fails if it is ever run, so a
 * use that was not written out gives no wrong rows.
 */
export async function standInFor(
  statement: Query,
  options: StageOptions,
): Promise<(StandIn & { statement: Sql }) | undefined> {
  const { session, runtime } = options;
  const [command] = statement.terms;
  if (command.kind !== "command" || command.verb !== "create") return undefined;
  const definition = readDefinition(command);
  if (!definition?.overloads.length) return undefined;
  if (!new Functions(runtime.signatures, new Map()).hasOurs(command)) return undefined;
  const [call] = new Functions(runtime.signatures, await macrosOf(session)).oursIn(command);
  if (!call) return undefined;
  if (definition.isElsewhere) {
    throw refusal(call, `in a ${command.object} of another schema`, "Leave the schema's name out.");
  }

  const message = `${definition.name} calls Foldbook's functions, so it cannot be used in this way. Name it directly in a query.`;
  const failure = sql`system.main.error(${raw(quoteText(message))})`;
  const bodies = definition.overloads.map(({ body }) => body);
  const withBody = (body: Sql): Sql =>
    rewrite(statement, (node: Node) => (bodies.includes(node) ? body : undefined));
  if (command.object === "macro") {
    await refuseBadSyntax(session, statement);
    return { statement: withBody(definition.isTableMacro ? sql`SELECT ${failure}` : failure) };
  }

  // A result's type may be inferred from its values, so the view has to be run to be described.
  const query = await stageStatement(parseStatement(tokensOf(bodies[0])), options);
  const rows = await stagingAreaOf(session.database).fromQuery(session, query, "Running SQL");
  const columns = await readColumns(session, rows.name);
  const items = columns.map((column) => sql`NULL::${raw(column.type)} AS ${name(column.name)}`);
  return {
    statement: withBody(sql`SELECT ${joined(items)} WHERE ${failure}`),
    contents: { columns, rowCount: rows.rowCount },
  };
}
