import type { Signature } from "../../functions/signature.ts";
import type { Column, Range, Window } from "../../syntax/tree.ts";
import { sparkName, sparkText } from "./quote.ts";
import { refuse } from "./refusal.ts";
import { operand, type Typed } from "./typed.ts";
import type { Field, SparkType } from "./types.ts";

/** What a statement can name. Both methods take lower case, and may throw `Untranslatable`. */
export interface Catalog {
  table(name: string): { name: string; columns: Field[] };
  /** A TypeScript function from the notebook or the gallery, if one has this name. */
  script(name: string): { signature: Signature; type: SparkType } | undefined;
}

export interface Named extends Typed {
  name: string;
}

/** What FROM gives. */
export interface Input {
  sql: string;
  /** Each table with its columns, by the name that the query knows it by. */
  tables: { name: string; columns: Named[] }[];
  /** What `*` stands for. A column of USING is in it once. */
  columns: Named[];
}

/** Names are looked up here, by DuckDB's rules, so that Spark's own rules never come into play. */
export interface Scope {
  catalog: Catalog;
  input: Input;
  /** The items of the SELECT list that have an alias, so far. */
  aliases: Named[];
  windows: Window[];
  /** In HAVING, outside any aggregate, whether an alias hides a column depends on the keys. */
  inHaving?: boolean;
}

export const noInput: Input = { sql: "", tables: [], columns: [] };

export function scopeOf(catalog: Catalog, input = noInput): Scope {
  return { catalog, input, aliases: [], windows: [] };
}

export function named<Item extends { name: string }>(items: Item[], name: string): Item[] {
  return items.filter((item) => item.name.toLowerCase() === name);
}

export function resolveColumn(node: Column, scope: Scope): Named {
  const [first, second] = node.path;
  const qualified = named(scope.input.tables, first).flatMap((t) => named(t.columns, second));
  const [start, fields] =
    qualified.length > 0
      ? [qualified, node.path.slice(2)]
      : [bare(node, scope), node.path.slice(1)];
  if (start.length === 0) {
    refuse(
      node,
      "is not a column of its own SELECT's tables. Write a correlated subquery as a join.",
    );
  }
  if (start.length > 1) refuse(node, "could be more than one column. Give each its own name.");
  return fields.reduce((value, field) => fieldOf(node, value, field), usable(node, start[0]));
}

function bare(node: Column, { input, aliases, inHaving }: Scope): Named[] {
  const [name] = node.path;
  const columns = named(input.columns, name);
  const items = named(aliases, name);
  if (inHaving && columns.length > 0 && items.some(({ sql }) => sql !== columns[0].sql)) {
    refuse(node, "is both a column and an alias in HAVING. Give the alias another name.");
  }
  const rows = (): Named[] =>
    named(input.tables, name).map(({ columns }) => ({
      name,
      ...struct(columns.map((column) => usable(node, column))),
    }));
  return columns.length > 0 ? columns : [...rows(), ...items];
}

export function usable(node: Range, column: Named): Named {
  if (column.type.kind !== "foreign") return column;
  return refuse(node, `reads ${column.name}, whose type ${column.type.name} Spark does not share.`);
}

export function struct(fields: Named[]): Typed {
  const pairs = fields.map(({ name, sql }) => `${sparkText(name)}, ${sql}`);
  const type: SparkType = {
    kind: "struct",
    fields: fields.map(({ name, type }) => ({ name, type })),
  };
  return { sql: `named_struct(${pairs.join(", ")})`, type };
}

export function fieldOf(node: Range, value: Typed, name: string): Named {
  const [field] = value.type.kind === "struct" ? named(value.type.fields, name) : [];
  if (!field) refuse(node);
  return { ...field, sql: `${operand(value)}.${sparkName(field.name)}` };
}
