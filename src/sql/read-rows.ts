import { recognizeSketch } from "../sketch/kinds.ts";
import type { Sql } from "../syntax/sql.ts";
import type { ColumnInfo, Rows, Value } from "../values/rows.ts";
import { columnKindOf, parseType } from "../values/sql-type.ts";
import { asValues, type Conversions, castForArrow, valueReader } from "./conversions.ts";
import type { Described, Session } from "./session.ts";

/** How many of a BLOB column's values must be sketches for it to count as a column of them. */
export const sketchSample = 8;

/** Runs a query that calls none of our functions. */
export async function readRows(
  session: Session,
  query: Sql,
  conversions: Conversions = asValues,
): Promise<Rows> {
  const { described, values } = await readValues(session, query, conversions);
  return {
    columns: described.map((column, index) => columnInfo(column, values[index])),
    rows: values[0].map((_, row) => values.map((column) => column[row] as Value)),
  };
}

/** A query's values, column by column. */
export async function readValues(
  session: Session,
  query: Sql,
  conversions: Conversions,
): Promise<{ described: Described[]; values: unknown[][] }> {
  const described = await session.describe(query);
  const types = described.map(({ type }) => parseType(type));
  const table = await session.read(castForArrow(query, types, conversions), "Running SQL");
  const values = types.map((type, at) =>
    Array.from(table.getChildAt(at), valueReader(type, conversions)),
  );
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
