import type { NamedFile } from "../../ingest/request.ts";
import type { DataFile } from "../../notebook/file-identity.ts";
import type { TableInfo } from "../../values/rows.ts";

/**
 * How some files came into a table, for a notice. It shows for as long as a table has these very
 * `files`, so undo and redo take it along.
 */
export type Arrival =
  | { kind: "new"; files: NamedFile[] }
  | { kind: "replaced" | "added"; files: NamedFile[]; before?: TableInfo; doubts: string[] }
  /** They are some of those that a table waits for. */
  | { kind: "early"; files: DataFile[]; table: string };
