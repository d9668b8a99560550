/** Files and folders on disk as blobs, which are read only when their bytes are wanted. */
import { createReadStream, existsSync, openAsBlob } from "node:fs";
import { access, constants, readdir, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { deltaLogFolder, isWanted, refuseUnreadTables } from "../ingest/folders/table-folders.ts";
import { checkTableSize, limits } from "../ingest/limits.ts";
import type { NamedFile } from "../ingest/request.ts";
import { formatBytes } from "../values/format/units.ts";

export async function openFile(path: string): Promise<Blob> {
  try {
    await access(path, constants.R_OK);
    const stats = await stat(path);
    if (!stats.isFile()) return await readPipe(path);
    const blob = await openAsBlob(path);
    // Node 20 gives a blob's size modulo 2^32, and would read only so much.
    if (stats.size - blob.size >= 2 ** 32) throw tooLarge();
    return blob;
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === "ENOENT") throw new Error(`There is no file ${path}. Check the path.`, { cause });
    const reason = code === "EISDIR" ? "it is a folder" : message;
    throw new Error(`${path} cannot be read: ${reason}.`, { cause });
  }
}

const tooLarge = (): Error =>
  new Error(`it has more than the limit of ${formatBytes(limits.bytes)}`);

/** A pipe has no size, so it cannot be read lazily. */
async function readPipe(path: string): Promise<Blob> {
  const parts: Blob[] = [];
  let size = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer<ArrayBuffer>>) {
    if ((size += chunk.length) > limits.bytes) throw tooLarge();
    parts.push(new Blob([chunk]));
  }
  return new Blob(parts);
}

/** The data in a file or a folder. It is refused unread if it is too large for a table. */
export async function openPath(path: string): Promise<NamedFile[]> {
  const found = await filesAt(path);
  if (found.length === 0) throw new Error(`The folder ${path} holds no data files.`);
  refuseUnreadTables(found.map(({ name }) => name));
  if ((await stat(path)).isDirectory()) await refusePartOfTable(path);
  checkTableSize(found);
  return Promise.all(found.map(async ({ name, path }) => ({ name, blob: await openFile(path) })));
}

/** Inside a folder, a file's `name` includes the folders below that one, which may hold columns. */
async function filesAt(
  path: string,
  name?: string,
): Promise<{ name: string; path: string; size: number }[]> {
  const stats = await stat(path).catch(() => {
    throw new Error(`There is no file ${path}. Check the path after --data.`);
  });
  if (stats.isFile()) return [{ name: name ?? basename(path), path, size: stats.size }];
  if (!stats.isDirectory()) return [{ name: path, path, size: 0 }];

  const folder = basename(name ?? "");
  const entries = (await readdir(path)).filter((entry) => isWanted(entry, folder)).sort();
  const inside = entries.map((entry) =>
    filesAt(join(path, entry), name ? `${name}/${entry}` : entry),
  );
  return (await Promise.all(inside)).flat();
}

/** One partition of a table with a log, or Iceberg's `data`, holds deleted rows like the whole. */
async function refusePartOfTable(path: string): Promise<void> {
  let root = resolve(path);
  while (basename(root).includes("=")) root = dirname(root);
  if (existsSync(join(root, deltaLogFolder))) {
    if (root === resolve(path)) return;
    throw new Error(
      `${path} is a part of a Delta table, and may hold deleted rows. Give the table's folder, ${root}.`,
    );
  }
  const beside = [join(root, ".hoodie"), basename(root) === "data" && join(root, "../metadata")];
  for (const folder of beside.filter((it) => it !== false)) {
    const entries = await readdir(folder).catch(() => []);
    refuseUnreadTables(entries.map((entry) => `${basename(folder)}/${entry}`));
  }
}
