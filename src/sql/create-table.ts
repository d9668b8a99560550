import { joined, name, raw, type Sql, sql } from "../syntax/sql.ts";
import { containsKind, parseType, writeType } from "../values/sql-type.ts";
import { SqlError } from "./errors.ts";
import type { Session } from "./session.ts";

/** Creates or replaces a table with a query's rows, and tells how many there are. */
export async function createTable(
  session: Session,
  table: Sql,
  query: Sql,
  step: string,
): Promise<number> {
  const create = (rows: Sql) =>
    session.number(sql`CREATE OR REPLACE TABLE ${table} AS ${rows}`, step);
  try {
    return await create(query);
  } catch (error) {
    if (!(error instanceof SqlError && error.message.includes("unnamed struct"))) throw error;
    return create(await withFieldNames(session, query));
  }
}

/** A table cannot hold a struct whose fields have no names, such as `(1, 2)`. */
async function withFieldNames(session: Session, query: Sql): Promise<Sql> {
  const columns = await session.describe(query);
  const items = columns.map((column, index) => {
    const type = parseType(column.type);
    const value = sql`#${index + 1}`;
    const named = containsKind(type, "struct")
      ? sql`CAST(${value} AS ${raw(writeType(type))})`
      : value;
    return sql`${named} AS ${name(column.name)}`;
  });
  return sql`SELECT ${joined(items)} FROM (${query})`;
}
