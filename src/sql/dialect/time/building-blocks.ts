import { joined, raw, type Sql, sql } from "../../../syntax/sql.ts";
import { text } from "../text.ts";

/** Without ICU, DuckDB casts between TIMESTAMP and TIMESTAMPTZ in UTC. All else here builds on that. */
export const asTimestamp = (value: Sql): Sql => sql`CAST(${value} AS TIMESTAMP)`;
export const asZoned = (value: Sql): Sql => sql`CAST(${value} AS TIMESTAMPTZ)`;

/**
 * Works out values once, for a body that uses each many times. Nested conversions would otherwise
 * grow exponentially. A body that is inside another, and reads its values, needs another `label`.
 */
export function letValues(label: string, values: Sql[], body: (...values: Sql[]) => Sql): Sql {
  const parameter = raw(`foldbook_${label}`);
  const isSingle = values.length === 1;
  const packed = isSingle ? values[0] : sql`row(${joined(values)})`;
  const parts = isSingle ? [parameter] : values.map((_, index) => sql`${parameter}[${index + 1}]`);
  return sql`list_transform([${packed}], lambda ${parameter}: ${body(...parts)})[1]`;
}

/** DuckDB knows this before it reads a row. For a bare NULL, it does so only inside a list. */
export function hasType(value: Sql, type: string): Sql {
  return sql`typeof([${value}]) = ${text(`${type}[]`)}`;
}

export const isZonedSql = (value: Sql): Sql => hasType(value, "TIMESTAMP WITH TIME ZONE");

/** Like CASE, for a condition on types: the branches may differ in type, but both must bind. */
export function byType(condition: Sql, ifSo: Sql, ifNot: Sql): Sql {
  return sql`struct_extract(
    {yes: CASE WHEN ${condition} THEN ${ifSo} END, no: CASE WHEN NOT (${condition}) THEN ${ifNot} END},
    CASE WHEN ${condition} THEN 'yes' ELSE 'no' END)`;
}
