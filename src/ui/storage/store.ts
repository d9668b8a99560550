import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import type { NamedFile } from "../../ingest/request.ts";
import type { DataSource } from "../../notebook/notebook.ts";

export interface StoredNotebook {
  id: string;
  /** Counts the saves, so that a tab can tell when another has saved since. */
  revision: number;
  savedAt: number;
  title: string;
  /** The notebook file. */
  text: string;
  /** It came from a file or a link and the user has not yet run it. */
  paused: boolean;
  /** The path of the lesson or tour that it is the user's copy of. */
  copyOf?: string;
  /** Names the `Saver` that wrote this revision. */
  writer?: string;
}

/** A private window of Safari stores no Blob, so there a file is kept as its bytes. */
type StoredFile = Omit<NamedFile, "blob"> & { blob: Blob | ArrayBuffer };

interface Schema extends DBSchema {
  notebooks: { key: string; value: StoredNotebook };
  files: {
    /** `table` is what `filesKey` gives. */
    key: [notebook: string, table: string];
    value: { notebook: string; table: string; files: StoredFile[] };
    indexes: { notebook: string };
  };
}

/** Step n takes storage from version n to n + 1. A released step never changes. */
const migrations: ((database: IDBPDatabase<Schema>) => void)[] = [
  (database) => {
    database.createObjectStore("notebooks", { keyPath: "id" });
    database
      .createObjectStore("files", { keyPath: ["notebook", "table"] })
      .createIndex("notebook", "notebook");
  },
  // Files may now be kept under their fingerprints, which version 1 would not find. No record changes.
  () => {},
];

let connection: Promise<IDBPDatabase<Schema>> | undefined;

async function connect(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => (connection = undefined);
  connection ??= openDB<Schema>("foldbook", migrations.length, {
    upgrade: (database, from) => migrations.slice(from).forEach((migrate) => migrate(database)),
    // A newer Foldbook in another tab is waiting to migrate.
    blocking: () => void connection?.then((database) => database.close()).then(forget),
    terminated: forget,
  });
  connection.catch(forget);
  return connection;
}

/** The most recently saved first. */
export async function listNotebooks(): Promise<StoredNotebook[]> {
  const notebooks = await (await connect()).getAll("notebooks");
  return notebooks.sort((a, b) => b.savedAt - a.savedAt);
}

/** Writes only if the stored revision is the one just before this. Says whether it did. */
export async function putNotebook(notebook: StoredNotebook): Promise<boolean> {
  const { store, done } = (await connect()).transaction("notebooks", "readwrite");
  const write = async (): Promise<boolean> => {
    const follows = ((await store.get(notebook.id))?.revision ?? 0) === notebook.revision - 1;
    if (follows) await store.put(notebook);
    return follows;
  };
  const [written] = await Promise.all([write(), done]);
  return written;
}

export async function deleteNotebook(id: string): Promise<void> {
  const transaction = (await connect()).transaction(["notebooks", "files"], "readwrite");
  await Promise.all([
    transaction.objectStore("notebooks").delete(id),
    // Arrays sort after all text, so this range holds every table of the notebook.
    transaction.objectStore("files").delete(IDBKeyRange.bound([id], [id, []])),
    transaction.done,
  ]);
}

/** By content, so that a table never finds files that it no longer has, and a rename copies nothing. */
export function filesKey({ table, fingerprints }: DataSource): string {
  return fingerprints?.join() ?? table;
}

/** By `filesKey`. */
export async function getFiles(notebook: string): Promise<Map<string, NamedFile[]>> {
  const records = await (await connect()).getAllFromIndex("files", "notebook", notebook);
  const withBlob = ({ blob, ...file }: StoredFile): NamedFile => ({
    ...file,
    blob: blob instanceof Blob ? blob : new Blob([blob]),
  });
  return new Map(records.map(({ table, files }) => [table, files.map(withBlob)]));
}

/** Without `files`, removes those of that key. */
export async function putFiles(
  notebook: string,
  table: string,
  files?: NamedFile[],
): Promise<void> {
  const database = await connect();
  if (!files) return database.delete("files", [notebook, table]);
  try {
    await database.put("files", { notebook, table, files });
  } catch (error) {
    if (!(error instanceof Error) || error.name !== "UnknownError") throw error;
    const asBytes = files.map(async (file) => ({ ...file, blob: await file.blob.arrayBuffer() }));
    await database.put("files", { notebook, table, files: await Promise.all(asBytes) });
  }
}

/** Why storage failed, as the end of a sentence. */
export function storageProblem(error: unknown): string {
  const name = error instanceof Error ? error.name : "";
  if (name === "QuotaExceededError") return "the browser's storage is full";
  if (name === "VersionError") return "a newer Foldbook has taken over this browser's storage";
  return "the browser's storage is unavailable";
}
