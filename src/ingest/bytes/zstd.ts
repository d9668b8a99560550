import { Decompress } from "fzstd";
import xxhash, { type XXHashAPI } from "xxhash-wasm";
import { damaged } from "../refusal.ts";
import { decompress, type Packing } from "./unpack.ts";

export const zstd: Packing = {
  name: "zstd",
  async *unpack(chunks, packed) {
    const hashes = await xxhash();
    try {
      yield* decompress(chunks, packed.size, (emit) => new Frames(hashes, emit));
    } catch (error) {
      throw damaged("a zstd file", error);
    }
  },
};

const frameMagic = 0xfd2fb528;
const isSkippable = (magic: number): boolean => magic >>> 4 === 0x184d2a5;
const littleEndian = (bytes: ArrayLike<number>): number =>
  Array.from(bytes).reduceRight((sum, byte) => sum * 256 + byte, 0);

/** It starts with a frame, or with a skippable frame as `pzstd` writes (RFC 8878, section 3.1). */
export function isZstd(head: Uint8Array): boolean {
  const magic = littleEndian(head.subarray(0, 4));
  return magic === frameMagic || isSkippable(magic);
}

/** The next bytes of the file: a number of that many bytes to `read`, or as many to `pass`. */
type Step = { read: number } | { pass: number };

/** fzstd skips checksums. This follows the frames, unpacks each by itself, and checks it. */
class Frames {
  readonly #steps = this.#walk();
  #step = this.#steps.next().value;
  /** How much of the present step is done, and the bytes of its number. */
  #done = 0;
  #number: number[] = [];
  #frame?: Decompress;
  #isBetweenFrames = true;

  constructor(
    private readonly hashes: XXHashAPI,
    private readonly emit: (bytes: Uint8Array) => void,
  ) {}

  push(bytes: Uint8Array, last: boolean): void {
    for (let at = 0; at < bytes.length;) {
      const piece = bytes.subarray(at, at + this.#wanted - this.#done);
      this.#isBetweenFrames = false;
      this.#frame?.push(piece);
      if ("read" in this.#step) this.#number.push(...piece);
      at += piece.length;
      for (this.#done += piece.length; this.#done === this.#wanted; this.#done = 0) {
        this.#step = this.#steps.next(littleEndian(this.#number.splice(0))).value;
      }
    }
    if (last && !this.#isBetweenFrames) throw new Error("unexpected end");
  }

  get #wanted(): number {
    return "read" in this.#step ? this.#step.read : this.#step.pass;
  }

  *#walk(): Generator<Step, never, number> {
    for (; ; this.#isBetweenFrames = true) {
      const magic = yield { read: 4 };
      if (isSkippable(magic)) yield { pass: yield { read: 4 } };
      else if (magic === frameMagic) yield* this.#walkFrame();
      else throw new Error("invalid frame");
    }
  }

  *#walkFrame(): Generator<Step, void, number> {
    const hash = this.hashes.create64();
    const frame = (this.#frame = new Decompress((bytes) => {
      hash.update(bytes);
      this.emit(bytes);
    }));
    frame.push(Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd));
    const flags = yield { read: 1 };
    const isOneSegment = (flags >> 5) & 1;
    const sizeBytes = [isOneSegment, 2, 4, 8][flags >> 6];
    yield { pass: 1 - isOneSegment + [0, 1, 2, 4][flags & 3] + sizeBytes };
    for (let block = 0; !(block & 1);) {
      block = yield { read: 3 };
      const repeatsOneByte = ((block >> 1) & 3) === 1;
      yield { pass: repeatsOneByte ? 1 : block >> 3 };
    }
    const checksum = flags & 4 ? yield { read: 4 } : undefined;
    frame.push(new Uint8Array(), true);
    this.#frame = undefined;
    if (checksum !== undefined && checksum !== Number(hash.digest() & 0xffffffffn)) {
      throw new Error("wrong checksum");
    }
  }
}
