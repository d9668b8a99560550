/** A SQL value as plain data. Dates and times are ISO text; a bigint is an integer beyond 2^53. */
export type Value =
  null | boolean | number | bigint | string | Uint8Array | Value[] | { [field: string]: Value };

export type ColumnKind =
  | "integer"
  | "number"
  | "text"
  | "boolean"
  | "date"
  | "timestamp"
  | "binary"
  | "digest"
  | "list"
  | "other";

export interface ColumnInfo {
  name: string;
  /** DuckDB's name for the type, such as `DECIMAL(9,2)`. */
  type: string;
  /** A BLOB column is a `digest` when its first values parse as t-digests. */
  kind: ColumnKind;
}

export interface Rows {
  columns: ColumnInfo[];
  rows: Value[][];
}

export interface TableInfo {
  name: string;
  columns: ColumnInfo[];
  rowCount: number;
}
