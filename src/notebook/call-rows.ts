// The rows that one call of an aggregate is given, for the law checker.
import type { Engine, TaskOptions } from "../engine/engine.ts";
import type { RealRows } from "../functions/laws/choose-inputs.ts";
import { parseScript } from "../syntax/parse.ts";
import { clause, joined, print, raw, sql } from "../syntax/sql.ts";
import { tokenize } from "../syntax/tokens.ts";
import { allNodes, type Call, pathTo, type Query } from "../syntax/tree.ts";
import { withVisibleCtes } from "../syntax/visible-ctes.ts";

/** A query for a fixed draw of the different rows that one call is given. */
export interface PassedQuery {
  description: string;
  sql: string;
  zone: string;
}

const mostRows = 1000;
/** Taking the different rows of so many finds values that a draw of a thousand would miss. */
const sampledRows = 100_000;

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

/** A cell that is too broken to be read shows its own error, and passes nothing. */
export function drawsIn(text: () => string, name: string): string[] {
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
