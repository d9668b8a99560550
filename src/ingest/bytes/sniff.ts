import { formats } from "../formats/list.ts";
import { sniffLayout } from "../lines/choose-layout.ts";
import { Refusal } from "../refusal.ts";
import type { FileFormat, NamedFile, ReadOptions } from "../request.ts";
import { concat } from "./blocks.ts";
import { decoderFor, markedEncoding } from "./encoding.ts";
import { gzip, isGzip } from "./gunzip.ts";
import { bytesOf, chunksOf, type FileSource } from "./source.ts";
import type { Packing } from "./unpack.ts";
import { isZstd, zstd } from "./zstd.ts";

const headSize = 1 << 14;
const readable =
  "Foldbook reads CSV and other delimited text, logs, JSON, Parquet, Arrow and xlsx.";
const unpackIt = "Unpack it and add the files inside.";

/** The first bytes of files that are no table, one character for each byte. */
const foreignSignatures: [start: string, what: string, wayOut: string][] = [
  ["%PDF-", "a PDF document", readable],
  ["\x89PNG", "a PNG image", readable],
  ["\xff\xd8\xff", "a JPEG image", readable],
  ["GIF8", "a GIF image", readable],
  ["{\\rtf", "a rich-text document", readable],
  ["SQLite format", "a SQLite database", "Export a table from it as CSV."],
  ["FEA1\0", "a Feather 1 file", "Save it as Feather 2 or Parquet."],
  ["Obj\x01", "an Avro file", "Save it as Parquet."],
  [
    "\xd0\xcf\x11\xe0",
    "an old or password-protected Office file",
    "Save it as .xlsx without a password, or as CSV.",
  ],
  ["\0\0\0\0\x063.1", "a binary log of Gatling 3.12 or later", "Convert it to CSV."],
  ["\xfd7zXZ", "an xz archive", unpackIt],
  ["BZh91AY", "a bzip2 archive", unpackIt],
  ["7z\xbc\xaf", "a 7-Zip archive", unpackIt],
];

/**
 * Tells a file's format from its content. Gives null for a file with nothing in it. `outer` is how
 * the zip archive that holds the file has packed it.
 */
export async function openSource(
  file: NamedFile,
  options: ReadOptions,
  pace: FileSource["pace"],
  outer?: Packing,
): Promise<FileSource | null> {
  const packed = { ...file, packing: outer, pace };
  const start = await headOf(packed);
  const inner = isGzip(start) ? gzip : isZstd(start) ? zstd : undefined;
  const blob = outer && inner ? new Blob([await bytesOf(packed)]) : file.blob;
  const source = { ...packed, blob, packing: inner ?? outer };
  const head = inner ? await headOf(source) : start;

  const format = sniffFormat(head, head.length < headSize, options);
  if (!format || formats[format].signatures) return format && { ...source, format };
  const lines = textIn(head, options).split(/\r\n?|\n/);
  const firstLine = lines[0];
  if (head.length >= headSize && lines.length > 1) lines.pop();
  const layout = sniffLayout(lines, format, options);
  return { ...source, firstLine, format, ...layout };
}

async function headOf(source: Omit<FileSource, "format">): Promise<Uint8Array> {
  let head = new Uint8Array();
  for await (const chunk of chunksOf({ ...source, pace: () => source.pace(0) }, headSize)) {
    head = concat([head, chunk.subarray(0, headSize)]);
    if (head.length >= headSize) break;
  }
  return head;
}

function textIn(head: Uint8Array, options: ReadOptions): string {
  const encoding = options.encoding ?? markedEncoding(head) ?? "utf-8";
  return decoderFor(encoding).decode(head, { stream: true });
}

/** The format that a file's first bytes show, or null if the `whole` file is blank. */
function sniffFormat(head: Uint8Array, whole: boolean, options: ReadOptions): FileFormat | null {
  const start = String.fromCharCode(...head.subarray(0, 16));
  for (const [name, { signatures }] of Object.entries(formats)) {
    if (signatures?.some((signature) => start.startsWith(signature))) return name as FileFormat;
  }
  const foreign = foreignSignatures.find(([signature]) => start.startsWith(signature));
  if (foreign) throw new Refusal(`is ${foreign[1]}, not a table that can be read. ${foreign[2]}`);

  const text = textIn(head, options).trimStart();
  if (text === "") return whole ? null : "delimited";
  if (isBinary(text) && start.startsWith("PARE")) {
    throw new Refusal("is an encrypted Parquet file. Save it without encryption.");
  }
  if (isBinary(text)) throw new Refusal(`holds binary data, not a table. ${readable}`);
  if (options.delimiter || options.pattern) return "delimited";
  if (/^<(!doctype|!--|\?xml|html|head|body|table|div|svg|meta)/i.test(text)) {
    throw new Refusal(`is a web page or XML, not a table that can be read. ${readable}`);
  }
  const code = text.replace(/^((```|\/\/).*\s+)+/, "");
  if (/^\{\s*("|\}|$)/.test(code)) return "json-lines";
  // A header such as `[id],[name]` starts with a bracket too.
  return /^\[\s*([[{"\]]|(-?\d[\d.eE+-]*|null|true|false)\s*,|$)/.test(code) ? "json" : "delimited";
}

/** Text may use a control character as its delimiter, but not many different ones, and not NUL. */
function isBinary(text: string): boolean {
  const controls = text.match(/[^\P{Cc}\t\n\r\x80-\x9f]/gu) ?? [];
  const nulls = controls.filter((character) => character === "\0");
  return new Set(controls).size > 4 || nulls.length > text.length / 100;
}
