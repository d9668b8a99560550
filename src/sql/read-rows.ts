import { isDigest } from "../digest/tdigest.ts";
import type { ColumnInfo, Rows, Value } from "./rows.ts";
import type { Described, Session } from "./session.ts";
import { joined, name, type Sql, sql } from "./syntax/sql.ts";
import { columnKindOf, parseType } from "./types.ts";
import { asValues, leaving, reader } from "./values.ts";

/** How many of a BLOB column's values must be digests for it to count as a column of them. */
export const digestSample = 8;

/** Runs a query that calls none of our functions. */
export async function readRows(session: Session, query: Sql, dialect = asValues): Promise<Rows> {
  const described = await session.describe(query);
  const types = described.map(({ type }) => parseType(type));
  const items = types.map(
    (type, index) => sql`${leaving(sql`#${index + 1}`, type, dialect)} AS ${name(`c${index}`)}`,
  );
  const table = await session.read(sql`SELECT ${joined(items)} FROM (${query})`, "Running SQL");

  const values = types.map(
    (type, index) => Array.from(table.getChildAt(index), reader(type, dialect)) as Value[],
  );
  return {
    columns: described.map((column, index) => columnInfo(column, values[index])),
    rows: Array.from({ length: table.numRows }, (_, row) => values.map((column) => column[row])),
  };
}

/** `values` are needed only of a BLOB column, and only the first few that are not NULL. */
export function columnInfo({ name, type }: Described, values: unknown[]): ColumnInfo {
  const kind = columnKindOf(parseType(type));
  if (kind !== "binary") return { name, type, kind };
  const sample = values.filter((value) => value instanceof Uint8Array).slice(0, digestSample);
  return { name, type, kind: sample.length > 0 && sample.every(isDigest) ? "digest" : kind };
}
