import { BlobReader, BlobWriter, ZipWriter } from "@zip.js/zip.js/lib/zip-core-custom.js";
import type { TaskOptions } from "../../engine/engine.ts";
import type { NamedFile } from "../../ingest/request.ts";
import { serializeNotebook } from "../file.ts";
import { type DataFile, withFiles, withFingerprint } from "../file-identity.ts";
import type { DataSource, Notebook } from "../notebook.ts";
import type { DataFiles } from "../run/step.ts";
import {
  bundleVersion,
  checkLimits,
  type Manifest,
  manifestEntry,
  notebookEntry,
} from "./format.ts";

/** The notebook with all its files, samples too. A file that several tables read is packed once. */
export async function writeBundle(
  notebook: Notebook,
  files: DataFiles,
  { signal, onProgress }: TaskOptions = {},
): Promise<Blob> {
  const entries = await entriesOf(notebook, files);
  checkLimits(
    entries.map(({ name, blob }) => ({ name, size: blob.size })),
    "Send the notebook file and its data separately.",
  );

  const zip = new ZipWriter(new BlobWriter("application/zip"), { useWebWorkers: false, signal });
  const total = entries.reduce((sum, { blob }) => sum + blob.size, 0);
  let done = 0;
  for (const { name, blob } of entries) {
    await zip.add(name, new BlobReader(blob), {
      onprogress: (bytes) => onProgress?.({ step: "Packing", share: (done + bytes) / total }),
    });
    done += blob.size;
  }
  return zip.close();
}

async function entriesOf(notebook: Notebook, files: DataFiles): Promise<NamedFile[]> {
  const sources: DataSource[] = [];
  const distinct = new Map<string, DataFile>();
  for (const source of notebook.data) {
    const given = files.get(source.table);
    if (!given) {
      throw new Error(
        `The table ${source.table} needs ${source.files.join(", ")}. Add its data first, or remove the table.`,
      );
    }
    const own = await Promise.all(given.map(withFingerprint));
    sources.push(withFiles(source, own));
    for (const file of own)
      if (!distinct.has(file.fingerprint)) distinct.set(file.fingerprint, file);
  }
  const data = [...distinct.values()].map((file, index) => ({
    ...file,
    name: `data/${index + 1}-${portableName(file.name)}`,
  }));
  const manifest: Manifest = {
    version: bundleVersion,
    data: Object.fromEntries(data.map(({ fingerprint, name }) => [fingerprint, name])),
  };
  return [
    { name: manifestEntry, blob: new Blob([`${JSON.stringify(manifest, null, 2)}\n`]) },
    { name: notebookEntry, blob: new Blob([serializeNotebook({ ...notebook, data: sources })]) },
    ...data,
  ];
}

/** Safe for any program that unpacks the zip. The notebook keeps the file's real name. */
function portableName(name: string): string {
  return name.replace(/[^\w.-]+|\.{2,}|\.$/g, "_").slice(-80);
}
