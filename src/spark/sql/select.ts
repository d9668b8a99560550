import { aliasesOf } from "../../syntax/select.ts";
import { isTimeWindow, timeWindowsOf } from "../../syntax/time-window.ts";
import { unquote } from "../../syntax/tokens.ts";
import {
  type GroupBy,
  type Item,
  type Select,
  type Star,
  tokensOf,
  withoutBrackets,
} from "../../syntax/tree.ts";
import { uniqueName } from "../../values/unique-name.ts";
import { translateCondition, translateExpression, translateWhere } from "./expression.ts";
import { translateFrom } from "./from.ts";
import { itemAt, type OutputColumn, translateOrderAndLimit } from "./order.ts";
import type { TranslatedQuery } from "./query.ts";
import { indented, sparkName } from "./quote.ts";
import { matchTemplate, punctuationOf, refuse, templateOf } from "./refusal.ts";
import {
  type Catalog,
  filterByName,
  type NamedSql,
  emptyFrom,
  type SparkScope,
  newScope,
  requireSupported,
} from "./scope.ts";
import { translateGenerator } from "./spellings.ts";
import { windowColumn } from "./time-functions.ts";

export function translateSelect(node: Select, catalog: Catalog): TranslatedQuery {
  const { distinct, from, where, groupBy, having, qualify, sample } = node;
  if (qualify) refuse(qualify, "is in QUALIFY, which Spark lacks. Filter a subquery with WHERE.");
  if (sample) refuse(sample, "would pick other rows on Spark.");
  if (distinct) matchTemplate(distinct, /^distinct$/);

  const input = from ? translateFrom(from, catalog, aliasesOf(node)) : emptyFrom;
  const scope = { ...newScope(catalog, input), windows: node.windows };
  if (timeWindowsOf(node).length > 0) scope.aliases.push(windowColumn);
  const items =
    node.items.length > 0
      ? node.items.flatMap((item) => translateItem(item, scope))
      : input.columns.map((column) => requireSupported(node, column));
  const generator = groupBy && node.items.find((it) => translateGenerator(it.expression, scope));
  if (generator) refuse(generator, "carries over beside GROUP BY only in a LATERAL VIEW.");
  const computed: OutputColumn[] = [];
  const compute = (item: NamedSql): OutputColumn => {
    const label = uniqueName(
      item.name || "_c",
      computed.map((other) => other.label),
    );
    computed.push({ ...item, label });
    return computed[computed.length - 1];
  };
  if (distinct && items.some(({ type }) => type.kind === "map")) {
    refuse(distinct, "would compare maps, which Spark does not do.");
  }
  const outputs = items.map(compute);
  const tail = translateOrderAndLimit(node.orderBy, node.limit, outputs, (expression) => {
    const key = translateExpression(expression, scope);
    const same = computed.find(({ sql }) => sql === key.sql);
    if (!same && distinct) refuse(expression, "sorts by what SELECT DISTINCT leaves out.");
    return same ?? compute({ ...key, name: "" });
  });

  const list = computed.map(({ sql, label }) =>
    sql === sparkName(label) ? sql : `${sql} AS ${sparkName(label)}`,
  );
  const clauses = [
    `SELECT${distinct ? " DISTINCT" : ""}\n  ${list.join(",\n  ")}`,
    from && `FROM ${input.sql}`,
    where && `WHERE ${translateWhere(where, scope).sql}`,
    groupBy && `GROUP BY ${translateGroupBy(groupBy, outputs, scope)}`,
    having && `HAVING ${translateCondition(having, { ...scope, inHaving: true }).sql}`,
  ];
  let body = clauses.filter(Boolean).join("\n");
  // Spark cannot always sort by an expression that is not selected, so such keys are computed in a subquery.
  if (computed.length > outputs.length) {
    body = `SELECT ${outputs.map(({ label }) => sparkName(label)).join(", ")} FROM ${indented(body)}`;
  }
  return { sql: [body, ...tail].join("\n"), columns: outputs };
}

/** An expression without an alias has no name: the dialects would make up different ones. */
function translateItem({ expression, alias, names }: Item, scope: SparkScope): NamedSql[] {
  if (expression.kind === "star") return alias ? refuse(expression) : expandStar(expression, scope);
  const generator = translateGenerator(expression, scope);
  if (generator) {
    const [[name, type], ...others] = generator.columns;
    if (others.length > 0 || names) refuse(expression, "carries over only in a LATERAL VIEW.");
    return [{ name: alias ? unquote(alias.text) : name, type, sql: generator.sql }];
  }
  const value = translateExpression(expression, scope);
  if (value.type.kind === "interval") refuse(expression);
  if (!alias) return [{ name: isTimeWindow(expression) ? "window" : "", ...value }];
  const item = { ...value, name: unquote(alias.text) };
  scope.aliases.push(item);
  return [item];
}

/** `*` or `t.*`, with any EXCLUDE. */
function expandStar(node: Star, { input }: SparkScope): NamedSql[] {
  const tokens = tokensOf(node);
  const [, qualified] = /^(n\.)?\*(nn|n\(n(,n)*\))?$/.exec(punctuationOf(tokens)) ?? refuse(node);
  const [keyword, ...excluded] = tokens.slice(qualified ? 3 : 1).map(({ value }) => value);
  if (keyword && keyword !== "exclude" && keyword !== "except") refuse(node);
  const { columns } = qualified
    ? (filterByName(input.tables, tokens[0].value)[0] ?? refuse(node))
    : input;
  return columns
    .filter(({ name }) => !excluded.includes(name.toLowerCase()))
    .map((column) => requireSupported(node, column));
}

function translateGroupBy(node: GroupBy, outputs: OutputColumn[], scope: SparkScope): string {
  if (node.form === "all") {
    // Spark would group by a column of that name.
    return filterByName([...scope.input.columns, ...outputs], "all").length > 0
      ? refuse(node)
      : "ALL";
  }
  const keys = node.children.map((key) => {
    const { sql, constant } =
      itemAt(withoutBrackets(key), outputs) ?? translateExpression(key, scope);
    if (typeof constant !== "number") return sql;
    // Spark would take a bare number as a position in the SELECT list.
    return node.form === "plain" ? `(${sql}) + 0` : refuse(key);
  });
  if (node.form === "plain" && keys.length > 0) return keys.join(", ");
  const words = templateOf(node).toUpperCase().split(" ");
  return words.map((word) => (word === "_" ? keys.shift() : word)).join(" ");
}
