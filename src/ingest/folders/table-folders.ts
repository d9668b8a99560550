/** Which of a folder's files make its table. Paths are relative, with `/` between folders. */
import type { ColumnReport, ImportNotice, NamedFile } from "../request.ts";

/** What the paths of a table's files, and any log among them, say about the table. */
export interface Folder {
  /** Those that hold its rows. */
  files: NamedFile[];
  /** By a file's name, the columns that it does not hold itself. NULL is undefined. */
  keysOf(name: string): Map<string, string | undefined>;
  /** Of a Delta table. Its files may lack a column that was added after them. */
  deltaColumns?: ColumnReport[];
  notices: ImportNotice[];
}

export const deltaLogFolder = "_delta_log";

/** Tables whose folders also hold old and deleted rows, and the path that gives each away. */
const unreadTables: [format: string, mark: RegExp][] = [
  ["a Hudi table", /(^|\/)\.hoodie\/hoodie\.properties$/],
  ["an Iceberg table", /(^|\/)metadata\/[^/]*\.metadata\.json(\.gz)?$/],
  ["a Paimon table", /(^|\/)snapshot\/snapshot-\d+$/],
];

const commitOrCheckpoint = /^\d{20}\.(json|checkpoint\..*(parquet|json))$/;

/**
 * Whether to open this entry of a folder. Writers' bookkeeping starts with a dot or an underscore,
 * as `_SUCCESS` does, and is skipped unless it says which files count. `_day=1` is a partition.
 */
export function isWanted(entry: string, folder: string): boolean {
  if (folder === deltaLogFolder) return commitOrCheckpoint.test(entry);
  if (folder === ".hoodie") return entry === "hoodie.properties";
  return !/^(\.|_[^=]*$)/.test(entry) || entry === deltaLogFolder || entry === ".hoodie";
}

export function isInDeltaLog(path: string): boolean {
  return path.split("/").at(-2) === deltaLogFolder;
}

/** Throws if these are the files of a table format that is not read. */
export function refuseUnreadTables(paths: string[]): void {
  // A Delta table may keep Iceberg's or Hudi's metadata beside its own.
  if (paths.some(isInDeltaLog)) return;
  for (const [format, mark] of unreadTables) {
    const found = paths.find((path) => mark.test(path));
    if (found === undefined) continue;
    throw new Error(
      `The folder is ${format}, as ${found} shows. Its files may hold deleted and outdated rows, ` +
        "and its log cannot be read. Save the table's rows as Parquet, and load that.",
    );
  }
}
