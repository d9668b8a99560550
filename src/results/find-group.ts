import { builtInsOnly, type Engine } from "../engine/engine.ts";
import { quoteText } from "../values/quote.ts";
import type { TableInfo, Value } from "../values/rows.ts";
import { numbered, numberedColumn } from "./result-sql.ts";

/** One row of a grouped result. */
export interface FoundGroup {
  table: TableInfo;
  id: number;
  /** The keys' names and values as text, which finds the same group after the query runs again. */
  identity: string;
  row: Record<string, Value>;
}

export async function findGroup(
  engine: Pick<Engine, "query">,
  table: TableInfo,
  keys: string[],
  by: { id: number } | { identity: string },
): Promise<FoundGroup | undefined> {
  const parts = keys.flatMap((key) => [quoteText(key), `${numberedColumn(table, key)}::VARCHAR`]);
  const identity = `CAST([${parts.join(", ")}] AS VARCHAR)`;
  const test = "id" in by ? `id = ${by.id}` : `${identity} = ${quoteText(by.identity)}`;
  const { rows } = await engine.query(
    `SELECT ${identity} AS identity, * FROM ${numbered(table)} WHERE ${test} LIMIT 1`,
    builtInsOnly,
  );
  if (rows.length === 0) return undefined;
  const [text, id, ...values] = rows[0];
  const row = Object.fromEntries(table.columns.map(({ name }, index) => [name, values[index]]));
  return { table, id: Number(id), identity: String(text), row };
}
