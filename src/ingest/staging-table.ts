import type { Column } from "@uwdata/flechette";
import type { ColumnReport } from "./request.ts";

/** The table that a load fills. It gets its real name only once it is complete. */
export interface StagingTable {
  readonly rowCount: number;
  /** A second table, for a file whose types must be seen before its rows can join the rest. */
  readonly spare: StagingTable;
  /** Starts again from an empty table. */
  create(columns: ColumnReport[]): Promise<void>;
  /** Starts again from an empty table, with the types that suit these Arrow columns. */
  createLike(names: string[], columns: Column<unknown>[]): Promise<void>;
  /** Adds rows, matching columns by position. They may be buffered until `flush`. */
  append(columns: Column<unknown>[]): Promise<void>;
  flush(): void;
  /** Moves the rows of `spare` here, matching columns by name. With `widen`, types may differ. */
  appendSpare(widen: boolean): Promise<void>;
  columns(): Promise<ColumnReport[]>;
  /** Adds a column that has one value, given as text, for each run of consecutive rows. */
  addColumn(column: ColumnReport, runs: { value?: string; rowCount: number }[]): Promise<void>;
  /** Some rows of these columns, as text that is cut to 100 characters. */
  texts(names: string[], start: number, count: number): Promise<(string | null)[][]>;
  /** Replaces a column with that of `spare`, which has as many rows. */
  takeSpareColumn(name: string): Promise<void>;
  dropColumn(name: string): Promise<void>;
  /** Changes a column's type. Returns how many values did not fit, and became NULL. */
  convertColumn(name: string, type: string): Promise<number>;
  /** Brings a text column to Unicode NFC. Returns whether any value changed. */
  normalizeColumn(name: string): Promise<boolean>;
  /** Replaces any table or view of that name, and records the columns' units. */
  publish(name: string, columns: ColumnReport[]): Promise<void>;
  discard(): Promise<void>;
}
