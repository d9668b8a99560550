import { literalText } from "../../syntax/literal-text.ts";
import { fromSparkEscapes } from "../../syntax/spark-escapes.ts";
import { unquote } from "../../syntax/tokens.ts";
import { type Call, type Node, type Source, tokensOf } from "../../syntax/tree.ts";
import { translateAll, translateExpression } from "./expression.ts";
import { sparkName, sparkText } from "./quote.ts";
import { matchTemplate, refuse } from "./refusal.ts";
import {
  type Catalog,
  type FromClause,
  type NamedSql,
  newScope,
  type SparkScope,
  struct,
} from "./scope.ts";
import type { TypedSql } from "./typed.ts";
import { type SparkType, types } from "./types.ts";

// Spark's own spellings go back to it as they came, where a table of rules cannot say how.

/** Undefined for any other function. */
export function translateSpelling(node: Call, scope: SparkScope): TypedSql | undefined {
  const { args } = node;
  switch (node.name.value) {
    case "named_struct": {
      const values = translateAll(
        args.filter((_, at) => at % 2 === 1),
        scope,
      );
      return struct(
        values.map((value, at) => ({ ...value, name: literalText(args[2 * at]) ?? refuse(node) })),
      );
    }
    case "struct":
      return struct(args.map((item, at) => fieldOfItem(item, at, scope)));
    case "rlike":
    case "regexp":
    case "regexp_like":
      return rlike(node, args, scope);
    case "sort_array":
    case "size":
      return ofList(node, scope);
    default:
      return undefined;
  }
}

function fieldOfItem(item: Node, at: number, scope: SparkScope): NamedSql {
  if (item.kind !== "item") refuse(item);
  const { alias, expression } = item;
  const own = alias ?? (expression.kind === "column" ? tokensOf(expression).at(-1) : undefined);
  return {
    ...translateExpression(expression, scope),
    name: own ? unquote(own.text) : `col${at + 1}`,
  };
}

/** Neither depends on the order of its list, so here a `collect_list` carries over. */
function ofList(node: Call, scope: SparkScope): TypedSql {
  const [source, ...more] = node.args;
  const isCollected = source.kind === "call" && source.name.value === "collect_list";
  const list = translateExpression(source, isCollected ? { ...scope, inAnyOrder: source } : scope);
  const [ascending] = translateAll(more, scope);
  if (list.type.kind !== "list") refuse(node, "carries over only for a list.");
  if (node.name.value === "size") return { sql: `array_size(${list.sql})`, type: types.integer };
  if (ascending && !["true", "false"].includes(ascending.sql))
    refuse(node, "needs TRUE or FALSE as its order on Spark.");
  return { sql: `sort_array(${list.sql}, ${ascending?.sql ?? true})`, type: list.type };
}

export function rlike(node: Node, [subject, pattern]: Node[], scope: SparkScope): TypedSql {
  const text = translateExpression(subject, scope);
  const literal = literalText(pattern);
  if (text.type.kind !== "text" || literal === undefined)
    refuse(node, "carries over only for text, with its pattern written out.");
  const isRaw = tokensOf(pattern).some((token) => token.fromSpark);
  const regex = isRaw ? literal : fromSparkEscapes(literal);
  // Java has no POSIX classes, and RE2 no classes within classes.
  if (/\[\[|\[[^\]]*(&&|\[)/.test(regex.replace(/\\[^]/g, "")))
    refuse(pattern, "has a class that Spark reads differently.");
  return { sql: `rlike(${text.sql}, ${sparkText(regex)})`, type: types.boolean };
}

/** `explode` and its kin over a list: the call, and the types of its columns by their own names. */
export function translateGenerator(
  node: Node,
  scope: SparkScope,
): { sql: string; columns: [string, SparkType][] } | undefined {
  if (node.kind !== "call" || !/^(pos)?explode(_outer)?$/.test(node.name.value)) return undefined;
  if (scope.catalog.script(node.name.value)) return undefined;
  matchTemplate(node, /^\w+ \( _ \)$/);
  const { sql, type } = translateExpression(node.args[0], scope);
  if (type.kind !== "list") refuse(node, "carries over only for a list.");
  const columns: [string, SparkType][] = [["col", type.element]];
  if (node.name.value.startsWith("pos")) columns.unshift(["pos", types.int]);
  return { sql: `${node.name.value}(${sql})`, columns };
}

export function withLateralView(left: FromClause, source: Source, catalog: Catalog): FromClause {
  const { body, alias, view } = source;
  const generator = translateGenerator(body, newScope(catalog, left)) ?? refuse(source);
  const table = alias ? unquote(alias.text) : `view_${source.start}`;
  const columns = generator.columns.map(([own, type], at): NamedSql => {
    const name = view?.names[at] ? unquote(view.names[at].text) : own;
    return { name, type, sql: `${sparkName(table)}.${sparkName(name)}` };
  });
  const names = columns.map(({ name }) => sparkName(name)).join(", ");
  return {
    sql: `${left.sql}\nLATERAL VIEW ${view?.outer ? "OUTER " : ""}${generator.sql} ${sparkName(table)} AS ${names}`,
    tables: [...left.tables, { name: table, columns }],
    columns: [...left.columns, ...columns],
  };
}
