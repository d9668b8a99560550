import type { NamedFile } from "../../ingest/request.ts";
import type { TableInfo } from "../../values/rows.ts";

/**
 * How some files came into a table, for a notice. It shows for as long as a table has these very
 * `files`, so undo and redo take it along.
 */
export type Arrival = { files: NamedFile[] } & (
  | { kind: "replaced" | "added"; before?: TableInfo }
  /** They stand in for other files, which the notebook was made with. */
  | { kind: "substituted"; expected: string[] }
  | { kind: "new" }
);
