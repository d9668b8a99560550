import { deltaLogFolder } from "../ingest/folders/table-folders.ts";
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

/** A table for each file or folder, but one for all of Spark's part files and partitions. */
export function groupFiles<File extends NamedFile>(files: File[]): FileGroup<File>[] {
  const wanted = files.length > 1 ? files.filter(({ name }) => !bookkeeping.test(name)) : files;
  const areOneTable = wanted.some(({ name }) => name.startsWith(`${deltaLogFolder}/`));
  const parts: File[] = [];
  const groups = new Map<string | File, FileGroup<File>>();
  for (const file of wanted) {
    const [top, ...below] = file.name.split("/");
    const isPart = below.length > 0 ? top.includes("=") : partFile.test(top);
    const key = below.length > 0 ? top : file;
    if (areOneTable || isPart) parts.push(file);
    else if (groups.has(key)) groups.get(key)!.files.push(file);
    else groups.set(key, { table: tableNameFor(top), files: [file] });
  }
  return [{ table: "parts", files: parts }, ...groups.values()]
    .filter((group) => group.files.length > 0)
    .map((group) => ({
      ...group,
      files: (group.files[0].name.includes("/") ? byPath : byName)(group.files),
    }));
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

/** Throws if a file from `start` on is the same as an earlier one. The parts of a table may be. */
export function refuseRepeats(files: DataFile[], start = 0): void {
  for (const [index, { name, fingerprint }] of files.entries()) {
    if (index < start || ((partFile.test(name) || name.includes("/")) && start === 0)) continue;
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

/** The order in which the command lists a folder, so that it knows the folder for the same. */
function byPath<File extends NamedFile>(files: File[]): File[] {
  const key = ({ name }: File): string => name.replaceAll("/", "\0");
  return files.toSorted((a, b) => (key(a) < key(b) ? -1 : 1));
}
