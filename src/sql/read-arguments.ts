import { raw } from "../syntax/sql.ts";
import { asArguments } from "./conversions.ts";
import type { Database } from "./database.ts";
import { readRows } from "./read-rows.ts";
import { Session, type SessionOptions } from "./session.ts";

/** The rows of a query that calls none of our functions, with values as a function receives them. */
export async function readArguments(
  database: Database,
  query: string,
  options: SessionOptions,
): Promise<unknown[][]> {
  const { rows } = await readRows(new Session(database, options), raw(query), asArguments);
  return rows;
}
