import { parseScript } from "../../syntax/parse.ts";
import { referencesOf } from "../../syntax/references.ts";
import { fromSparkSpellings } from "../../syntax/spark-spellings.ts";
import { tokenize } from "../../syntax/tokens.ts";
import { type Command, allNodes, type Query, tokensOf } from "../../syntax/tree.ts";
import { cast } from "./cast.ts";
import { translateQuery, type TranslatedQuery } from "./query.ts";
import { indented, sparkName } from "./quote.ts";
import { matchTemplate, refuse, templateOf } from "./refusal.ts";
import type { Catalog } from "./scope.ts";
import { sameKind, sparkTypeName, type Field } from "./types.ts";

/** A table or a view that a cell makes. */
export interface Definition {
  name: string;
  /** As DuckDB names and types them. */
  columns: Field[];
  sql: string;
  isView: boolean;
}

export function parseCell(source: string): Query[] {
  return parseScript(fromSparkSpellings(tokenize(source)));
}

const createTemplate =
  /^create (or replace )?(temp |temporary )?(table|view) ("[^]*?"|\S+) (as _|\(.*\))$/;

/**
 * What a cell's statements make, in order; the last one's rows are `result`. `actualTable` gives
 * a table's columns as DuckDB has them after the cell has run.
 */
export function translateStatements(
  statements: Query[],
  result: string,
  outer: Catalog,
  actualTable: Catalog["table"],
): Definition[] {
  const definitions: Definition[] = [];
  const own = (name: string): Definition | undefined =>
    definitions.find((definition) => definition.name.toLowerCase() === name);
  const catalog = { ...outer, table: (name: string) => own(name) ?? outer.table(name) };
  const define = (node: Query, name: string, isView: boolean, query?: TranslatedQuery): void => {
    if (own(name)) refuse(node, "makes the same table twice. Give each its own name.");
    const table = actualTable(name);
    const foreign = table.columns.find(({ type }) => type.kind === "foreign");
    if (foreign) refuse(node, `gives ${foreign.name} a type that Spark does not share.`);
    if (query) checkColumns(node, query, table.columns);
    definitions.push({ ...table, isView, sql: query?.sql ?? emptySelect(table.columns) });
  };

  for (const [index, statement] of statements.entries()) {
    const unread = allNodes(statement).find(({ kind }) => kind === "unread");
    if (unread) refuse(unread.end > unread.start ? unread : statement);
    const [command] = statement.terms;
    const last = definitions.at(-1);
    const standsAlone = templateOf(statement) === "_";
    if (command.kind !== "command" || command.verb === "values") {
      if (index < statements.length - 1) continue;
      define(statement, result.toLowerCase(), false, translateQuery(statement, catalog));
    } else if (standsAlone && createTemplate.test(templateOf(command))) {
      const query = command.children.find((child) => child.kind === "query");
      const translated = query && translateQuery(query, catalog);
      if (!query && hasColumnRules(command)) refuse(command);
      define(statement, command.target!, command.object === "view", translated);
    } else if (standsAlone && command.verb === "insert" && last && last === own(command.target!)) {
      appendInsert(command, last, catalog);
    } else {
      refuse(statement, "does not carry over: only queries, CREATE TABLE and CREATE VIEW do.");
    }
  }
  return definitions;
}

/** A collation or a generated column, which a list of names and types would lose. */
function hasColumnRules(command: Command): boolean {
  const keywords = ["collate", "generated", "as"];
  return tokensOf(command).some(({ kind, value }) => kind === "word" && keywords.includes(value));
}

/** Checks that the types which the translation inferred are those that DuckDB gave. */
function checkColumns(node: Query, query: TranslatedQuery, actual: Field[]): void {
  if (query.columns.length !== actual.length) refuse(node);
  for (const [index, { name, type }] of actual.entries()) {
    const expected = query.columns[index].type;
    if (sameKind(expected, type)) continue;
    refuse(
      node,
      `gives ${name} as ${sparkTypeName(type)} here, and as ${sparkTypeName(expected)} on Spark.`,
    );
  }
}

function emptySelect(columns: Field[]): string {
  return `SELECT ${columns.map(({ type }) => `CAST(NULL AS ${sparkTypeName(type)})`).join(", ")} LIMIT 0`;
}

/** An INSERT straight after the CREATE becomes a UNION ALL in the table's definition. */
function appendInsert(node: Command, table: Definition, catalog: Catalog): void {
  matchTemplate(node, /^insert into ("[^]*?"|\S+) _$/);
  const [query] = node.children;
  if (query.kind !== "query" || referencesOf([query]).reads.includes(node.target!)) refuse(node);
  const { sql, columns } = translateQuery(query, catalog);
  const values = columns.map(
    ({ label, type }, index) =>
      cast(node, { sql: sparkName(label), type }, table.columns[index].type).sql,
  );
  table.sql = `${indented(table.sql)}\nUNION ALL\nSELECT ${values.join(", ")} FROM ${indented(sql)}`;
}
