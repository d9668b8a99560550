/** Rows hold their times in UTC. These put them in the notebook's zone where they are shown or saved. */
import { isTemporal } from "./columns.ts";
import type { ColumnInfo, Rows, Value } from "./rows.ts";
import { containsKind, itemTypeOf, parseType, type SqlType } from "./sql-type.ts";
import { defaultZone } from "./time-zone.ts";
import { isoInZone } from "./written-time.ts";

/** Gives the zone to each column of instants. One that SQL has moved to some clock stays on it. */
export function withZone<Table extends { columns: ColumnInfo[] }>(
  table: Table,
  zone: string,
): Table {
  const columns = table.columns.map((column) => {
    const isMoved = column.clock && !column.type.includes("WITH TIME ZONE");
    return !isMoved && containsKind(parseType(column.type), "timestamp")
      ? { ...column, zone }
      : column;
  });
  return { ...table, columns };
}

/** The zone that a column's values must be moved to, unless that is UTC. */
export function otherZoneOf({ zone }: ColumnInfo): string | undefined {
  return zone === defaultZone ? undefined : zone;
}

/** The zone to name beside a column's times. */
export function zoneLabel(column: ColumnInfo): string | undefined {
  return isTemporal(column) ? (column.zone ?? column.clock) : otherZoneOf(column);
}

/** Writes the times in a column's values in its zone, each with its offset. */
export function zoneWriter(column: ColumnInfo): (value: Value) => Value {
  const zone = otherZoneOf(column);
  const type = parseType(column.type);
  return (value) => (zone ? valueInZone(value, type, zone) : value);
}

export function rowsInZone({ columns, rows }: Rows): Value[][] {
  if (!columns.some(otherZoneOf)) return rows;
  const writers = columns.map(zoneWriter);
  return rows.map((row) => row.map((value, index) => writers[index](value)));
}

function valueInZone(value: Value, type: SqlType, zone: string): Value {
  if (typeof value === "string") return type.kind === "timestamp" ? isoInZone(value, zone) : value;
  if (Array.isArray(value)) return value.map((item) => valueInZone(item, itemTypeOf(type)!, zone));
  if (type.kind !== "struct" || value === null) return value;
  const fields = value as Record<string, Value>;
  return Object.fromEntries(
    type.fields.map(({ name, type }) => [name, valueInZone(fields[name], type, zone)]),
  );
}
