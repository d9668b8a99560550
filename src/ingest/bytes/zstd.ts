import { Decompress } from "fzstd";
import { damaged } from "../refusal.ts";
import { decompress, type Packing } from "./unpack.ts";

export const zstd: Packing = {
  name: "zstd",
  async *unpack(chunks, packed) {
    try {
      yield* decompress(chunks, packed.size, (emit) => new Decompress(emit));
    } catch (error) {
      throw damaged("a zstd file", error);
    }
  },
};

/** It starts with a frame, or with a skippable frame as `pzstd` writes (RFC 8878, section 3.1). */
export function isZstd(head: Uint8Array): boolean {
  const magic = head[0] | (head[1] << 8) | (head[2] << 16) | (head[3] << 24);
  return magic >>> 0 === 0xfd2fb528 || magic >>> 4 === 0x184d2a5;
}
