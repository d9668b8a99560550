import type { NamedFile } from "../ingest/request.ts";
import type { DataSource } from "./notebook.ts";

export interface DataFile extends NamedFile {
  fingerprint: string;
}

/** What a table that was pasted has for a file name. */
export const pastedName = "pasted.txt";

const chunkBytes = 4 * 2 ** 20;

/** Tells files apart by all their bytes. `onChunk` is given those as they are read. */
export async function fingerprintOf(
  blob: Blob,
  onChunk?: (bytes: Uint8Array<ArrayBuffer>) => void,
): Promise<string> {
  const { default: xxhash } = await import("xxhash-wasm");
  const hash = (await xxhash()).create64();
  for (let start = 0; start < blob.size; start += chunkBytes) {
    const bytes = new Uint8Array(await blob.slice(start, start + chunkBytes).arrayBuffer());
    hash.update(bytes);
    onChunk?.(bytes);
  }
  return `xxh64:${hash.digest().toString(16).padStart(16, "0")}`;
}

/** Samples have none yet, and nor have the files of an older notebook. */
export async function withFingerprint(file: NamedFile & Partial<DataFile>): Promise<DataFile> {
  return { ...file, fingerprint: file.fingerprint ?? (await fingerprintOf(file.blob)) };
}

export async function isZip(blob: Blob): Promise<boolean> {
  return (await blob.slice(0, 4).text()) === "PK\x03\x04";
}

/** The source with these files in place of its own. Its reading options stay. */
export function withFiles(
  { table, options }: Pick<DataSource, "table" | "options">,
  files: DataFile[],
): DataSource {
  return {
    table,
    files: files.map(({ name }) => name),
    fingerprints: files.map(({ fingerprint }) => fingerprint),
    options,
  };
}

/** For each file that a source lists, the one among `files` that is it: by content, if that is known. */
export function ownFiles(source: DataSource, files: DataFile[]): (DataFile | undefined)[] {
  const { files: names, fingerprints } = source;
  return names.map((name, index) =>
    files.find((it) => (fingerprints ? it.fingerprint === fingerprints[index] : it.name === name)),
  );
}

/** Whether the file is one of several that the source stacks. */
export function isPartOf(source: DataSource, file: DataFile): boolean {
  const count = new Set(source.fingerprints ?? source.files).size;
  return count > 1 && ownFiles(source, [file]).includes(file);
}

/** Whether the notebook was made with other files than these. One without fingerprints cannot tell. */
export function differsFrom({ fingerprints }: DataSource, files: DataFile[]): boolean {
  return (
    fingerprints !== undefined && String(fingerprints) !== String(files.map((it) => it.fingerprint))
  );
}

/**
 * Finds the files of the tables that wait for theirs: by content under any name, or else by name,
 * where that leaves no doubt. `all` has the notebook's other sources too.
 */
export function matchFiles(
  waiting: DataSource[],
  all: DataSource[],
  files: DataFile[],
): Map<DataSource, DataFile[]> {
  const matches = new Map<DataSource, DataFile[]>();
  for (const source of waiting) {
    const found = source.fingerprints && ownFiles(source, files);
    if (found?.every((file) => file !== undefined)) matches.set(source, found);
  }
  const unmatched = waiting.filter((source) => !matches.has(source));
  for (const source of unmatched) {
    const belongsElsewhere = ({ fingerprint }: DataFile): boolean =>
      !source.fingerprints?.includes(fingerprint) &&
      all.some((it) => it.fingerprints?.includes(fingerprint));
    const named = source.files.map((name) =>
      files.filter((it) => it.name === name && !belongsElsewhere(it)),
    );
    const isContested = unmatched.some(
      (other) =>
        !readSameFiles(source, other) && other.files.some((name) => source.files.includes(name)),
    );
    const isRepeated = new Set(source.files).size < source.files.length;
    if (!isContested && !isRepeated && named.every(({ length }) => length === 1))
      matches.set(source, named.flat());
  }
  return matches;
}

/** Without fingerprints, only two sheets of a workbook are known to be from one file. */
export function readSameFiles(a: DataSource, b: DataSource): boolean {
  if (a === b) return true;
  if (a.fingerprints && b.fingerprints) return String(a.fingerprints) === String(b.fingerprints);
  return a.options.sheet !== b.options.sheet;
}
