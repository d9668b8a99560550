import { tableNameFor, type NamedFile } from "../ingest/request.ts";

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

/** A fixed order, so that the rows do not depend on the order of selection. */
function byName<File extends NamedFile>(files: File[]): File[] {
  return files.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}
