import { unquote } from "../../syntax/tokens.ts";
import {
  type Command,
  allNodes,
  type Fragment,
  isOperation,
  type Node,
  type Query,
} from "../../syntax/tree.ts";
import { translateAll } from "./expression.ts";
import { translateOrderAndLimit } from "./order.ts";
import { indented, sparkName } from "./quote.ts";
import { matchTemplate, refuse } from "./refusal.ts";
import { type Catalog, newScope } from "./scope.ts";
import { translateSelect } from "./select.ts";
import { commonType, unify } from "./typed.ts";
import type { Field } from "./types.ts";

export interface TranslatedQuery {
  sql: string;
  /** `name` is DuckDB's, if the query gave one. `label` is what `sql` calls the column. */
  columns: (Field & { label: string })[];
}

const queryTemplate =
  /^(with _( , _)* )?_( (union|except|intersect)( all| distinct)? _)*( order by _( , _)*)?( _)?$/;

/** Translates a DuckDB query to Spark SQL. Throws `Untranslatable` unless it is sure to mean the same. */
export function translateQuery(node: Query, outer: Catalog): TranslatedQuery {
  if (node.recursive) refuse(node, "is recursive, which does not carry over.");
  matchTemplate(node, queryTemplate);
  let catalog = outer;
  const ctes = node.ctes.map((cte) => {
    matchTemplate(cte, /^("[^]*"|\S+) as ((not )?materialized )?\( _ \)$/);
    const name = unquote(cte.source[cte.start].text);
    const { sql, columns } = requireUniqueNames(cte, translateQuery(cte.body, catalog));
    const table = { name, columns: columns.map(({ label, type }) => ({ name: label, type })) };
    const before = catalog;
    catalog = {
      ...before,
      table: (wanted) => (wanted === cte.name ? table : before.table(wanted)),
    };
    return `${sparkName(name)} AS ${indented(sql)}`;
  });

  const terms = node.terms.map((term) => translateTerm(term, catalog));
  const columns = terms[0].columns.map((column, index) => {
    const all = terms.map((term) => term.columns[index].type);
    const type = commonType(node, all);
    if (type.kind === "float" && all.some(({ kind }) => kind !== "float")) refuse(node);
    return { ...column, type };
  });
  const body = terms.flatMap(({ sql }, index) => {
    if (index === 0) return [sql];
    const operator = node.source.slice(node.terms[index - 1].end, node.terms[index].start);
    return [operator.map(({ value }) => value.toUpperCase()).join(" "), sql];
  });
  const tail = translateOrderAndLimit(
    node.children.filter((child) => child.kind === "order"),
    node.children.find((child): child is Fragment => child.kind === "fragment"),
    columns.map((column) => ({ ...column, sql: column.label })),
    (key) => refuse(key, "does not name a column of the result."),
  );
  const head = ctes.length > 0 ? [`WITH ${ctes.join(", ")}`] : [];
  return { sql: [...head, ...body, ...tail].join("\n"), columns };
}

/** A query in brackets. */
export function translateSubquery(node: Node, catalog: Catalog): TranslatedQuery {
  const [query] = node.children;
  matchTemplate(node, /^\( _ \)$/);
  if (query.kind !== "query") refuse(node);
  const { sql, columns } = requireUniqueNames(node, translateQuery(query, catalog));
  return { sql: indented(sql), columns };
}

/** Refuses two columns of one name, which the dialects would rename differently. */
function requireUniqueNames(node: Node, query: TranslatedQuery): TranslatedQuery {
  const duplicate = query.columns.find(({ name, label }) => name !== "" && name !== label);
  return duplicate ? refuse(node, `has two columns named ${duplicate.name}. Rename one.`) : query;
}

function translateTerm(node: Node, catalog: Catalog): TranslatedQuery {
  if (node.kind === "select") return translateSelect(node, catalog);
  if (node.kind === "subquery") return translateSubquery(node, catalog);
  if (node.kind === "command" && node.verb === "values") return translateValues(node, catalog);
  return refuse(node);
}

function translateValues(node: Command, catalog: Catalog): TranslatedQuery {
  const rows = node.children.map((row) => {
    if (!isOperation(row, "row") && !isOperation(row, "()")) refuse(row);
    // Spark evaluates VALUES before planning, when it can run neither a subquery nor our functions.
    const call = allNodes(row).find((part) => part.kind === "subquery" || isFunctionCall(part));
    if (call) refuse(call, "cannot stand in VALUES on Spark. Use SELECT and UNION ALL.");
    return translateAll(row.children, newScope(catalog));
  });
  const unified = rows[0].map((_, index) =>
    unify(
      node,
      rows.map((row) => row[index]),
    ),
  );
  const columns = unified.map(({ type }, i) => ({ name: `col${i}`, label: `col${i}`, type }));
  const lines = rows.map(
    (_, row) => `(${unified.map(({ values }) => values[row].sql).join(", ")})`,
  );
  const labels = columns.map(({ label }) => label).join(", ");
  return { sql: `SELECT * FROM VALUES\n  ${lines.join(",\n  ")}\nAS t(${labels})`, columns };
}

function isFunctionCall(node: Node): boolean {
  return node.kind === "call" && node.name.value !== "list_value";
}
