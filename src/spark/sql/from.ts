import { unquote } from "../../syntax/tokens.ts";
import type { Call, Join, Relation, Source } from "../../syntax/tree.ts";
import { equality, translateAll, translateCondition } from "./expression.ts";
import { translateQuery, type TranslatedQuery, translateSubquery } from "./query.ts";
import { indented, sparkName } from "./quote.ts";
import { matchTemplate, punctuationOf, refuse } from "./refusal.ts";
import {
  type Catalog,
  type FromClause,
  filterByName,
  type NamedSql,
  newScope,
  requireSupported,
} from "./scope.ts";
import { withLateralView } from "./spellings.ts";
import { types } from "./types.ts";

/** Qualifies a column with its table's name if an alias or another table could have the same name. */
export function translateFrom(node: Relation, catalog: Catalog, aliases: string[]): FromClause {
  const needsTable = (column: string): boolean =>
    node.kind === "join" || aliases.includes(column.toLowerCase());
  function translate(part: Relation): FromClause {
    if (part.kind === "source") return translateSource(part, catalog, needsTable);
    const view = lateralViewOf(part);
    if (view) return withLateralView(translate(part.left), view, catalog);
    if (lateralViewOf(part.left) ?? lateralViewOf(part.right)) {
      refuse(part, "joins after a LATERAL VIEW, or before one with a comma. Use a subquery.");
    }
    return translateJoin(part, [part.left, part.right].map(translate), catalog);
  }
  return translate(node);
}

function lateralViewOf(node: Relation): Source | undefined {
  return node.kind === "join" && node.right.kind === "source" && node.right.view
    ? node.right
    : undefined;
}

function translateSource(
  node: Source,
  catalog: Catalog,
  needsTable: (column: string) => boolean,
): FromClause {
  const body = translateBody(node, catalog);
  // All that may follow is an alias, and then names for the columns.
  const after = node.source.slice(node.body.end, node.end);
  const rest = node.alias ? after.slice(after.indexOf(node.alias) + 1) : after;
  const isPlain = node.start === node.body.start && (!node.alias || after.indexOf(node.alias) <= 1);
  if (!isPlain || !/^(\(n(,n)*\))?$/.test(punctuationOf(rest))) refuse(node);
  const renames = rest.filter(({ kind }) => kind !== "symbol").map(({ text }) => unquote(text));
  // Spark's `FROM VALUES` without an alias has Spark's names for its columns.
  if (node.body.kind === "query" && !node.alias)
    renames.push(...body.columns.map((_, at) => `col${at + 1}`));
  if (renames.length > 0 && body.columns.some(({ type }) => type.kind === "foreign")) refuse(node);

  const name = node.alias ? unquote(node.alias.text) : (body.name ?? `subquery_${node.start}`);
  const labels = body.columns.map(({ label }, index) => renames[index] ?? label);
  const columns = body.columns.map((column, index): NamedSql => {
    const table = needsTable(labels[index]) ? `${sparkName(name)}.` : "";
    const sql = table + sparkName(labels[index]);
    return { name: renames[index] ?? column.name, type: column.type, sql };
  });
  const renamed = renames.length > 0 ? `(${labels.map(sparkName).join(", ")})` : "";
  const isBare = body.sql === sparkName(name) && !renamed;
  const sql = isBare ? body.sql : `${body.sql} AS ${sparkName(name)}${renamed}`;
  return { sql, tables: [{ name, columns }], columns };
}

function translateBody({ body }: Source, catalog: Catalog): TranslatedQuery & { name?: string } {
  if (body.kind === "subquery") return translateSubquery(body, catalog);
  if (body.kind === "call" && body.name.value === "range") return range(body, catalog);
  if (body.kind === "query") {
    const values = translateQuery(body, catalog);
    return { ...values, sql: indented(values.sql) };
  }
  if (body.kind !== "table" || body.path.length !== 1) refuse(body);
  const { name, columns } = catalog.table(body.path[0]);
  const labelled = columns.map((column) => ({ ...column, label: column.name }));
  return { name, sql: sparkName(name), columns: labelled };
}

function range(node: Call, catalog: Catalog): TranslatedQuery & { name: string } {
  matchTemplate(node, /^range \( _( , _){0,2} \)$/);
  const bounds = translateAll(node.args, newScope(catalog));
  if (bounds.some(({ type, constant }) => type.kind !== "integer" || constant === undefined)) {
    refuse(node, "carries over only with literal whole numbers.");
  }
  return {
    name: "range",
    sql: `(SELECT id AS \`range\` FROM range(${bounds.map(({ sql }) => sql).join(", ")}))`,
    columns: [{ name: "range", label: "range", type: types.integer }],
  };
}

const joinTemplate =
  /^_ (?:,|(?:(inner|cross|semi|anti)|(left|right|full)(?: outer)?)? ?join) _( on _| using \(.*\))?$/;

function translateJoin(node: Join, [left, right]: FromClause[], catalog: Catalog): FromClause {
  const [, plain, outer, condition] = matchTemplate(node, joinTemplate);
  const kind = plain ?? outer ?? (condition ? "inner" : "cross");
  const tables = [...left.tables, ...right.tables];
  if (new Set(tables.map(({ name }) => name.toLowerCase())).size < tables.length) {
    refuse(node, "has two tables of one name. Give each an alias.");
  }
  const both: FromClause = { sql: "", tables, columns: [...left.columns, ...right.columns] };
  const tests = node.on ? [translateCondition(node.on, newScope(catalog, both)).sql] : [];

  const using = node.on ? [] : node.source.slice(node.right.end + 1, node.end);
  for (const { value } of using.filter((token) => token.kind !== "symbol")) {
    const pair = [left, right].flatMap(({ columns }) => filterByName(columns, value));
    const [a, b] = pair.map((column) => requireSupported(node, column));
    tests.push(equality(node, pair));
    if (a.type.kind !== b.type.kind) refuse(node, `has ${a.name} in two types. Join with ON.`);
    const sql = { right: b.sql, full: `coalesce(${a.sql}, ${b.sql})` }[kind] ?? a.sql;
    both.columns = both.columns.filter((c) => c !== b).map((c) => (c === a ? { ...a, sql } : c));
  }

  const filters = kind === "semi" || kind === "anti";
  const other = node.right.kind === "join" ? `(${right.sql})` : right.sql;
  const on = tests.length > 0 ? ` ON ${tests.join(" AND ")}` : "";
  return {
    ...(filters ? left : both),
    sql: `${left.sql}\n${kind.toUpperCase()} JOIN ${other}${on}`,
  };
}
