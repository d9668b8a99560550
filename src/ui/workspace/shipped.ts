import type { NamedFile } from "../../ingest/request.ts";
import { parseNotebook } from "../../notebook/file.ts";
import { isShippedName, type Notebook } from "../../notebook/notebook.ts";
import type { DataFiles } from "../../notebook/run/step.ts";

export async function fetchLesson(name: string): Promise<Notebook> {
  const blob = await fetchShipped("lessons", `${name}.md`);
  if (!blob)
    throw new Error(`The lesson “${name}” could not be fetched. Choose one in the sidebar.`);
  return parseNotebook(await blob.text());
}

/** The notebook's sample data. A file that cannot be had is left out, and the notebook asks for it. */
export async function fetchSamples({ data }: Notebook): Promise<DataFiles> {
  const found = new Map<string, NamedFile[]>();
  for (const source of data.filter(({ sample }) => sample)) {
    const blobs = await Promise.all(source.files.map((name) => fetchShipped("samples", name)));
    const files = blobs.flatMap((blob, index) => (blob ? { name: source.files[index], blob } : []));
    if (files.length === blobs.length) found.set(source.table, files);
  }
  return found;
}

async function fetchShipped(folder: string, name: string): Promise<Blob | undefined> {
  if (!isShippedName(name)) return undefined;
  try {
    const response = await fetch(`${folder}/${name}`);
    return response.ok ? await response.blob() : undefined;
  } catch {
    return undefined;
  }
}
