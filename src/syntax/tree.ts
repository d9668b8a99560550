import type { Token } from "./tokens.ts";

/**
 * A node is a range of tokens. Its children lie inside it, in order, and whatever they leave
 * uncovered is its own text. So syntax that has no node of its own survives a rewrite.
 */
export interface Range {
  source: readonly Token[];
  start: number;
  end: number;
  children: Node[];
}

export type Node =
  | Query
  | Cte
  | Select
  | Command
  | Item
  | GroupBy
  | Order
  | Window
  | Relation
  | Table
  | Expression
  | Fragment;

/** A statement or subquery: its CTEs, then terms joined by UNION and the like. */
export interface Query extends Range {
  kind: "query";
  recursive: boolean;
  ctes: Cte[];
  terms: Node[];
}

export interface Cte extends Range {
  kind: "cte";
  name: string;
  body: Query;
}

export interface Select extends Range {
  kind: "select";
  /** `DISTINCT` or `DISTINCT ON (...)`. */
  distinct?: Fragment;
  /** Empty for `FROM t` alone. */
  items: Item[];
  from?: Relation;
  where?: Node;
  groupBy?: GroupBy;
  having?: Node;
  windows: Window[];
  qualify?: Node;
  /** `USING SAMPLE ...`. */
  sample?: Fragment;
  orderBy: Order[];
  /** LIMIT, OFFSET and FETCH, with their keywords. */
  limit?: Fragment;
}

/** Anything that starts with a verb other than SELECT: CREATE, INSERT, VALUES, PIVOT, DESCRIBE... */
export interface Command extends Range {
  kind: "command";
  verb: string;
  /** What CREATE, DROP or ALTER acts on: `table`, `view`, `macro`... */
  object?: string;
  /** The name that it writes to, without its schema. */
  target?: string;
  /** From `ALTER ... RENAME TO`. */
  newName?: string;
  /** For CREATE MACRO: the parameters of all its overloads. */
  parameters?: string[];
  /** For UPDATE and DELETE: the target with its alias, and the tables joined to it. */
  tables?: Node[];
  where?: Node;
}

export interface Item extends Range {
  kind: "item";
  expression: Node;
  alias?: Token;
  /** Spark's `AS (key, value)`, for a generator of several columns. */
  names?: Token[];
}

/** Its children are the keys, taken out of any ROLLUP, CUBE or GROUPING SETS. */
export interface GroupBy extends Range {
  kind: "groupBy";
  form: "plain" | "sets" | "all";
}

export interface Order extends Range {
  kind: "order";
  expression: Node;
}

/** What follows OVER, or one definition in a WINDOW clause. */
export interface Window extends Range {
  kind: "window";
  name?: string;
  /** The named window that it is, or builds on. */
  base?: string;
  partitionBy: Node[];
  orderBy: Order[];
  frame?: Fragment;
}

export type Relation = Source | Join;

/** One table expression in FROM, with its alias and any TABLESAMPLE or PIVOT. */
export interface Source extends Range {
  kind: "source";
  /** A table, a subquery, a table function or joins in brackets. */
  body: Node;
  alias?: Token;
  /** For Spark's `LATERAL VIEW [OUTER] explode(x) alias AS names`. */
  view?: { outer: boolean; names: Token[] };
}

export interface Join extends Range {
  kind: "join";
  left: Relation;
  right: Relation;
  on?: Node;
}

export interface Table extends Range {
  kind: "table";
  path: string[];
}

export type Expression = Column | Literal | Star | Call | Operation | Case | Lambda | Subquery;

export interface Column extends Range {
  kind: "column";
  path: string[];
}

export interface Literal extends Range {
  kind: "literal";
}

/** `*`, `t.*`, `COLUMNS(...)` or `*COLUMNS(...)`. */
export interface Star extends Range {
  kind: "star";
  form: "star" | "columns" | "unpacked";
  /** The part that chooses columns: all but REPLACE and RENAME. */
  choice: Token[];
  replace: Item[];
  rename: Item[];
}

export interface Call extends Range {
  kind: "call";
  name: Token;
  /** Written `system.main.f()`, which means DuckDB's function whatever else has that name. */
  isDuckDb?: true;
  /** For `x.f(y)`, both x and y. */
  args: Node[];
  distinct: boolean;
  orderBy: Order[];
  filter?: Node;
  over?: Window;
}

/**
 * Its children are the operands. `operator` is the first word or symbol (`and`, `+`, `between`), or
 * one of `()`, `row`, `list`, `struct`, `cast`, `index`, `field`, `interval` and `named`.
 */
export interface Operation extends Range {
  kind: "operation";
  operator: string;
}

export interface Case extends Range {
  kind: "case";
  subject?: Node;
  branches: { when: Node; then: Node }[];
  otherwise?: Node;
}

/** A lambda, or the part of a list comprehension that sees its variable. */
export interface Lambda extends Range {
  kind: "lambda";
  parameters: string[];
}

/** A query with its brackets, and with EXISTS or ARRAY if one stands before them. */
export interface Subquery extends Range {
  kind: "subquery";
  /** True after IN, ANY or ALL, where it gives a set of rows rather than one value. */
  many: boolean;
}

/** `unread` is text that the parser did not understand. `fragment` is valid text with no structure kept. */
export interface Fragment extends Range {
  kind: "fragment" | "unread";
}

export function tokensOf(node: Range): Token[] {
  return node.source.slice(node.start, node.end);
}

/** A node's own tokens: the run before each child, and then the run after the last. */
export function ownTokens({ source, start, end, children }: Range): Token[][] {
  const starts = [start, ...children.map((child) => child.end)];
  return starts.map((from, index) => source.slice(from, children[index]?.start ?? end));
}

/** Every node from `root` down, parents first. It does not look inside a node that `skip` picks. */
export function allNodes(root: Node, skip?: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    found.push(node);
    if (!skip?.(node)) for (const child of node.children.toReversed()) waiting.push(child);
  }
  return found;
}

/** The nodes of an expression or clause, without what is inside its subqueries. */
export function localNodes(root: Node): Node[] {
  return allNodes(root, (node) => node.kind === "subquery");
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The nodes from `root` down to `target`, both included. */
export function pathTo(root: Node, target: Node): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = root; node;) {
    path.push(node);
    node = node === target ? undefined : node.children.find((child) => contains(child, target));
  }
  return path;
}

/** The nodes that `test` picks, and all above them. */
export function nodesHolding(roots: Node[], test: (node: Node) => boolean): Set<Node> {
  const holding = new Set<Node>();
  for (const node of roots.flatMap((root) => allNodes(root)).reverse()) {
    if (test(node) || node.children.some((child) => holding.has(child))) holding.add(node);
  }
  return holding;
}

export function isOperation(node: Node, operator: string): boolean {
  return node.kind === "operation" && node.operator === operator;
}

export function withoutBrackets(node: Node): Node {
  return isOperation(node, "()") ? withoutBrackets(node.children[0]) : node;
}
