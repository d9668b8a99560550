import type { Progress } from "../../engine/engine.ts";
import { refuseUnreadTables } from "../../ingest/folders/table-folders.ts";
import { checkTableSize, limits } from "../../ingest/limits.ts";
import { groupFiles } from "../../notebook/file-groups.ts";
import { type DataFile, fingerprintOf } from "../../notebook/file-identity.ts";

/**
 * Reads files for their fingerprints, and keeps a copy of each as it is now. A `File` only points at
 * the disk, and can no longer be read once next week's export has been saved over it.
 */
export async function readFiles(
  files: File[],
  signal: AbortSignal,
  onProgress: (progress: Progress) => void,
): Promise<DataFile[]> {
  refuseUnreadTables(files.map(({ name }) => name));
  for (const group of groupFiles(files.map((blob) => ({ name: blob.name, blob })))) {
    checkTableSize(group.files.map(({ blob }) => blob));
  }
  const total = files.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  const read: DataFile[] = [];
  for (const file of files) {
    const { name } = file;
    const parts: Blob[] = [];
    const keep = (bytes: Uint8Array<ArrayBuffer>): void => {
      signal.throwIfAborted();
      if (total <= limits.bytesInMemory) parts.push(new Blob([bytes]));
      onProgress({ step: `Opening ${name}`, share: (done += bytes.length) / total });
    };
    const fingerprint = await fingerprintOf(file, keep).catch((cause: unknown) => {
      signal.throwIfAborted();
      throw new Error(`${name} could not be read. If it is being written, wait and add it again.`, {
        cause,
      });
    });
    const copy = new Blob(parts);
    const isWhole = copy.size === file.size && (await isReadable(copy));
    read.push({ name, fingerprint, blob: isWhole ? copy : file });
  }
  return read;
}

/** A browser that has no room for a Blob says so only when that is read. */
function isReadable(blob: Blob): Promise<boolean> {
  return blob
    .slice(-1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );
}
