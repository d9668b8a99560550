import { formatBytes } from "../../values/format/units.ts";
import { limits } from "../limits.ts";
import { Refusal } from "../refusal.ts";
import { type Bytes, concat } from "./blocks.ts";

/** A way to compress a file. */
export interface Packing {
  name: "gzip" | "zstd" | "zip";
  /** `chunks` are the bytes of `packed`, in order. */
  unpack(chunks: AsyncIterable<Bytes>, packed: Blob): AsyncGenerator<Bytes>;
}

interface Decompressor {
  push(bytes: Uint8Array, last: boolean): void;
}

/** Packed bytes can unpack to thousands of times their size, so they are fed a little at a time. */
const feedSize = 1 << 15;

/** Runs `size` packed bytes through the decompressor that `open` makes, within the limits. */
export async function* decompress(
  chunks: AsyncIterable<Bytes>,
  size: number,
  open: (emit: (bytes: Uint8Array) => void) => Decompressor,
): AsyncGenerator<Bytes> {
  const output: Uint8Array[] = [];
  let [read, unpacked] = [0, 0];
  const stream = open((bytes) => {
    checkUnpackedSize(read, (unpacked += bytes.length));
    output.push(bytes);
  });
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length; start += feedSize) {
      const feed = chunk.subarray(start, start + feedSize);
      read += feed.length;
      stream.push(feed, read === size);
      yield concat(output.splice(0));
    }
  }
}

export function checkUnpackedSize(packed: number, unpacked: number): void {
  if (unpacked > limits.bytes) {
    throw new Refusal(
      `unpacks to more than the limit of ${formatBytes(limits.bytes)}. Load a part of it.`,
    );
  }
  if (unpacked > limits.smallUnpacked && unpacked > packed * limits.packingRatio) {
    throw new Refusal(
      `unpacks to more than the limit of ${limits.packingRatio} times its size. ` +
        "If it does hold a table, unpack it first.",
    );
  }
}

const crcTable = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

export function crc32(bytes: Uint8Array, soFar: number): number {
  let crc = ~soFar;
  for (let i = 0; i < bytes.length; i++) crc = crcTable[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}
