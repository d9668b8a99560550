import type { Table } from "@uwdata/flechette";

/** The part of DuckDB that loading a file needs. */
export interface Destination {
  /** Runs one statement. An abort cancels it and rejects with the signal's reason. */
  query(sql: string, signal?: AbortSignal): Promise<Table>;
  /** Creates a table from an Arrow IPC stream, or appends to it. */
  insertArrow(table: string, ipc: Uint8Array, mode: "create" | "append"): void;
}
