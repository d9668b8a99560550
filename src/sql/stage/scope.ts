import { joinKeywords, qualifierOf, sourcesOf } from "../../syntax/select.ts";
import { name, type Sql, sql } from "../../syntax/sql.ts";
import { localNodes, type Relation } from "../../syntax/tree.ts";
import { duckDbTypeOf } from "../errors.ts";
import type { Context } from "./context.ts";

/** The columns that a FROM offers, as DuckDB spells them. */
export interface Scope {
  /** As `*` lists them, so a name may come twice. */
  columns: string[];
  /** Those that have a name. */
  sources: { qualifier: string; columns: string[] }[];
  /** Whether a USING column might come from another source than the first that has it. */
  keepsRightRows: boolean;
}

/** A column of a scope, and how many names of a path were needed to reach it. */
export interface Resolved {
  /** Absent for a source without a name, and for a column that several sources share. */
  qualifier?: string;
  column: string;
  length: number;
}

/** The database and the schemas that may stand before a table's name. */
const homes = ["memory", "main", "temp"];

export async function scopeOf(context: Context, from: Relation | undefined): Promise<Scope> {
  if (!from) return { columns: [], sources: [], keepsRightRows: false };
  const listed = (star: Sql): Promise<string[]> => columnNames(context, star, from);
  const columns = await listed(sql`*`);
  const all = sourcesOf(from);
  const sources = [];
  for (const source of all) {
    const qualifier = qualifierOf(source);
    if (qualifier === undefined) continue;
    // The right side of a semi join offers no columns, and a macro or a file lends them no name.
    const isSure =
      all.length === 1 &&
      (source.alias || (source.end === source.body.end && context.isStoredTable(source.body)));
    const own = isSure ? columns : await ifItBinds(listed(sql`${name(qualifier)}.*`));
    if (own) sources.push({ qualifier, columns: own });
  }
  const words = localNodes(from).flatMap((node) =>
    node.kind === "join" ? joinKeywords(node) : [],
  );
  return { columns, sources, keepsRightRows: words.includes("right") || words.includes("full") };
}

export async function columnNames(context: Context, item: Sql, from?: Relation): Promise<string[]> {
  const described = await context.describe(sql`SELECT ${item} ${from && sql`FROM ${from}`}`);
  return described.map((column) => column.name);
}

export async function ifItBinds<Result>(attempt: Promise<Result>): Promise<Result | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if (duckDbTypeOf(error) === "Binder") return undefined;
    throw error;
  }
}

/** Names after the column's own are fields of a struct. */
export function resolve(scope: Scope, path: string[]): Resolved | undefined {
  const [first, second] = path;
  const source = scope.sources.find(({ qualifier }) => qualifier === first);
  const [qualified] = source && second !== undefined ? matching(source.columns, second) : [];
  if (qualified !== undefined) return { qualifier: first, column: qualified, length: 2 };

  const matches = matching(scope.columns, first);
  if (matches.length === 0) {
    const inSchema = path.length > 2 && homes.includes(first) && resolve(scope, path.slice(1));
    return inSchema && inSchema.length > 1
      ? { ...inSchema, length: inSchema.length + 1 }
      : undefined;
  }
  const owners = ownersOf(scope, first);
  const shared = matches.length > 1 || (owners.length > 1 && scope.keepsRightRows);
  return { qualifier: shared ? undefined : owners[0], column: matches[0], length: 1 };
}

export function ownersOf(scope: Scope, column: string): string[] {
  const owners = scope.sources.filter(({ columns }) => matching(columns, column).length > 0);
  return owners.map(({ qualifier }) => qualifier);
}

export function matching(columns: string[], wanted: string): string[] {
  return columns.filter((column) => column.toLowerCase() === wanted.toLowerCase());
}

export function qualifiedName({ qualifier, column }: Omit<Resolved, "length">): Sql {
  return qualifier === undefined ? name(column) : sql`${name(qualifier)}.${name(column)}`;
}
