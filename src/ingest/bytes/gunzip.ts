import { Gunzip } from "fflate";
import { formatBytes } from "../../values/format/units.ts";
import { limits } from "../limits.ts";
import { damaged, Refusal } from "../refusal.ts";
import { type Bytes, concat } from "./blocks.ts";

/** Deflate can unpack to a thousand times its size, so it is fed a little at a time. */
const feedSize = 1 << 15;

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/**
 * Unpacks gzip. `DecompressionStream` stops after the first of several joined members, and fflate
 * skips their checksums, so those are read from `packed` and checked here.
 */
export async function* gunzip(chunks: AsyncIterable<Bytes>, packed: Blob): AsyncGenerator<Bytes> {
  const members: { end: number; checksum: number }[] = [];
  let checksum = 0;
  let output: Uint8Array[] = [];
  const stream = new Gunzip((bytes) => {
    checksum = crc32(bytes, checksum);
    output.push(bytes);
  });
  stream.onmember = (end) => {
    members.push({ end, checksum });
    checksum = 0;
  };

  let [read, unpacked] = [0, 0];
  try {
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += feedSize) {
        const feed = chunk.subarray(start, start + feedSize);
        read += feed.length;
        stream.push(feed, read === packed.size);
        const bytes = concat(output);
        output = [];
        checkUnpackedSize(read, (unpacked += bytes.length));
        yield bytes;
      }
    }
    for (const member of [...members, { end: packed.size, checksum }]) {
      const trailer = new DataView(await packed.slice(member.end - 8, member.end).arrayBuffer());
      if (trailer.getInt32(0, true) !== member.checksum) throw new Error("wrong checksum");
    }
  } catch (error) {
    throw damaged("a gzip file", error);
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

function crc32(bytes: Uint8Array, soFar: number): number {
  let crc = ~soFar;
  for (let i = 0; i < bytes.length; i++) crc = crcTable[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc;
}
