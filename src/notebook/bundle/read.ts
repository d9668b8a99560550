import { BlobReader, type FileEntry, ZipReader } from "@zip.js/zip.js/lib/zip-core-custom.js";
import type { TaskOptions } from "../../engine/engine.ts";
import { parseNotebook } from "../file.ts";
import { type DataFile, fingerprintOf } from "../file-identity.ts";
import type { Notebook } from "../notebook.ts";
import {
  bundleLimits,
  bundleVersion,
  checkLimits,
  type Manifest,
  manifestEntry,
  manifestSchema,
  notebookEntry,
} from "./format.ts";

export interface Bundle {
  notebook: Notebook;
  /** By table. */
  files: Map<string, DataFile[]>;
}

/** By name. A name is only ever a key here, and never a path. */
type Entries = Map<string, FileEntry>;

const askAgain = "Ask for the bundle again.";

/** Whether a zip was meant to be a bundle, even if it is damaged. */
export async function isBundle(zip: Blob): Promise<boolean> {
  // In a zip, the first entry's name starts at byte 30.
  if ((await zip.slice(30, 30 + manifestEntry.length).text()) === manifestEntry) return true;
  return listEntries(zip).then(
    (entries) => entries.has(manifestEntry),
    () => false,
  );
}

/** Unpacks into memory, and checks each data file against the notebook's fingerprint of it. */
export async function readBundle(zip: Blob, options: TaskOptions = {}): Promise<Bundle> {
  const entries = await listEntries(zip);
  if (!entries.has(manifestEntry)) {
    throw new Error(
      `This zip is not a Foldbook bundle: it has no ${manifestEntry}. Unpack it and use the files inside.`,
    );
  }
  const unpack = (name: string, noun = name): Promise<Blob> =>
    unpackEntry(entries.get(name), noun, options);
  const sizes = Array.from(entries, ([name, entry]) => ({ name, size: entry.uncompressedSize }));
  // A newer version may have other limits, so its number is read first where that is safe.
  const wayOut = "Ask for the notebook file and its data separately.";
  checkLimits(
    sizes.filter(({ name }) => name === manifestEntry),
    wayOut,
  );
  const manifest = parseManifest(await (await unpack(manifestEntry)).text());
  checkLimits(sizes, wayOut);
  const notebook = parseNotebook(await (await unpack(notebookEntry)).text());

  const blobs = new Map<string, Blob>();
  const files: Bundle["files"] = new Map();
  for (const { table, files: names, fingerprints = [] } of notebook.data) {
    const own: DataFile[] = [];
    for (const [index, name] of names.entries()) {
      const fingerprint = fingerprints[index];
      const noun = `${name} (of the table ${table})`;
      let blob = blobs.get(fingerprint);
      if (!blob) {
        blob = await unpack(manifest.data[fingerprint], noun);
        if ((await fingerprintOf(blob)) !== fingerprint) {
          throw new Error(`In this bundle, ${noun} was altered after it was packed. ${askAgain}`);
        }
        blobs.set(fingerprint, blob);
      }
      own.push({ name, fingerprint, blob });
    }
    files.set(table, own);
  }
  return { notebook, files };
}

/** Stops one past the limit. A bundle that was unpacked and zipped again may lie in a folder. */
async function listEntries(zip: Blob): Promise<Entries> {
  const found: FileEntry[] = [];
  const reader = new ZipReader(new BlobReader(zip), {
    useWebWorkers: false,
    filenameValidation: "tolerant",
  });
  try {
    for await (const entry of reader.getEntriesGenerator()) {
      if (!entry.directory && found.push(entry) > bundleLimits.entries) break;
    }
  } catch (cause) {
    throw new Error(`This zip is damaged or was cut short. ${askAgain}`, { cause });
  }
  const manifest = found.find(({ filename }) => filename.replace(/^[^/]*\//, "") === manifestEntry);
  const folder = manifest?.filename.slice(0, -manifestEntry.length) ?? "";
  const nameOf = ({ filename }: FileEntry): string =>
    filename.startsWith(folder) ? filename.slice(folder.length) : `../${filename}`;
  return new Map(found.map((entry) => [nameOf(entry), entry]));
}

async function unpackEntry(
  entry: FileEntry | undefined,
  noun: string,
  { signal, onProgress }: TaskOptions,
): Promise<Blob> {
  if (!entry) throw new Error(`This bundle lacks ${noun}. ${askAgain}`);
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  const collector = new WritableStream<Uint8Array<ArrayBuffer>>({
    write(bytes) {
      // The limits were checked against the stated size, which may be false.
      if ((size += bytes.length) > entry.uncompressedSize) throw new Error("Larger than stated.");
      parts.push(bytes);
      onProgress?.({ step: `Unpacking ${noun}`, share: size / entry.uncompressedSize });
    },
  });
  await entry.getData(collector, { checkCrc32: true, signal }).catch((cause: unknown) => {
    signal?.throwIfAborted();
    const state = entry.encrypted ? "is locked with a password" : "is damaged";
    throw new Error(`In this bundle, ${noun} ${state}. ${askAgain}`, { cause });
  });
  return new Blob(parts);
}

function parseManifest(text: string): Manifest {
  let fields: { version?: unknown } | null = null;
  try {
    fields = JSON.parse(text) as { version?: unknown } | null;
  } catch {
    // The schema refuses it below.
  }
  const version = fields?.version;
  if (typeof version === "number" && version > bundleVersion) {
    throw new Error(
      `This bundle is of version ${version}, and this Foldbook reads up to version ${bundleVersion}. Open it in a newer Foldbook.`,
    );
  }
  const { data } = manifestSchema.safeParse(fields);
  if (!data) throw new Error(`In this bundle, ${manifestEntry} is damaged. ${askAgain}`);
  return data;
}
