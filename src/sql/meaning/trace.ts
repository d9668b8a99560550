import { type Pivot, readPivot } from "../../syntax/pivot.ts";
import { Cursor } from "../../syntax/cursor.ts";
import { parseExpression } from "../../syntax/expression.ts";
import { plainText } from "../../syntax/sql.ts";
import {
  type Item,
  type Node,
  localNodes,
  type Query,
  type Select,
  type Source,
} from "../../syntax/tree.ts";
import type { Meaning } from "../../values/rows.ts";
import { clockOfExpression } from "./clock.ts";
import { type Calls, meaningOf } from "./expression.ts";

/** A column of a table or query, with its meaning. Names are in lower case. */
export interface TracedColumn extends Meaning {
  name: string;
  /** The table or alias that qualifies it within a SELECT. */
  table?: string;
  /** A `*` may leave columns out, so a column that comes from one has no sure position. */
  fromStar?: boolean;
}

export interface TraceScope extends Calls {
  columnsOf(table: string): TracedColumn[];
}

/** Follows meanings from the tables that a query reads, and from its calls, to its columns. */
export function traceQuery({ ctes, terms }: Query, outer: TraceScope): TracedColumn[] {
  const scope = ctes.reduce((before, { name, body }): TraceScope => {
    const columns = traceQuery(body, before);
    return {
      ...before,
      columnsOf: (table) => (table === name ? columns : before.columnsOf(table)),
    };
  }, outer);
  const [first = [], ...others] = terms.map((term) => traceRelation(term, scope));
  return first.map((column, index) => ({
    name: column.name,
    fromStar: column.fromStar,
    ...commonMeaning([column, ...others.map((columns) => columns[index] ?? {})]),
  }));
}

function traceRelation(node: Node, scope: TraceScope): TracedColumn[] {
  const pivot = readPivot(node);
  const valueColumns = pivot && scope.pivots.get(pivot.keyword.span);
  if (valueColumns) {
    const table = node.kind === "source" ? node.alias?.value : undefined;
    return tracePivot(pivot, valueColumns, scope).map((column) => ({ ...column, table }));
  }
  switch (node.kind) {
    case "query":
      return traceQuery(node, scope);
    case "select":
      return traceSelect(node, scope);
    case "table": {
      const table = node.path.at(-1)!;
      return scope.columnsOf(table).map((column) => ({ ...column, table }));
    }
    case "source":
      return withColumnAliases(node, traceRelation(node.body, scope)).map((column) => ({
        ...column,
        table: node.alias?.value ?? column.table,
      }));
    case "join":
      return [node.left, node.right].flatMap((side) => traceRelation(side, scope));
    case "subquery":
      return node.children.flatMap((child) => traceRelation(child, scope));
    default:
      return [];
  }
}

/** As in `FROM (...) t(a, b)`. */
function withColumnAliases({ source, alias }: Source, columns: TracedColumn[]): TracedColumn[] {
  const cursor = new Cursor(source);
  cursor.at = alias ? source.indexOf(alias) + 1 : source.length;
  if (!cursor.take("(")) return columns;
  const names = cursor.list(parseExpression).map((node) => source[node.start].value);
  return columns.map((column, index) => ({ ...column, name: names[index] ?? column.name }));
}

/** Any of the input's columns may be among the groups, so none has a sure position. */
function tracePivot({ input, values }: Pivot, names: string[], scope: TraceScope): TracedColumn[] {
  const inputs = traceRelation(input, scope);
  const meanings = values.map(({ expression }) => traceValue(expression, inputs, scope));
  const made = names.map((name, index) => ({
    name: name.toLowerCase(),
    ...meanings[index % meanings.length],
  }));
  const groups = inputs.filter(({ name }) => !made.some((column) => column.name === name));
  return [...groups, ...made].map((column) => ({ ...column, fromStar: true }));
}

function traceSelect({ from, items }: Select, scope: TraceScope): TracedColumn[] {
  const inputs = from ? traceRelation(from, scope) : [];
  const all = inputs.map(({ name }) => ({ name, ...lookUp([name], inputs), fromStar: true }));
  if (items.length === 0) return all;

  const columns: TracedColumn[] = [];
  function traceItem({ expression, alias }: Item): TracedColumn {
    // An item may use the names of those before it.
    const earlier = columns.filter(({ name }) => !inputs.some((input) => input.name === name));
    const ownName =
      expression.kind === "column" ? expression.path.at(-1)! : plainText(expression).toLowerCase();
    return {
      name: alias?.value ?? ownName,
      ...traceValue(expression, [...inputs, ...earlier], scope),
    };
  }
  for (const item of items) {
    if (item.expression.kind !== "star") columns.push(traceItem(item));
    else {
      const changed = [...item.expression.replace, ...item.expression.rename].map(traceItem);
      const replaced = all.map((old) => changed.find(({ name }) => name === old.name) ?? old);
      columns.push(...[...replaced, ...changed].map((column) => ({ ...column, fromStar: true })));
    }
  }
  return columns;
}

/** From the leaves up, without recursion: a generated condition may have thousands of terms. */
function traceValue(root: Node, inputs: TracedColumn[], scope: TraceScope): Meaning {
  const meanings = new Map<Node, Meaning>();
  for (const node of localNodes(root).reverse()) {
    const operandMeaning = (operand: Node): Meaning => meanings.get(operand) ?? {};
    let meaning: Meaning;
    if (node.kind === "column") meaning = lookUp(node.path, inputs);
    else if (node.kind === "subquery") meaning = commonMeaning(traceRelation(node, scope));
    else meaning = meaningOf(node, operandMeaning, scope);
    const clock = clockOfExpression(node, (operand) => operandMeaning(operand).clock);
    meanings.set(node, clock ? { ...meaning, clock } : meaning);
  }
  return meanings.get(root)!;
}

function lookUp(path: string[], inputs: TracedColumn[]): Meaning {
  const [name, table] = path.toReversed();
  return commonMeaning(inputs.filter((it) => it.name === name && (!table || it.table === table)));
}

/** What holds for a value that may come from any of these. */
export function commonMeaning(sources: Meaning[]): Meaning {
  const meaning: Meaning = sources.some(({ estimate }) => estimate) ? { estimate: true } : {};
  for (const trait of ["unit", "movedToUtc", "quantity", "quantiles", "clock"] as const) {
    const value = sources[0]?.[trait];
    const isShared = sources.every((source) => String(source[trait]) === String(value));
    if (value !== undefined && isShared) Object.assign(meaning, { [trait]: value });
  }
  return meaning;
}
