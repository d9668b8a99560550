import { literalText } from "../../../syntax/literal-text.ts";
import { joined, name, plainText, type Sql, sql } from "../../../syntax/sql.ts";
import { unquote } from "../../../syntax/tokens.ts";
import { type Call, isOperation, type Node } from "../../../syntax/tree.ts";
import { parseType, type SqlType } from "../../../values/sql-type.ts";
import { SqlError } from "../../errors.ts";
import { type AddedFunction, argumentsOf } from "../added-function.ts";
import type { Place, Replacement } from "../rewrite.ts";

export const sparkScalars: AddedFunction[] = [
  {
    name: "nvl",
    usage: "nvl(value, fallback)",
    description: "The value, or the fallback if it is NULL.",
    macro: "(value, fallback) AS coalesce(value, fallback)",
  },
  {
    name: "nvl2",
    usage: "nvl2(value, if_present, if_null)",
    description: "One of two results, by whether the value is NULL.",
    macro: "(value, present, absent) AS CASE WHEN value IS NULL THEN absent ELSE present END",
  },
  {
    name: "size",
    usage: "size(list)",
    description: "How many items a list or a map has. NULL for NULL, as in Spark 4.",
    async rewrite(call: Call, place: Place): Promise<Sql> {
      const [collection] = argumentsOf(call, 1);
      const type = await place.typeOf(collection);
      if (type === "VARCHAR")
        throw new SqlError("size takes a list or a map. For text, use length.", call);
      const count =
        type?.startsWith("MAP(") && type.endsWith(")") ? sql`cardinality` : sql`array_length`;
      return sql`CAST(${count}(${place.rewritten(collection)}) AS INTEGER)`;
    },
  },
  {
    name: "sort_array",
    usage: "sort_array(list, ascending?)",
    description: "The list in order. NULLs come first, or last when descending.",
    rewrite: sortArray,
  },
  {
    name: "named_struct",
    usage: "named_struct('name', value, …)",
    description: "A struct of these fields.",
    rewrite(call: Call, place: Place): Sql {
      const fields = pairsOf(call).map(([key, value]) => {
        const field = literalText(key);
        if (!field)
          throw new SqlError("A field's name in named_struct must be text in single quotes.", key);
        return sql`${name(field)} := ${place.rewritten(value)}`;
      });
      return sql`struct_pack(${joined(fields)})`;
    },
  },
  {
    name: "struct",
    usage: "struct(column, value AS name, …)",
    description: "A struct whose fields are named as a SELECT list's columns are.",
    rewrite: structOfItems,
  },
];

function pairsOf(call: Call): [Node, Node][] {
  const { args } = call;
  if (args.length === 0 || args.length % 2 === 1) {
    throw new SqlError(
      `${call.name.text} takes pairs, as in ${call.name.text}('a', 1, 'b', 2).`,
      call,
    );
  }
  return args.flatMap((key, at): [Node, Node][] => (at % 2 ? [] : [[key, args[at + 1]]]));
}

function structOfItems(call: Call, place: Place): Sql | undefined {
  if (isInDefinition(place)) return undefined;
  const { rewritten } = place;
  const fields = call.args.map((item, at) => {
    if (item.kind !== "item") return sql`${name(`col${at + 1}`)} := ${rewritten(item)}`;
    const { alias, expression } = item;
    if (expression.kind === "star") return sql`*COLUMNS(${rewritten(expression)})`;
    const own =
      alias ?? (expression.kind === "column" ? item.source[expression.end - 1] : undefined);
    return sql`${name(own ? unquote(own.text) : `col${at + 1}`)} := ${rewritten(expression)}`;
  });
  return sql`struct_pack(${joined(fields)})`;
}

async function sortArray(call: Call, place: Place): Promise<Sql> {
  const [source, direction] = argumentsOf(call, 1, 2);
  const list = place.rewritten(source);
  const type = parseType((await place.typeOf(source)) ?? "");
  const element = type.kind === "list" ? type.element : undefined;
  const keys = (item: SqlType) =>
    sql`list_transform(${list}, lambda foldbook_item: ${sortKey(sql`foldbook_item`, item)})`;
  const ascending =
    element?.kind === "struct" || element?.kind === "list"
      ? sql`list_select(${list}, list_grade_up(${keys(element)}))`
      : sql`list_sort(${list}, 'ASC', 'NULLS FIRST')`;
  if (!direction) return ascending;
  const descending = sql`list_reverse(${ascending})`;
  const written = plainText(direction).toLowerCase();
  if (written === "true" || written === "false") return written === "true" ? ascending : descending;
  return sql`CASE ${place.rewritten(direction)} WHEN true THEN ${ascending} WHEN false THEN ${descending} END`;
}

/** Inside a struct or a list DuckDB puts NULL last, whatever it is told. This key puts it first. */
function sortKey(value: Sql, type: SqlType): Sql {
  let parts = [value];
  if (type.kind === "struct") {
    parts = type.fields.map((field, at) =>
      sortKey(sql`struct_extract_at(${value}, ${at + 1})`, field.type),
    );
  } else if (type.kind === "list") {
    parts = [
      sql`list_transform(${value}, lambda foldbook_item: ${sortKey(sql`foldbook_item`, type.element)})`,
    ];
  }
  return sql`row(${value} IS NOT NULL, ${joined(parts)})`;
}

/** `map('a', 1)` and `a <=> b`. On two lists, both keep the meaning that DuckDB gives them. */
export function rewriteUnlessLists(node: Node, place: Place): Replacement {
  if (isOperation(node, "<=>")) return nullSafeEquality(node.children, place);
  const isMap = node.kind === "call" && node.name.value === "map" && node.args.length > 1;
  return isMap && !isInDefinition(place) ? mapOfPairs(node, place) : undefined;
}

async function nullSafeEquality(sides: Node[], place: Place): Promise<Sql | undefined> {
  const areNull = sides.every((side) => plainText(side).toLowerCase() === "null");
  if (!areNull && (await mayBeLists(sides, place))) return undefined;
  const [left, right] = sides.map(place.rewritten);
  return sql`((${left}) IS NOT DISTINCT FROM (${right}))`;
}

async function mapOfPairs(call: Call, place: Place): Promise<Sql | undefined> {
  if (call.args.length === 2 && (await mayBeLists(call.args, place))) return undefined;
  if (await place.isUsers("map")) return undefined;
  const column = (at: number) => joined(pairsOf(call).map((pair) => place.rewritten(pair[at])));
  return sql`map([${column(0)}], [${column(1)}])`;
}

/** DuckDB takes NULL for a list, and text such as '[1, 2]' beside one. */
async function mayBeLists(nodes: Node[], place: Place): Promise<boolean> {
  const types = [];
  for (const node of nodes) {
    if (plainText(node).toLowerCase() === "null") continue;
    const literal = literalText(node);
    types.push(literal?.startsWith("[") ? undefined : await place.typeOf(node));
  }
  return types.every((type) => type === undefined || type.endsWith("]"));
}

/** In a table's or a type's definition, `STRUCT(a INT)` and `MAP(INT, INT)` are types. */
function isInDefinition({ ancestors }: Place): boolean {
  const owner = ancestors.findLast(({ kind }) => kind === "command" || kind === "select");
  return (
    owner?.kind === "command" &&
    ["create", "alter"].includes(owner.verb) &&
    owner.object !== "macro"
  );
}
