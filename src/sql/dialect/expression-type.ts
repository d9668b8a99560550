import { parseStatement } from "../../syntax/parse.ts";
import { readPivot } from "../../syntax/pivot.ts";
import { freeColumns, sourcesOf } from "../../syntax/select.ts";
import { clause, joined, raw, rewrite, type Sql, sql } from "../../syntax/sql.ts";
import { allNodes, contains, type Node, type Query, type Select } from "../../syntax/tree.ts";
import { duckDbTypeOf } from "../errors.ts";
import type { Runtime } from "../runtime.ts";
import { provideMacros } from "./macros.ts";
import type { Place } from "./rewrite.ts";

/** Asks DuckDB to describe the expression among the tables, CTEs and aliases that it can see. */
export async function typeOfExpression(
  expression: Node,
  place: Place,
  { signatures }: Runtime,
): Promise<string | undefined> {
  const isOurs = (node: Node): boolean => node.kind === "call" && signatures.has(node.name.value);
  if (usesParameter(expression, place.ancestors)) return undefined;
  if (allNodes(expression).some(isOurs)) return undefined;

  const probe = parseStatement(probeFor(expression, place));
  // DuckDB knows neither our functions nor their types, so a type that is like no other stands in.
  const known = rewrite(probe, (node) => (isOurs(node) ? sql`NULL::UHUGEINT` : undefined));
  try {
    await provideMacros(place.session, known);
    const { type } = (await place.session.describe(known)).at(-1)!;
    return type.includes("UHUGEINT") && allNodes(probe).some(isOurs) ? undefined : type;
  } catch (error) {
    if (duckDbTypeOf(error)) return undefined;
    throw error;
  }
}

function usesParameter(expression: Node, ancestors: readonly Node[]): boolean {
  const parameters = ancestors.flatMap((node) =>
    node.kind === "lambda" || node.kind === "command" ? (node.parameters ?? []) : [],
  );
  return freeColumns(expression).some(({ path }) => parameters.includes(path[0]));
}

/** Each enclosing query is wrapped around the one inside it, as around a correlated subquery. */
function probeFor(expression: Node, place: Place): Sql {
  let value = place.rewritten(expression);
  let innermost = true;
  for (const node of place.ancestors.toReversed()) {
    if (node.kind === "select") {
      const from = visibleSources(node, expression, place);
      if (innermost) value = selectWithAliases(node, expression, from, place);
      else if (from.length > 0) value = sql`(SELECT ${value} FROM ${from})`;
      innermost = false;
    } else if (node.kind === "command" && node.tables) {
      value = sql`(SELECT ${value} FROM ${joined(node.tables.map(place.rewritten))})`;
    } else if (node.kind === "query") value = withCtes(node, expression, value, place);
    else {
      const input = readPivot(node)?.input;
      if (input && !contains(input, expression)) {
        value = sql`(SELECT ${value} FROM ${place.rewritten(input)})`;
      }
    }
  }
  return sql`SELECT ${value}`;
}

function visibleSources({ from }: Select, expression: Node, place: Place): Sql {
  if (!from) return [];
  if (!contains(from, expression)) return place.rewritten(from);
  const earlier = sourcesOf(from).filter(({ end }) => end <= expression.start);
  return joined(earlier.map(place.rewritten));
}

function selectWithAliases(select: Select, expression: Node, from: Sql, place: Place): Sql {
  const wanted = new Set(freeColumns(expression).map(({ path }) => path[0]));
  const items: Sql[] = [];
  for (const item of select.items.toReversed()) {
    if (item.end > expression.start || !item.alias || !wanted.has(item.alias.value)) continue;
    items.unshift(place.rewritten(item));
    for (const { path } of freeColumns(item)) wanted.add(path[0]);
  }
  const windows = clause("WINDOW", joined(select.windows.map(place.rewritten)));
  const value = sql`${place.rewritten(expression)} AS foldbook_value`;
  return sql`(SELECT foldbook_value FROM (
    SELECT ${joined([...items, value])} ${clause("FROM", from)} ${windows}))`;
}

function withCtes(query: Query, expression: Node, value: Sql, place: Place): Sql {
  const ctes = query.ctes.filter(({ end }) => end <= expression.start).map(place.rewritten);
  if (ctes.length === 0) return value;
  return sql`(WITH ${query.recursive && raw("RECURSIVE")} ${joined(ctes)} SELECT ${value})`;
}
