import {
  allOf,
  clausesOf,
  conjunctsOf,
  expressionClauses,
  freeColumns,
  itemReferences,
  nestedColumns,
  qualifierOf,
  type Replace,
  sourcesOf,
  toSelect,
  writeSelect,
} from "../../syntax/select.ts";
import { distinctShapes, indexOfShape } from "../../syntax/shape.ts";
import { name, rewrite, type Sql, sql, withSpanOf } from "../../syntax/sql.ts";
import { type Column, type Node, localNodes, type Select, tokensOf } from "../../syntax/tree.ts";
import { stagingSchema } from "../database.ts";
import type { Context } from "./context.ts";
import { columnOf, hidden } from "./hidden-names.ts";
import { fieldsOf } from "./normalize.ts";
import { matching, qualifiedName, resolve, scopeOf } from "./scope.ts";

export interface FlattenOptions {
  /** Expressions to work out once for each row, wherever they occur. */
  computed?: Node[];
  /** The limit may be applied before the items are worked out. */
  limited?: boolean;
}

/**
 * Runs FROM and as much of WHERE as DuckDB can, once, into a table of the columns that the rest
 * needs. The SELECT that it gives reads that table, whose rows stay the same and in order.
 */
export async function flatten(
  context: Context,
  select: Select,
  { computed = [], limited }: FlattenOptions = {},
): Promise<Select> {
  const scope = await scopeOf(context, select.from);
  const conjuncts = conjunctsOf(select.where);
  const later = conjuncts.filter((conjunct) => context.functions.hasOurs(conjunct));
  const clauses = [...expressionClauses(select).filter((it) => it !== select.where), ...later];

  /** By their name in the table. */
  const columns = new Map<string, Sql>();
  const uses = new Map<Node, { column: string; fields: Sql }>();

  function use(node: Column): void {
    const found = resolve(scope, node.path);
    const length = found?.length ?? node.path.length;
    // A column keeps its own name if it can, for DuckDB's messages and for the subqueries. None may
    // hide the table's rowid, which gives the order of its rows.
    const ownName = found && resolve(scope, [found.column.toLowerCase()]);
    const column =
      found &&
      ownName &&
      ownName.qualifier === found.qualifier &&
      found.column.toLowerCase() !== "rowid"
        ? found.column
        : `(${node.path.slice(0, length).join(".")})`;
    columns.set(column, found ? withSpanOf(node, qualifiedName(found)) : tokensOf(node));
    uses.set(node, { column, fields: fieldsOf(node, length) });
  }

  const references = itemReferences(select);
  for (const node of clauses.flatMap((it) => freeColumns(it))) if (!references.has(node)) use(node);
  for (const node of clauses.flatMap((it) => nestedColumns(it))) {
    const found = resolve(scope, node.path);
    if (!found || (found.length === 1 && matching(scope.columns, found.column).length > 1))
      continue;
    use(node);
    // The subquery may have a column of this name itself.
    if (found.length === 1) uses.delete(node);
  }

  const extras = distinctShapes(computed);
  const parts = new Set(clauses.flatMap(localNodes));
  const { from, sample, limit } = clausesOf(select);
  const items = [
    ...Array.from(columns, ([column, source]) => sql`${source} AS ${name(column)}`),
    ...extras.map((node, index) => sql`${node} AS ${hidden("value", index)}`),
  ];
  const query = writeSelect({
    items: items.length > 0 ? items : [sql`true AS ${hidden("row")}`],
    from,
    where: allOf(conjuncts.filter((conjunct) => !later.includes(conjunct))),
    sample,
    limit: limited ? limit : undefined,
  });
  const table = await context.table(query, "Reading rows");

  const replace: Replace = (node) => {
    const extra = parts.has(node) ? indexOfShape(extras, node) : -1;
    if (extra >= 0) return withSpanOf(node, columnOf(table, hidden("value", extra)));
    const used = uses.get(node);
    return used && sql`${withSpanOf(node, columnOf(table, name(used.column)))}${used.fields}`;
  };
  return toSelect({
    ...clausesOf(select, replace),
    from: table.name,
    where: allOf(later.map((conjunct) => rewrite(conjunct, replace))),
    sample: undefined,
    limit: limited ? undefined : limit,
  });
}

/** Whether a SELECT reads all the rows of staged tables, which lie side by side. */
export function isFlat({ functions }: Context, { from, where, sample }: Select): boolean {
  const sources = sourcesOf(from);
  const staged =
    sources.length > 0 &&
    tokensOf(from!).every((token) => token.generated) &&
    sources.every(
      ({ body, alias }) => !alias && body.kind === "table" && body.path[0] === stagingSchema,
    );
  return staged && !sample && conjunctsOf(where).every((conjunct) => functions.hasOurs(conjunct));
}

/** A row's number in a flat SELECT. */
export function rowIdOf({ from }: Select): Sql {
  return sql`${name(qualifierOf(sourcesOf(from)[0])!)}.rowid`;
}
