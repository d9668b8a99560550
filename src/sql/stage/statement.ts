import { parseStatement } from "../../syntax/parse.ts";
import { readPivot } from "../../syntax/pivot.ts";
import { freeColumns } from "../../syntax/select.ts";
import { name, rewrite, type Sql, sql } from "../../syntax/sql.ts";
import {
  type Call,
  contains,
  type Cte,
  type Node,
  localNodes,
  nodesHolding,
  type Query,
  tokensOf,
} from "../../syntax/tree.ts";
import { entriesOf, macrosOf } from "../catalog.ts";
import { duckDbTypeOf, SqlError } from "../errors.ts";
import { throughRowIds } from "./commands.ts";
import { Context, type Environment } from "./context.ts";
import { decorrelate, refuseIfCorrelated } from "./correlated.ts";
import { Functions, nameOf, refusal } from "./functions.ts";
import { withLongSumsInSteps } from "./long-sums.ts";
import { stagePivot } from "./pivot.ts";
import { refuseAtOnce } from "./refusals.ts";
import { stageSelect } from "./select.ts";

export type StageOptions = Omit<Environment, "functions" | "macros" | "entries">;

/** One replacement in a statement. */
interface Replacement {
  node: Node;
  run(): Promise<Sql>;
}

/**
 * DuckDB cannot call our functions. So this runs their calls, from the innermost query outward, and
 * gives a statement that reads their results from tables. One that calls none comes back as it is.
 */
export async function stageStatement(statement: Query, options: StageOptions): Promise<Sql> {
  const { session, runtime } = options;
  if (!new Functions(runtime.signatures, new Map()).hasOurs(statement)) return statement.source;
  const macros = await macrosOf(session);
  const functions = new Functions(runtime.signatures, macros);
  if (!functions.hasOurs(statement)) return statement.source;
  const environment = { ...options, functions, macros, entries: await entriesOf(session) };
  const root = withLongSumsInSteps(statement, functions);
  await refuseAtOnce(environment, root);
  return stageAll(environment, withItemsNamed(new Context(environment, [root]), root));
}

async function stageAll(environment: Environment, statement: Sql): Promise<Sql> {
  for (let root = parseStatement(statement); ;) {
    const toVisit = nodesHolding(
      [root],
      (it) => it.kind === "cte" || environment.functions.isOurs(it),
    );
    const step = nextReplacement(environment, [root], toVisit);
    if (!step) return root.source;
    const replacement = await step.run();
    root = parseStatement(rewrite(root, (it) => (it === step.node ? replacement : undefined)));
  }
}

/** DuckDB would name these items after our rewriting of them. */
function withItemsNamed(context: Context, root: Node): Sql {
  return rewrite(root, (node) => {
    if (node.kind !== "item" || node.alias || node.expression.kind === "star") return undefined;
    const multiplies = localNodes(node).some(
      (part) => part.kind === "star" && part.form === "columns",
    );
    if (multiplies || !context.functions.hasOurs(node)) return undefined;
    return sql`${withItemsNamed(context, node.expression)} AS ${name(context.textOf(node))}`;
  });
}

/** The first thing to do at or below the last node of `path`. What is inside comes first. */
function nextReplacement(
  environment: Environment,
  path: Node[],
  toVisit: Set<Node>,
): Replacement | undefined {
  const { functions } = environment;
  const node = path.at(-1)!;
  const from = node.kind === "select" ? node.from : undefined;
  for (const child of from ? [from, ...node.children.filter((it) => it !== from)] : node.children) {
    const step = toVisit.has(child) && nextReplacement(environment, [...path, child], toVisit);
    if (step) return step;
  }

  if (node.kind === "cte") return materializeCte(environment, path, node);
  if (functions.isOurs(node))
    return replacePivot(environment, path) ?? hostCall(environment, path, node);
  if (node.kind !== "select" || !functions.hasOurs(node)) return undefined;
  return {
    node,
    async run() {
      try {
        return tokensOf(await stageSelect(new Context(environment, path), node));
      } catch (error) {
        if (!(error instanceof SqlError) || duckDbTypeOf(error) !== "Binder") throw error;
        const uncorrelated = await decorrelate(environment, path);
        if (uncorrelated) return uncorrelated;
        await refuseIfCorrelated(environment, path, error);
        throw error;
      }
    },
  };
}

/** A CTE is read by several of our queries, so one that is volatile is run once, into a table. */
function materializeCte(environment: Environment, path: Node[], cte: Cte): Replacement | undefined {
  const query = path.at(-2) as Query;
  const context = new Context(environment, path);
  const recursive = query.recursive && sql`RECURSIVE`;
  const rows = sql`FROM (WITH ${recursive} ${cte} FROM ${[cte.source[cte.start]]})`;
  const readByOurs = environment.functions.oursIn(query).some((call) => call.start >= cte.end);
  if (!readByOurs || !context.isVolatile(sql`* ${rows}`)) return undefined;
  return {
    node: cte.body,
    run: async () => sql`FROM ${(await context.table(rows, "Reading rows")).name}`,
  };
}

/** For a call among a PIVOT's keys or values: replaces the PIVOT. */
function replacePivot(environment: Environment, path: Node[]): Replacement | undefined {
  const depth = path.findLastIndex(({ kind }) => ["select", "command", "source"].includes(kind));
  const node = path[depth];
  const pivot = node && readPivot(node);
  if (!pivot || contains(pivot.input, path.at(-1)!)) return undefined;
  return {
    node,
    async run() {
      const context = new Context(environment, path.slice(0, depth + 1));
      const { query, valueColumns } = await stagePivot(
        context,
        pivot,
        async (part) => sql`FROM (${await stageAll(environment, context.whole(part))})`,
      );
      environment.pivots.set(pivot.keyword.span, valueColumns);
      return sql`${node.kind === "command" && sql`FROM`} (${query}) ${pivot.rest}`;
    },
  };
}

/** A call that stands outside any SELECT's expressions, as in VALUES or UPDATE, is given one. */
function hostCall(environment: Environment, path: Node[], call: Call): Replacement | undefined {
  const host = path.findLast(({ kind }) => ["select", "command", "query"].includes(kind))!;
  const within = (clause?: Node): boolean => clause !== undefined && contains(clause, call);
  const isConstant = freeColumns(call).length === 0;
  if (host.kind === "select" && !within(host.limit) && !within(host.from)) return undefined;
  if (!environment.functions.isOurScalar(call)) {
    throw new SqlError(`${nameOf(call)} is an aggregate, which cannot stand here.`, call);
  }
  if (host.kind === "command" && host.tables) {
    const context = new Context(environment, path);
    return { node: host, run: async () => throughRowIds(context, host, call) };
  }
  const defines = host.kind === "command" && ["create", "alter"].includes(host.verb);
  if (defines) throw refusal(call, "in a table's definition", "Use CREATE TABLE AS.");
  if (isConstant) return { node: call, run: async () => sql`(SELECT ${call})` };
  if (host.kind === "select" && within(host.from)) return undefined;
  throw refusal(call, "on columns here", "Work it out as a column of a subquery first.");
}
