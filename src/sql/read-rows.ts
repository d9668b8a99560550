import { recognizeSketch } from "../sketch/kinds.ts";
import type { Sql } from "../syntax/sql.ts";
import type { ColumnInfo, Rows, Value } from "../values/rows.ts";
import type { Described, Session } from "./session.ts";
import { columnKindOf, parseType } from "./types.ts";
import { asValues, type Dialect, leaving, reader } from "./values.ts";

/** How many of a BLOB column's values must be sketches for it to count as a column of them. */
export const sketchSample = 8;

/** Runs a query that calls none of our functions. */
export async function readRows(
  session: Session,
  query: Sql,
  dialect: Dialect = asValues,
): Promise<Rows> {
  const { described, values } = await readValues(session, query, dialect);
  return {
    columns: described.map((column, index) => columnInfo(column, values[index])),
    rows: values[0].map((_, row) => values.map((column) => column[row] as Value)),
  };
}

/** A query's values, column by column. */
export async function readValues(
  session: Session,
  query: Sql,
  dialect: Dialect,
): Promise<{ described: Described[]; values: unknown[][] }> {
  const described = await session.describe(query);
  const types = described.map(({ type }) => parseType(type));
  const table = await session.read(leaving(query, types, dialect), "Running SQL");
  const values = types.map((type, at) => Array.from(table.getChildAt(at), reader(type, dialect)));
  return { described, values };
}

/** `values` are needed only of a BLOB column, and only the first few that are not NULL. */
export function columnInfo({ name, type }: Described, values: unknown[]): ColumnInfo {
  const kind = columnKindOf(parseType(type));
  if (kind !== "binary") return { name, type, kind };
  const sample = values.filter((value) => value instanceof Uint8Array).slice(0, sketchSample);
  const sketch = recognizeSketch(sample[0]);
  return sketch && sample.every((bytes) => sketch.recognizes(bytes))
    ? { name, type, kind: "sketch", sketch: sketch.name }
    : { name, type, kind };
}
