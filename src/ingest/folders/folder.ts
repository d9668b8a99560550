import { formatCount } from "../../values/plural.ts";
import { info, quoted, Tally, warning } from "../notices.ts";
import type { NamedFile } from "../request.ts";
import { incomplete, readDeltaLog } from "./delta-log.ts";
import { deltaLogFolder, type Folder, isInDeltaLog, refuseUnreadTables } from "./table-folders.ts";

export async function readFolder(files: NamedFile[]): Promise<Folder> {
  refuseUnreadTables(files.map(({ name }) => name));
  const log = files.filter(({ name }) => isInDeltaLog(name));
  if (log.length === 0) return { files, keysOf: keysInPath, notices: [] };
  return deltaFolder(
    log,
    files.filter(({ name }) => !isInDeltaLog(name)),
  );
}

/** What Spark calls the folder of rows whose key is NULL. */
const nullFolder = "__HIVE_DEFAULT_PARTITION__";

/** A partitioned table keeps some columns only in its paths: `year=2024/part-0.parquet`. */
function keysInPath(path: string): Map<string, string | undefined> {
  return new Map(
    Array.from(path.matchAll(/([^/=]+)=([^/]*)\//g), ([, name, value]) => [
      unescaped(name),
      value === nullFolder ? undefined : unescaped(value),
    ]),
  );
}

/** Decodes %-escapes as UTF-8. A writer that does not escape may leave a lone `%`, which stays. */
function unescaped(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

async function deltaFolder(log: NamedFile[], others: NamedFile[]): Promise<Folder> {
  const roots = new Set(log.map(({ name }) => name.slice(0, name.lastIndexOf(deltaLogFolder))));
  if (roots.size > 1 || new Set(log.map(({ name }) => name)).size < log.length) {
    throw new Error("These files are of several Delta tables. Load each as a table of its own.");
  }
  const [root] = roots;
  const { version, columns, files: added, removed } = await readDeltaLog(log);
  if (added.length === 0) {
    throw new Error(`The folder is a Delta table that has no rows at version ${version}.`);
  }

  // A file system may store accents apart from their letters.
  const nameOf = (path: string): string => (root + unescaped(path)).normalize();
  const partitions = new Map(added.map((file) => [nameOf(file.path), file.partitionValues ?? {}]));
  const byName = new Map(others.map((file) => [file.name.normalize(), file]));
  const files = Array.from(partitions.keys(), (name) => {
    const file = byName.get(name);
    if (!file) throw incomplete(`its file ${name}`);
    return file;
  });

  const known = new Set([...partitions.keys(), ...Array.from(removed, nameOf)]);
  const strays = new Tally<string>();
  strays.addEach(
    others.filter(({ name }) => !known.has(name.normalize())),
    ({ name }) => quoted(name),
  );
  const notices = [
    info(
      `The folder is a Delta table. Its latest version, ${version}, was read: ` +
        `${formatCount(files.length, "file")} of ${others.length}.`,
    ),
  ];
  if (strays.count > 0) {
    const left = strays.oneOrMany("it was", "they were");
    notices.push(warning(`The Delta log does not list ${strays.list()}, so ${left} left out.`));
  }
  const keys = columns.filter(({ isPartition }) => isPartition).map(({ name }) => name);
  return {
    files,
    keysOf(name) {
      const values = partitions.get(name.normalize());
      return new Map(keys.map((key) => [key, values?.[key] || undefined]));
    },
    deltaColumns: columns.map(({ name, type }) => ({ name, type: sqlType(type) })),
    notices,
  };
}

/** The type of a column that no file holds: a partition's key, or one that is all NULL. */
function sqlType(deltaType = "string"): string {
  if (/^(byte|short|integer|long)$/.test(deltaType)) return "BIGINT";
  if (/^timestamp(_ntz)?$/.test(deltaType)) return "TIMESTAMP";
  const isAlike = /^(float|double|boolean|date|decimal\(\d+, ?\d+\))$/.test(deltaType);
  return isAlike ? deltaType.toUpperCase().replace(" ", "") : "VARCHAR";
}
