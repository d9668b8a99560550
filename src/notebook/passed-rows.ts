// The real rows that a notebook passes to an aggregate, for the law checker.
import type { Engine, TaskOptions } from "../engine/engine.ts";
import type { RealRows } from "../functions/laws/choose-inputs.ts";
import { parseScript } from "../syntax/parse.ts";
import { clause, joined, print, raw, sql } from "../syntax/sql.ts";
import { tokenize } from "../syntax/tokens.ts";
import { allNodes, type Call, pathTo, type Query } from "../syntax/tree.ts";
import { withVisibleCtes } from "../syntax/visible-ctes.ts";
import { findByName } from "../values/columns.ts";
import { quoteName } from "../values/quote.ts";
import type { TableInfo } from "../values/rows.ts";
import { groupByQuery } from "./group-by/query.ts";
import type { CellEntry, Notebook } from "./notebook.ts";
import type { RunState } from "./run/run-state.ts";

/** A query for a fixed draw of the different rows that one call is given. */
export interface PassedQuery {
  description: string;
  sql: string;
  zone: string;
}

const mostCalls = 4;
const mostRows = 1000;
/** Taking the different rows of so many finds values that a draw of a thousand would miss. */
const sampledRows = 100_000;

/** For the first few different calls of an aggregate, in cells that have run or failed. */
export function passedQueries(
  name: string,
  { cells, zone }: Notebook,
  { steps, tables }: RunState,
): PassedQuery[] {
  const queries = new Map<string, PassedQuery>();
  for (const { id, cell } of cells) {
    const status = steps.get(id)?.status;
    if (status !== "done" && status !== "failed") continue;
    const description = `rows that ${"name" in cell ? cell.name : "a Lifecycle cell"} passes`;
    for (const sql of drawsIn(() => sqlOf(cell, tables), name.toLowerCase())) {
      if (!queries.has(sql)) queries.set(sql, { description, sql, zone });
    }
  }
  return [...queries.values()].slice(0, mostCalls);
}

/** The same for one query of an exercise. */
export function passedByQuery(name: string, query: string, zone: string): PassedQuery[] {
  const draws = drawsIn(() => query, name.toLowerCase()).slice(0, mostCalls);
  return draws.map((sql) => ({ description: "the exercise's rows", sql, zone }));
}

/** A call whose rows cannot be read by themselves, such as one in a correlated subquery, is left out. */
export async function drawPassedRows(
  engine: Engine,
  queries: PassedQuery[],
  options?: TaskOptions,
): Promise<RealRows[]> {
  const drawn: RealRows[] = [];
  for (const { description, sql, zone } of queries) {
    const rows = await engine.arguments(sql, { ...options, zone }).catch(() => []);
    if (rows.length > 0) drawn.push({ description, rows });
  }
  return drawn;
}

function sqlOf(cell: CellEntry["cell"], tables: TableInfo[]): string {
  if (cell.kind === "sql") return cell.source;
  const table = "table" in cell && findByName(tables, cell.table);
  if (table && cell.kind === "group-by") return groupByQuery(cell, table).sql;
  if (!table || cell.kind !== "lifecycle" || cell.example) return "";
  const args = cell.arguments.map((arg) => (typeof arg === "number" ? arg : quoteName(arg)));
  return `SELECT ${quoteName(cell.function)}(${args.join(", ")}) FROM ${quoteName(table.name)}`;
}

/** A cell that is too broken to be read shows its own error, and passes nothing. */
function drawsIn(text: () => string, name: string): string[] {
  try {
    return parseScript(tokenize(text())).flatMap((statement) =>
      allNodes(statement).flatMap((node) =>
        node.kind === "call" && node.name.value === name ? (drawOf(statement, node) ?? []) : [],
      ),
    );
  } catch {
    return [];
  }
}

function drawOf(statement: Query, call: Call): string | undefined {
  const path = pathTo(statement, call);
  const select = path.findLast((node) => node.kind === "select");
  const { args, filter } = call;
  if (!select?.from || args.length === 0 || args.some(({ kind }) => kind === "star"))
    return undefined;
  const names = args.map((_, index) => raw(`foldbook_argument_${index}`));
  const items = args.map((arg, index) => sql`${arg} AS ${names[index]}`);
  const conditions = [select.where, filter].flatMap((it) => (it ? [sql`(${it})`] : []));
  const rows = sql`SELECT ${joined(items)} FROM ${select.from} ${clause("WHERE", joined(conditions, "AND"))}`;
  const sample = sql`SELECT * FROM (${withVisibleCtes(path, rows)}) USING SAMPLE reservoir(${sampledRows} ROWS) REPEATABLE (1)`;
  return print(
    sql`SELECT * FROM (SELECT DISTINCT * FROM (${sample})) ORDER BY system.main.hash(${joined(names)}) LIMIT ${mostRows}`,
  );
}
