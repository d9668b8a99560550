import { formatBytes } from "../../values/format/units.ts";
import { limits } from "../limits.ts";
import { Refusal } from "../refusal.ts";
import type { FileFormat, ImportNotice, NamedFile } from "../request.ts";
import { type Bytes, concat } from "./blocks.ts";
import type { Packing } from "./unpack.ts";

export const chunkSize = 1 << 20;

/** Which tool's way to write text a file has. */
export interface LayoutLabel {
  /** What a table's `layout` option calls it. */
  name: string;
  /** For messages, such as "an access log". */
  noun: string;
  /** Some of its files are rightly read as columns between spaces or tabs too. */
  mayReadPlainly?: boolean;
}

/** What some files give to read, and what the user should know about that choice. */
export interface Opened {
  sources: FileSource[];
  notices: ImportNotice[];
}

/** A file whose format is known. It can be read any number of times. */
export interface FileSource extends NamedFile {
  format: FileFormat;
  /** Of a file whose format is `lines`. */
  layout?: LayoutLabel;
  /** It would load rightly as delimited text too, so its layout is an interpretation. */
  readsPlainly?: boolean;
  packing?: Packing;
  /** The names of the files in the zip archive that it came from. */
  archive?: string[];
  /** Of a text file. */
  firstLine?: string;
  /** Readers await this between steps, with the share of the file done. It throws on a stop. */
  pace(share?: number): Promise<void>;
}

/** The file's bytes, unpacked. They are the caller's to change. */
export function chunksOf(
  source: Omit<FileSource, "format">,
  size = chunkSize,
): AsyncGenerator<Bytes> {
  const { blob, packing, pace } = source;
  let start = 0;
  const read = (from: number): Promise<ArrayBuffer> => blob.slice(from, from + size).arrayBuffer();
  async function* slices(): AsyncGenerator<Bytes> {
    let next = read(0);
    for (; start < blob.size; start += size) {
      const bytes = new Uint8Array(await next);
      // The next slice is read while this one is worked on. It may never be asked for.
      (next = read(start + size)).catch(() => {});
      yield bytes;
    }
  }
  async function* paced(chunks: AsyncIterable<Bytes>): AsyncGenerator<Bytes> {
    for await (const chunk of chunks) {
      await pace(start / blob.size);
      yield chunk;
    }
  }
  return paced(packing ? packing.unpack(slices(), blob) : slices());
}

/** The whole file, unpacked, for formats that cannot be streamed. */
export async function bytesOf(source: Omit<FileSource, "format">): Promise<Bytes> {
  const chunks: Bytes[] = [];
  let length = 0;
  checkFitsInMemory(source.blob.size);
  for await (const chunk of chunksOf({ ...source, pace: () => source.pace(0) })) {
    checkFitsInMemory((length += chunk.length));
    chunks.push(chunk);
  }
  return concat(chunks);
}

export function checkFitsInMemory(bytes: number): void {
  if (bytes <= limits.bytesInMemory) return;
  throw new Refusal(
    `unpacks to more than the limit of ${formatBytes(limits.bytesInMemory)} for its format. ` +
      "Save it as CSV or Parquet, which are read a piece at a time.",
  );
}
