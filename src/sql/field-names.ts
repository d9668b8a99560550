import type { Session } from "./session.ts";
import { joined, name, raw, type Sql, sql } from "./syntax/sql.ts";
import { parseType, writeType } from "./types.ts";

/** A table cannot hold a struct whose fields have no names, such as `(1, 2)`. */
export async function withFieldNames(session: Session, query: Sql): Promise<Sql> {
  const columns = await session.describe(query);
  if (!columns.some(({ type }) => type.includes("STRUCT("))) return query;
  const items = columns.map((column, index) => {
    const type = writeType(parseType(column.type), (scalar) => scalar.name);
    const value = sql`#${index + 1}`;
    const named = column.type.includes("STRUCT(") ? sql`CAST(${value} AS ${raw(type)})` : value;
    return sql`${named} AS ${name(column.name)}`;
  });
  return sql`SELECT ${joined(items)} FROM (${query})`;
}
