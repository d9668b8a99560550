import type { Signature } from "../../functions/signature.ts";
import type { Call, Column, Range, Window } from "../../syntax/tree.ts";
import { sparkName, sparkText } from "./quote.ts";
import { refuse } from "./refusal.ts";
import { asOperand, type TypedSql } from "./typed.ts";
import type { Field, SparkType } from "./types.ts";

/** What a statement can name. Both methods take lower case, and may throw `Untranslatable`. */
export interface Catalog {
  /** The notebook's time zone. */
  zone: string;
  table(name: string): { name: string; columns: Field[] };
  /** A TypeScript function from the notebook or the gallery, if one has this name. */
  script(name: string): { signature: Signature; type: SparkType } | undefined;
}

export interface NamedSql extends TypedSql {
  name: string;
}

/** A translated FROM clause, with the columns that it provides. */
export interface FromClause {
  sql: string;
  /** Each table with its columns, by the name that the query knows it by. */
  tables: { name: string; columns: NamedSql[] }[];
  /** What `*` stands for. A column of USING is in it once. */
  columns: NamedSql[];
}

/** Resolves names by DuckDB's rules. The translation is unambiguous, so Spark's rules never apply. */
export interface SparkScope {
  catalog: Catalog;
  input: FromClause;
  /** The items of the SELECT list that have an alias, so far. */
  aliases: NamedSql[];
  windows: Window[];
  /** In HAVING, outside any aggregate, whether an alias hides a column depends on the keys. */
  inHaving?: boolean;
  /** A `collect_list` whose order makes no difference where it stands. */
  inAnyOrder?: Call;
}

export const emptyFrom: FromClause = { sql: "", tables: [], columns: [] };

export function newScope(catalog: Catalog, input = emptyFrom): SparkScope {
  return { catalog, input, aliases: [], windows: [] };
}

export function filterByName<Item extends { name: string }>(items: Item[], name: string): Item[] {
  return items.filter((item) => item.name.toLowerCase() === name);
}

export function resolveColumn(node: Column, scope: SparkScope): NamedSql {
  const [first, second] = node.path;
  const qualified = filterByName(scope.input.tables, first).flatMap((t) =>
    filterByName(t.columns, second),
  );
  const [start, fields] =
    qualified.length > 0
      ? [qualified, node.path.slice(2)]
      : [resolveUnqualified(node, scope), node.path.slice(1)];
  if (start.length === 0) {
    refuse(
      node,
      "is not a column of its own SELECT's tables. Write a correlated subquery as a join.",
    );
  }
  if (start.length > 1) refuse(node, "could be more than one column. Give each its own name.");
  return fields.reduce(
    (value, field) => fieldOf(node, value, field),
    requireSupported(node, start[0]),
  );
}

function resolveUnqualified(node: Column, { input, aliases, inHaving }: SparkScope): NamedSql[] {
  const [name] = node.path;
  const columns = filterByName(input.columns, name);
  const items = filterByName(aliases, name);
  if (inHaving && columns.length > 0 && items.some(({ sql }) => sql !== columns[0].sql)) {
    refuse(node, "is both a column and an alias in HAVING. Give the alias another name.");
  }
  const rows = (): NamedSql[] =>
    filterByName(input.tables, name).map(({ columns }) => ({
      name,
      ...struct(columns.map((column) => requireSupported(node, column))),
    }));
  return columns.length > 0 ? columns : [...rows(), ...items];
}

export function requireSupported(node: Range, column: NamedSql): NamedSql {
  if (column.type.kind !== "foreign") return column;
  return refuse(node, `reads ${column.name}, whose type ${column.type.name} Spark does not share.`);
}

export function struct(fields: NamedSql[]): TypedSql {
  const pairs = fields.map(({ name, sql }) => `${sparkText(name)}, ${sql}`);
  const type: SparkType = {
    kind: "struct",
    fields: fields.map(({ name, type }) => ({ name, type })),
  };
  return { sql: `named_struct(${pairs.join(", ")})`, type };
}

export function fieldOf(node: Range, value: TypedSql, name: string): NamedSql {
  const [field] = value.type.kind === "struct" ? filterByName(value.type.fields, name) : [];
  if (!field) refuse(node);
  return { ...field, sql: `${asOperand(value)}.${sparkName(field.name)}` };
}
