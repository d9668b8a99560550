import { parseScript } from "../syntax/parse.ts";
import { tokenize } from "../syntax/tokens.ts";
import type { Item, Node, Query, Select } from "../syntax/tree.ts";

/** What a column of a query takes over from where it comes from. Names are in lower case. */
export interface Lineage {
  name?: string;
  unit?: string;
  /** The column that it measures, for as long as a unit would last. */
  quantity?: string;
  estimate?: boolean;
  /** A `*` may leave columns out, so a column that comes from one has no sure place. */
  fromStar?: boolean;
}

type Tables = (name: string) => Lineage[];
type Input = Lineage & { table?: string };

const estimating = new Set(
  `get_quantile tdigest_median tdigest_cdf approx_quantile reservoir_quantile
  approx_count_distinct`.split(/\s+/),
);

/** Functions and operators whose answer is in the unit of their first argument. */
const keepingUnit = new Set(
  `get_quantile tdigest_build tdigest_merge tdigest_median percentile percentile_approx
  approx_quantile quantile quantile_cont quantile_disc median mode min max avg mean sum round abs
  first last any_value () cast index`.split(/\s+/),
);

/**
 * The columns of the last statement. An estimate taints all that is worked out from it. A unit lasts
 * only through what surely keeps it: `rate / 100` is no longer a percentage.
 */
export function lineageOf(sql: string, tables: Tables): Lineage[] {
  const statement = parseScript(tokenize(sql)).at(-1);
  return statement ? ofQuery(statement, tables) : [];
}

function ofQuery({ ctes, terms }: Query, outer: Tables): Lineage[] {
  const tables = ctes.reduce<Tables>((before, { name, body }) => {
    const columns = ofQuery(body, before);
    return (wanted) => (wanted === name ? columns : before(wanted));
  }, outer);
  const [first = [], ...others] = terms.map((term) => ofRelation(term, tables));
  return first.map((column, index) => ({
    ...column,
    ...agreed([column, ...others.map((columns) => columns[index] ?? {})]),
  }));
}

function ofRelation(node: Node, tables: Tables): Input[] {
  switch (node.kind) {
    case "query":
      return ofQuery(node, tables);
    case "select":
      return ofSelect(node, tables);
    case "table":
      return tables(node.path.at(-1)!).map((column) => ({ ...column, table: node.path.at(-1) }));
    case "source":
      return ofRelation(node.body, tables).map((column) => ({
        ...column,
        table: node.alias?.value ?? column.table,
      }));
    case "join":
      return [node.left, node.right].flatMap((side) => ofRelation(side, tables));
    case "subquery":
      return node.children.flatMap((child) => ofRelation(child, tables));
    default:
      return [];
  }
}

function ofSelect({ from, items }: Select, tables: Tables): Lineage[] {
  const inputs = from ? ofRelation(from, tables) : [];
  const all = inputs.map(({ name }) => ({ name, ...lookUp([name], inputs), fromStar: true }));
  if (items.length === 0) return all;

  const columns: Lineage[] = [];
  const ofItem = ({ expression, alias }: Item): Lineage => {
    const name = alias?.value ?? nameOf(expression);
    // An item may use the names of those before it.
    const earlier = columns.filter(({ name }) => !inputs.some((input) => input.name === name));
    return { name, ...ofExpression(expression, [...inputs, ...earlier], tables) };
  };
  for (const item of items) {
    if (item.expression.kind !== "star") columns.push(ofItem(item));
    else {
      const changed = [...item.expression.replace, ...item.expression.rename].map(ofItem);
      columns.push(...all.map((old) => ({ ...old, ...changed.find((c) => c.name === old.name) })));
    }
  }
  return columns;
}

function ofExpression(node: Node, inputs: Input[], tables: Tables): Lineage {
  if (node.kind === "column") return lookUp(node.path, inputs);
  if (node.kind === "subquery") return agreed(ofRelation(node, tables));
  const step = node.kind === "call" ? node.name.value : "operator" in node ? node.operator : "";
  const operands = node.kind === "call" ? node.args : node.children;
  const parts = operands.map((operand) => ofExpression(operand, inputs, tables));
  return {
    unit: keepingUnit.has(step) ? parts[0]?.unit : undefined,
    quantity: keepingUnit.has(step) ? (parts[0]?.quantity ?? nameOf(operands[0])) : undefined,
    estimate: estimating.has(step) || (step !== "count" && agreed(parts).estimate),
  };
}

function nameOf(node: Node | undefined): string | undefined {
  return node?.kind === "column" ? node.path.at(-1) : undefined;
}

function lookUp(path: (string | undefined)[], inputs: Input[]): Lineage {
  const [name, table] = path.toReversed();
  return agreed(inputs.filter((input) => input.name === name && (!table || input.table === table)));
}

/** What holds for a value that may come from any of these. */
function agreed(sources: Lineage[]): Lineage {
  const shared = (trait: "unit" | "quantity"): string | undefined =>
    sources.every((each) => each[trait] === sources[0][trait]) ? sources[0]?.[trait] : undefined;
  return {
    unit: shared("unit"),
    quantity: shared("quantity"),
    estimate: sources.some(({ estimate }) => estimate),
  };
}
