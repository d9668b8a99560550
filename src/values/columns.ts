import type { ColumnInfo, TableInfo } from "./rows.ts";

export function isNumeric({ kind }: ColumnInfo): boolean {
  return kind === "integer" || kind === "number";
}

export function isTemporal({ kind }: ColumnInfo): boolean {
  return kind === "date" || kind === "timestamp";
}

/** Can be a key, and be compared in a filter. */
export function isScalar(column: ColumnInfo): boolean {
  return isNumeric(column) || isTemporal(column) || ["text", "boolean"].includes(column.kind);
}

/** Has text that a table's search can look in. */
export function isSearchable({ kind }: ColumnInfo): boolean {
  return kind !== "sketch" && kind !== "binary";
}

/** Has percentiles. */
export function isMeasure(column: ColumnInfo): boolean {
  return isNumeric(column) || column.kind === "sketch";
}

export function findByName<Named extends { name: string }>(
  items: readonly Named[],
  name: string,
): Named | undefined {
  return items.find((item) => item.name.toLowerCase() === name.toLowerCase());
}

export function requireColumn(table: TableInfo, name: string): ColumnInfo {
  const column = findByName(table.columns, name);
  if (!column) throw new Error(`${table.name} has no column “${name}”. Choose another column.`);
  return column;
}

export function requireTable(tables: TableInfo[], name: string): TableInfo {
  const table = findByName(tables, name);
  if (!table) throw new Error(`There is no table named ${name}. Choose another, or add its file.`);
  return table;
}
