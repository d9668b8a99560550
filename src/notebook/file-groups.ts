import { tableNameFor, type NamedFile } from "../ingest/request.ts";
import type { DataFile } from "./file-identity.ts";

export interface FileGroup<File extends NamedFile = NamedFile> {
  /** A name for the table. It may be taken already. */
  table: string;
  files: File[];
}

/** Spark's markers and checksums, which come along when a whole output folder is selected. */
const bookkeeping = /^_SUCCESS$|^\..*\.crc$/;
const partFile = /^part-\d+/;

/** A table for each file, but one for all of Spark's part files. */
export function groupFiles<File extends NamedFile>(files: File[]): FileGroup<File>[] {
  const wanted = files.length > 1 ? files.filter(({ name }) => !bookkeeping.test(name)) : files;
  const parts = wanted.filter(({ name }) => partFile.test(name));
  const groups = wanted
    .filter((file) => !parts.includes(file))
    .map((file) => ({ table: tableNameFor(file.name), files: [file] }));
  return parts.length > 0 ? [{ table: "parts", files: byName(parts) }, ...groups] : groups;
}

/** One table of all the groups' files, named by what their names start with. */
export function joinGroups<File extends NamedFile>(groups: FileGroup<File>[]): FileGroup<File> {
  const words = groups[0].table.split("_");
  const differs = words.findIndex((word, index) =>
    groups.some(({ table }) => table.split("_")[index] !== word),
  );
  const stem = words.slice(0, differs < 0 ? undefined : differs).join("_");
  return { table: tableNameFor(stem), files: byName(groups.flatMap((group) => group.files)) };
}

/** Throws if a file from `start` on is the same as an earlier one. Spark's parts may be, when empty. */
export function refuseRepeats(files: DataFile[], start = 0): void {
  for (const [index, { name, fingerprint }] of files.entries()) {
    if (index < start || (partFile.test(name) && start === 0)) continue;
    const twin = files.slice(0, index).find((other) => other.fingerprint === fingerprint);
    if (twin) {
      throw new Error(
        `${name} has the very same bytes as ${twin.name}, so each row would count twice. Leave it out.`,
      );
    }
  }
}

/** A fixed order, so that the rows do not depend on the order of selection. */
function byName<File extends NamedFile>(files: File[]): File[] {
  return files.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}
