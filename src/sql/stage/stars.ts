import { aliasValue, clausesOf, toSelect } from "../../syntax/select.ts";
import { joined, name, rewrite, type Sql, sql, withSpanOf } from "../../syntax/sql.ts";
import { unquote } from "../../syntax/tokens.ts";
import {
  type Item,
  type Node,
  localNodes,
  type Select,
  type Star,
  tokensOf,
} from "../../syntax/tree.ts";
import { SqlError } from "../errors.ts";
import type { Context } from "./context.ts";
import { isHidden } from "./hidden-names.ts";
import { columnNames, matching, ownersOf, qualifiedName, resolve, type Scope } from "./scope.ts";

interface Chosen {
  column: string;
  expression: Sql;
}

/** Writes out the columns that `*` and COLUMNS stand for, in the items and in our calls. */
export async function expandStars(context: Context, given: Select, scope: Scope): Promise<Select> {
  const select = given.items.length > 0 ? given : toSelect(clausesOf(given));
  const spread = [
    ...localNodes(select).filter((node) => node.kind === "star" && node.form === "unpacked"),
    ...context.functions
      .oursIn(select)
      .filter((call) => !context.functions.ignoresStar(call))
      .flatMap(({ args }) => args.filter(isPlainStar)),
  ];
  const multiplying = select.items.flatMap(starsOfItem);
  const chosen = new Map<Node, Chosen[]>();
  for (const star of [...spread, ...multiplying] as Star[]) {
    chosen.set(star, await choose(context, select, scope, star));
  }
  const spreadOut = (node: Node): Sql | undefined =>
    spread.includes(node) ? joined(chosen.get(node)!.map((it) => it.expression)) : undefined;

  const items: Sql[] = [];
  for (const item of select.items) {
    const stars = starsOfItem(item);
    if (stars.length === 0) {
      items.push(rewrite(item, spreadOut));
      continue;
    }
    const names = await itemNames(context, select, item, stars[0], chosen.get(stars[0])!);
    for (const [index, alias] of names.entries()) {
      const expression = rewrite(
        item.expression,
        (node) => spreadOut(node) ?? chosen.get(node)?.[index]?.expression,
      );
      items.push(sql`${expression} AS ${name(alias)}`);
    }
  }
  return toSelect({ ...clausesOf(select, spreadOut), items });
}

function isPlainStar(node: Node): node is Star {
  return node.kind === "star" && node.form === "star";
}

/** The stars that make many items of one. */
function starsOfItem({ expression }: Item): Star[] {
  if (isPlainStar(expression)) return [expression];
  return localNodes(expression).filter((n): n is Star => n.kind === "star" && n.form === "columns");
}

async function choose(
  context: Context,
  { from }: Select,
  scope: Scope,
  star: Star,
): Promise<Chosen[]> {
  const { choice } = star;
  if (star.form !== "star" && choice.some(({ value }) => ["replace", "rename"].includes(value))) {
    throw new SqlError(
      "REPLACE and RENAME cannot be used inside COLUMNS here. Use them on *.",
      star,
    );
  }
  const columns = (await columnNames(context, choice, from)).filter((it) => !isHidden(it));
  const mentions = (...names: string[]): boolean =>
    choice.some((_, at) => names.every((it, ahead) => choice[at + ahead]?.value === it));

  return columns.map((column, index) => {
    const lower = column.toLowerCase();
    let qualifier = scope.sources.find((it) => mentions(it.qualifier, ".", "*"))?.qualifier;
    if (qualifier === undefined && matching(scope.columns, column).length > 1) {
      const owners = ownersOf(scope, column).filter((owner) => !mentions(owner, ".", lower));
      // Where the sources and the columns do not pair off, DuckDB will call the name ambiguous.
      if (owners.length === matching(columns, column).length) {
        qualifier = owners[matching(columns.slice(0, index), column).length];
      }
    }
    const replacement = star.replace.find(({ alias }) => alias && aliasValue(alias.text) === lower);
    const expression = replacement
      ? tokensOf(replacement.expression)
      : withSpanOf(star, fieldOrColumn(scope, star, qualifier, column));
    return { column, expression };
  });
}

/** In `s.*`, s may be a struct. */
function fieldOrColumn(
  scope: Scope,
  star: Star,
  qualifier: string | undefined,
  column: string,
): Sql {
  const dot = star.choice.findIndex(
    (token, at) => token.text === "." && star.choice[at + 1]?.text === "*",
  );
  const path = star.form === "star" && dot > 0 ? star.choice.slice(0, dot) : [];
  const names = path.filter((token) => token.text !== ".").map((token) => token.value);
  const isStruct = qualifier === undefined && names.length > 0 && resolve(scope, names);
  return isStruct ? sql`${path}.${name(column)}` : qualifiedName({ qualifier, column });
}

async function itemNames(
  context: Context,
  { from }: Select,
  { alias }: Item,
  star: Star,
  chosen: Chosen[],
): Promise<string[]> {
  if (alias) {
    // DuckDB fills in the \1 of a pattern.
    const names = await columnNames(context, sql`${star.choice} AS ${[alias]}`, from);
    return names.slice(0, chosen.length);
  }
  return chosen.map(({ column }) => {
    const renaming = star.rename.find(
      ({ expression }) =>
        expression.kind === "column" && expression.path.at(-1) === column.toLowerCase(),
    );
    return renaming?.alias ? unquote(renaming.alias.text) : column;
  });
}
