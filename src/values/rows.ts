/**
 * A SQL value as plain data. Dates and times are ISO text. A bigint is an integer beyond 2^53, and a
 * DECIMAL that a number might round is the text of its digits.
 */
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
  | "sketch"
  | "list"
  | "other";

/** What a column's numbers stand for. It travels with the column from where the column is made. */
export interface Meaning {
  /** The unit of its numbers, such as `ms`, or the percent or currency sign that they carried. */
  unit?: string;
  /** Its times had offsets in their file, or were counted from 1970, and were moved to UTC. */
  movedToUtc?: boolean;
  /** The column that it is a percentile, a mean or a sketch of. */
  quantity?: string;
  /** The quantile that its numbers are, or one for each item of its lists. */
  quantiles?: number[];
  /** At least one of its values is not exact. */
  estimate?: boolean;
  /** Its TIMESTAMPs or DATEs are not in UTC but on this clock already: a zone, or `local time`. */
  clock?: string;
}

export interface ColumnInfo extends Meaning {
  name: string;
  /** DuckDB's name for the type, such as `DECIMAL(9,2)`. */
  type: string;
  /** A BLOB column is a `sketch` when its first values are the bytes of one kind of sketch. */
  kind: ColumnKind;
  /** For a column of sketches, the name of their `SketchKind`. */
  sketch?: string;
  /** The notebook's time zone, for a column of instants. Its values stay in UTC until they are shown. */
  zone?: string;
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
