import {
  type Fragment,
  type Node,
  type Order,
  tokensOf,
  type Window,
  withoutBrackets,
} from "../../syntax/tree.ts";
import { translateExpression } from "./expression.ts";
import { translateFrame } from "./frame.ts";
import { literal } from "./literal.ts";
import { sparkName } from "./quote.ts";
import { matchTemplate, refuse } from "./refusal.ts";
import { filterByName, type NamedSql, type SparkScope } from "./scope.ts";
import { isScalar, type TypedSql } from "./typed.ts";

/** The item that `GROUP BY 2` or `ORDER BY 2` stands for. */
export function itemAt<Item>(node: Node, items: Item[]): Item | undefined {
  if (node.kind !== "literal") return undefined;
  return items[Number(literal(node).constant) - 1] ?? refuse(node);
}

/** DuckDB always sorts NULLs last by default; Spark puts them first in ascending order. */
function sortKey(order: Order, key: TypedSql): string {
  const [, direction = "", nulls = " nulls last"] = matchTemplate(
    order,
    /^_( asc| desc)?( nulls (?:first|last))?$/,
  );
  if (!isScalar(key)) refuse(order, "sorts lists or structs, which Spark does differently.");
  return `${key.sql}${`${direction}${nulls}`.toUpperCase()}`;
}

/** An item of the SELECT list, and the name that it has in the translation. */
export interface OutputColumn extends NamedSql {
  label: string;
}

/**
 * The translated ORDER BY refers only to output columns. For a key that is not one by name or
 * position, `outputFor` finds or adds a column.
 */
export function translateOrderAndLimit(
  orderBy: Order[],
  limit: Fragment | undefined,
  outputs: OutputColumn[],
  outputFor: (node: Node) => OutputColumn,
): string[] {
  const keysOf = (node: Node): OutputColumn[] => {
    if (node.kind === "literal" && tokensOf(node)[0].value === "all") return outputs;
    const isName = node.kind === "column" && node.path.length === 1;
    const byName = isName ? filterByName(outputs, node.path[0]) : [];
    const [item = itemAt(node, outputs), ...others] = byName;
    if (others.some(({ sql }) => sql !== item?.sql)) refuse(node, "names more than one column.");
    return [item ?? outputFor(node)];
  };
  const keys = orderBy.flatMap((order) =>
    keysOf(withoutBrackets(order.expression)).map(({ label, type }) =>
      sortKey(order, { sql: sparkName(label), type }),
    ),
  );
  return [
    ...(keys.length > 0 ? [`ORDER BY ${keys.join(", ")}`] : []),
    ...(limit ? [translateCounts(limit, /^(limit _( offset _)?|offset _)$/)] : []),
  ];
}

/** The definition that `OVER name` stands for. */
export function windowOf(window: Window, scope: SparkScope): Window {
  if (window.base === undefined) return window;
  const base = scope.windows.find(({ name }) => name === window.base);
  return base && base.base === undefined && window.children.length === 0 ? base : refuse(window);
}

export function translateWindow(over: Window, scope: SparkScope): string {
  const window = windowOf(over, scope);
  const { partitionBy, orderBy, frame } = window;
  if (frame && orderBy.length === 0) refuse(window, "has a frame but no ORDER BY.");
  const keys = partitionBy.map((key) => translateExpression(key, scope).sql);
  const sorted = orderBy.map(({ expression }) => translateExpression(expression, scope));
  const sorts = orderBy.map((order, index) => sortKey(order, sorted[index]));
  const parts = [
    keys.length > 0 && `PARTITION BY ${keys.join(", ")}`,
    sorts.length > 0 && `ORDER BY ${sorts.join(", ")}`,
    frame && translateFrame(frame, sorted[0].type, scope),
  ];
  return parts.filter(Boolean).join(" ");
}

/** A clause of keywords and whole numbers, which Spark takes up to 2^31 - 1. */
function translateCounts(clause: Fragment, template: RegExp): string {
  matchTemplate(clause, template);
  for (const count of clause.children) matchTemplate(count, /^\d{1,9}$/);
  return tokensOf(clause)
    .map(({ text }) => text.toUpperCase())
    .join(" ");
}
