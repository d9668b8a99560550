import {
  type Fragment,
  type Node,
  type Order,
  tokensOf,
  type Window,
  withoutBrackets,
} from "../../../sql/syntax/tree.ts";
import { translateExpression } from "./expression.ts";
import { literal } from "./literal.ts";
import { sparkName } from "./quote.ts";
import { matchShape, refuse } from "./refusal.ts";
import { named, type Named, type Scope } from "./scope.ts";
import { isScalar, type Typed } from "./typed.ts";

/** Spark would take a bare number for a place in the SELECT list. */
export function asKey({ sql, constant }: Typed): string {
  return typeof constant === "number" ? `(${sql}) + 0` : sql;
}

/** The item that `GROUP BY 2` or `ORDER BY 2` stands for. */
export function itemAt<Item>(node: Node, items: Item[]): Item | undefined {
  if (node.kind !== "literal") return undefined;
  return items[Number(literal(node).constant) - 1] ?? refuse(node);
}

/** DuckDB puts NULLs last either way; Spark puts them first when it ascends. */
function sortKey(order: Order, key: Typed): string {
  const [, direction = "", nulls = " nulls last"] = matchShape(
    order,
    /^_( asc| desc)?( nulls (?:first|last))?$/,
  );
  if (!isScalar(key)) refuse(order, "sorts lists or structs, which Spark does differently.");
  return `${asKey(key)}${`${direction}${nulls}`.toUpperCase()}`;
}

/** An item of the SELECT list, and the name that it has in the translation. */
export interface Output extends Named {
  label: string;
}

/** ORDER BY and LIMIT. After a UNION there is no `scope`, and only the outputs can be named. */
export function translateTail(
  orderBy: Order[],
  limit: Fragment | undefined,
  outputs: Output[],
  scope?: Scope,
): string[] {
  const byLabel = ({ label, type }: Output): Typed => ({ sql: sparkName(label), type });
  const keysOf = (node: Node): Typed[] => {
    if (node.kind === "literal" && tokensOf(node)[0].value === "all") return outputs.map(byLabel);
    const isName = node.kind === "column" && node.path.length === 1;
    const [item = itemAt(node, outputs), ...rivals] = isName ? named(outputs, node.path[0]) : [];
    if (item && rivals.every(({ sql }) => sql === item.sql)) return [byLabel(item)];
    if (item || !scope) refuse(node, "does not name one column of the result.");
    const key = translateExpression(node, scope);
    const same = outputs.find(({ sql }) => sql === key.sql);
    return [same ? byLabel(same) : key];
  };
  const keys = orderBy.flatMap((order) =>
    keysOf(withoutBrackets(order.expression)).map((key) => sortKey(order, key)),
  );
  return [
    ...(keys.length > 0 ? [`ORDER BY ${keys.join(", ")}`] : []),
    ...(limit ? [withCounts(limit, /^(limit _( offset _)?|offset _)$/)] : []),
  ];
}

/** The definition that `OVER name` stands for. */
export function windowOf(window: Window, scope: Scope): Window {
  if (window.base === undefined) return window;
  const base = scope.windows.find(({ name }) => name === window.base);
  return base && base.base === undefined && window.children.length === 0 ? base : refuse(window);
}

const edge = "(unbounded preceding|current row|unbounded following)";
const rowEdge = `(${edge}|_ preceding|_ following)`;
const frames = new RegExp(
  `^(rows (${rowEdge}|between ${rowEdge} and ${rowEdge})|range between ${edge} and ${edge})$`,
);

export function translateWindow(over: Window, scope: Scope): string {
  const window = windowOf(over, scope);
  const { partitionBy, orderBy, frame } = window;
  if (frame && orderBy.length === 0) refuse(window, "has a frame but no ORDER BY.");
  const keys = partitionBy.map((key) => translateExpression(key, scope).sql);
  const sorts = orderBy.map((order) =>
    sortKey(order, translateExpression(order.expression, scope)),
  );
  const parts = [
    keys.length > 0 && `PARTITION BY ${keys.join(", ")}`,
    sorts.length > 0 && `ORDER BY ${sorts.join(", ")}`,
    frame && withCounts(frame, frames),
  ];
  return parts.filter(Boolean).join(" ");
}

/** A clause of keywords and whole numbers, which Spark takes up to 2^31 - 1. */
function withCounts(clause: Fragment, shape: RegExp): string {
  matchShape(clause, shape);
  for (const count of clause.children) matchShape(count, /^\d{1,9}$/);
  return tokensOf(clause)
    .map(({ text }) => text.toUpperCase())
    .join(" ");
}
