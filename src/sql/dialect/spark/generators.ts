import { joined, name, type Sql, sql } from "../../../syntax/sql.ts";
import { type Token, unquote } from "../../../syntax/tokens.ts";
import type { Call, Item, Node, Source } from "../../../syntax/tree.ts";
import { formatCount } from "../../../values/plural.ts";
import { parseType } from "../../../values/sql-type.ts";
import { SqlError } from "../../errors.ts";
import { type AddedFunction, argumentsOf } from "../added-function.ts";
import type { Place, Replacement } from "../rewrite.ts";
import { type Generated, joinLateralView } from "./lateral-view.ts";

const descriptions = new Map([
  [
    "explode",
    "A row for each item of a list (`col`), or for each entry of a map (`key`, `value`).",
  ],
  ["explode_outer", "Like `explode`, but with a row of NULL for an empty or NULL list."],
  ["posexplode", "Like `explode`, with each item's position from 0 (`pos`) in front."],
  ["posexplode_outer", "Like `posexplode`, but with a row of NULL for an empty or NULL list."],
]);

/** The item or the source that a call stands in is what gets replaced. */
export const generators: AddedFunction[] = [...descriptions].map(([called, description]) => ({
  name: called,
  usage: `${called}(list)`,
  description,
  rewrite(call, { ancestors }) {
    const [owner, parent] = ancestors.slice(-2);
    if (parent.kind === "source" || (parent.kind === "item" && owner.kind === "select"))
      return undefined;
    throw new SqlError(
      `${called} makes rows, so it cannot stand inside an expression. Select it by itself in a ` +
        `subquery, or write FROM … LATERAL VIEW ${called}(…) AS item.`,
      call,
    );
  },
}));

function isGenerator(node: Node): node is Call {
  return node.kind === "call" && descriptions.has(node.name.value);
}

/** `explode` and its kin in a SELECT list, in FROM and in LATERAL VIEW. */
export function rewriteGenerators(node: Node, place: Place): Replacement {
  if (node.kind === "item" && isGenerator(node.expression))
    return asItems(node, node.expression, place);
  if (node.kind === "join" && node.right.kind === "source" && node.right.view) {
    const { body, view } = node.right;
    if (!isGenerator(body)) return undefined;
    return generate(body, view.names, view.outer, place).then((it) =>
      joinLateralView(node, it, place),
    );
  }
  if (node.kind !== "source") return undefined;
  if (isGenerator(node.body)) return asSource(node, node.body, place);
  if (!node.view) return undefined;
  throw new SqlError(`LATERAL VIEW takes one of ${[...descriptions.keys()].join(", ")}.`, node);
}

async function asItems(item: Item, call: Call, place: Place): Promise<Sql | undefined> {
  if (await place.isUsers(call.name.value)) return undefined;
  const select = place.ancestors.at(-1)!;
  if (
    select.kind === "select" &&
    select.items.some((it) => it !== item && isGenerator(it.expression))
  ) {
    throw new SqlError(
      "A SELECT list can hold only one explode. Give each a LATERAL VIEW after FROM.",
      item,
    );
  }
  return (await generate(call, item.names ?? (item.alias ? [item.alias] : []), false, place)).items;
}

/** A subquery, because DuckDB's `unnest` in FROM would not keep the items in order. */
async function asSource(source: Source, call: Call, place: Place): Promise<Sql | undefined> {
  const { view, alias } = source;
  if (!view && (await place.isUsers(call.name.value))) return undefined;
  const { items } = await generate(call, view?.names ?? [], view?.outer ?? false, place);
  const select = sql`(SELECT ${items})`;
  if (view) return sql`LATERAL ${select} ${alias && sql`AS ${[alias]}`}`;
  const { start, end } = source;
  return sql`${call.source.slice(start, call.start)} ${select} ${call.source.slice(call.end, end)}`;
}

async function generate(
  call: Call,
  given: Token[],
  isOuterView: boolean,
  place: Place,
): Promise<Generated> {
  const called = call.name.value;
  const [argument] = argumentsOf(call, 1);
  const value = place.rewritten(argument);
  const hasPosition = called.startsWith("pos");
  const written = await place.typeOf(argument);
  const kind = written && parseType(written).kind;
  if (kind && kind !== "list" && kind !== "map") {
    const hint = kind === "text" ? ` For a JSON array, write ${called}(json->'$[*]').` : "";
    throw new SqlError(`${called} takes a list or a map, not ${written}.${hint}`, argument);
  }
  const isMap = kind ? kind === "map" : given.length === (hasPosition ? 3 : 2);
  const lists: [string, Sql][] = isMap
    ? [
        ["key", sql`map_keys(${value})`],
        ["value", sql`map_values(${value})`],
      ]
    : [["col", value]];
  if (hasPosition) lists.unshift(["pos", sql`CAST(range(len(${lists[0][1]})) AS INTEGER[])`]);
  if (given.length > 0 && given.length !== lists.length) {
    const own = lists.map(([column]) => column).join(", ");
    const example =
      place.ancestors.at(-1)?.kind === "select" && lists.length > 1 ? `(${own})` : own;
    throw new SqlError(
      `Here ${called} gives ${formatCount(lists.length, "column")}. Name each, as in AS ${example}.`,
      given,
    );
  }
  const keepsEmpty = isOuterView || called.endsWith("_outer");
  const names = lists.map(([column], at) => (given[at] ? unquote(given[at].text) : column));
  const items = lists.map(([, list], at) => {
    const padded = keepsEmpty ? sql`CASE WHEN len(${list}) > 0 THEN ${list} ELSE [NULL] END` : list;
    return sql`unnest(${padded}) AS ${name(names[at])}`;
  });
  return { argument, names, items: joined(items) };
}
