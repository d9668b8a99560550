/** Files that open as a notebook. The code that reads a bundle loads only when a zip comes. */
import type { TaskOptions } from "../../engine/engine.ts";
import { toFailure } from "../../engine/failure.ts";
import { parseNotebook } from "../../notebook/file.ts";
import { isZip } from "../../notebook/file-identity.ts";
import type { Notebook } from "../../notebook/notebook.ts";
import type { DataFiles } from "../../notebook/run/step.ts";
import { fetchSamples } from "./shipped.ts";

const bundleReader = (): Promise<typeof import("../../notebook/bundle/read.ts")> =>
  import("../../notebook/bundle/read.ts");

/** Those of the files that are a notebook file or a bundle, and so not data. A folder holds only data. */
export async function notebooksAmong(files: File[]): Promise<File[]> {
  const found: File[] = [];
  for (const file of files.filter(({ name }) => !name.includes("/"))) {
    const isBundle = /\.zip$/i.test(file.name) && (await (await bundleReader()).isBundle(file));
    if (isBundle || /\.md$/i.test(file.name)) found.push(file);
  }
  return found;
}

export async function readNotebookFile(
  file: File,
  options: TaskOptions,
): Promise<{ notebook: Notebook; files: DataFiles }> {
  try {
    if (await isZip(file)) return await (await bundleReader()).readBundle(file, options);
    const notebook = parseNotebook(await file.text());
    return { notebook, files: await fetchSamples(notebook) };
  } catch (cause) {
    throw new Error(`${file.name} was not opened. ${toFailure(cause).message}`, { cause });
  }
}
