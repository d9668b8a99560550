import { Gunzip } from "fflate";
import { damaged } from "../refusal.ts";
import type { Bytes } from "./blocks.ts";
import { crc32, decompress, type Packing } from "./unpack.ts";

export const gzip: Packing = { name: "gzip", unpack: gunzip };

export function isGzip(head: Uint8Array): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/**
 * Unpacks gzip. `DecompressionStream` stops after the first of several joined members, and fflate
 * skips their checksums, so those are read from `packed` and checked here.
 */
async function* gunzip(chunks: AsyncIterable<Bytes>, packed: Blob): AsyncGenerator<Bytes> {
  const members: { end: number; checksum: number }[] = [];
  let checksum = 0;
  try {
    yield* decompress(chunks, packed.size, (emit) => {
      const stream = new Gunzip((bytes) => {
        checksum = crc32(bytes, checksum);
        emit(bytes);
      });
      stream.onmember = (end) => {
        members.push({ end, checksum });
        checksum = 0;
      };
      return stream;
    });
    for (const member of [...members, { end: packed.size, checksum }]) {
      const trailer = new DataView(await packed.slice(member.end - 8, member.end).arrayBuffer());
      if (trailer.getInt32(0, true) !== member.checksum) throw new Error("wrong checksum");
    }
  } catch (error) {
    throw damaged("a gzip file", error);
  }
}
