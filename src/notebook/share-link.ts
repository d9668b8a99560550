import { parseNotebook, serializeNotebook } from "./file.ts";
import type { Notebook } from "./notebook.ts";

const linkVersion = 1;
const maxUnpackedBytes = 10_000_000;
const damaged =
  "This link is damaged or was cut short. Ask for it again, or for the notebook file.";

class TooLarge extends Error {
  constructor(wayOut: string) {
    super(`A link can hold a notebook of up to 10 MB, and this one is larger. ${wayOut}`);
  }
}

/** The notebook, without its data, as text for a link's fragment: a version, a dot, base64url of gzip. */
export async function packNotebook(notebook: Notebook): Promise<string> {
  const file = new Blob([serializeNotebook(notebook)]);
  if (file.size > maxUnpackedBytes) throw new TooLarge("Download the notebook file and send that.");
  const packed = file.stream().pipeThrough(new CompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `${linkVersion}.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function unpackNotebook(packed: string): Promise<Notebook> {
  const [version, base64] = packed.split(".");
  if (Number(version) > linkVersion) {
    throw new Error("This link was made by a newer Foldbook. Open it there, or update this one.");
  }
  const text = await inflate(base64).catch((cause: unknown) => {
    throw cause instanceof TooLarge ? cause : new Error(damaged, { cause });
  });
  return parseNotebook(text);
}

async function inflate(base64: string): Promise<string> {
  const binary = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("gzip"))
    .getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > maxUnpackedBytes) throw new TooLarge("Ask for the notebook file instead.");
    chunks.push(next.value);
  }
  return new Blob(chunks).text();
}
