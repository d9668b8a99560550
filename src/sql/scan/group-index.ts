import type { Batch as ArrowBatch, Column as ArrowColumn } from "@uwdata/flechette";
import type { GroupNumbers } from "../../aggregate/batch.ts";
import { release } from "../../aggregate/release.ts";

/** Two groups have one fingerprint, or a row has a fingerprint that no group has. */
export class FingerprintClash extends Error {}

/**
 * Finds a row's group by the 64-bit fingerprint of its keys. Every row belongs to some group, so
 * if the groups' fingerprints all differ, which is checked, the answer is exact.
 */
export class GroupIndex {
  /** An open hash table. A slot is four numbers: a fingerprint's halves, its group plus 1, a gap. */
  readonly #slots: Int32Array<ArrayBuffer>;
  readonly #Numbers: new (length: number) => GroupNumbers;
  /** One Arrow batch's groups. */
  #found = new Int32Array(0);

  /** `fingerprints` has one for each group, in order. */
  constructor(fingerprints: ArrowColumn<unknown>) {
    const { length } = fingerprints;
    // With room to spare, nearly every row finds its slot at the first try.
    const roomy = Math.min(Math.max(4 * length, 2 ** 14), 2 ** 19);
    const size = 2 ** Math.ceil(Math.log2(Math.max(1.5 * length, roomy)));
    this.#slots = new Int32Array(4 * size);
    this.#Numbers = length <= 2 ** 8 ? Uint8Array : length <= 2 ** 16 ? Uint16Array : Int32Array;

    let group = 0;
    for (const halves of fingerprints.data.map(halvesOf)) {
      for (let at = 0; at < halves.length; at += 2) {
        const slot = slotOf(this.#slots, halves, at);
        if (this.#slots[slot + 2] !== 0) throw new FingerprintClash();
        this.#slots[slot] = halves[at];
        this.#slots[slot + 1] = halves[at + 1];
        this.#slots[slot + 2] = ++group;
      }
    }
  }

  /** It finds nothing afterwards. */
  release(): void {
    release([this.#slots.buffer]);
  }

  groupsOf(fingerprints: ArrowColumn<unknown>): GroupNumbers {
    const groups = new this.#Numbers(fingerprints.length);
    for (const [index, batch] of fingerprints.data.entries()) {
      if (this.#found.length !== batch.length) this.#found = new Int32Array(batch.length);
      const halves = halvesOf(batch);
      findAtFirstTry(this.#slots, halves, this.#found);
      findTheRest(this.#slots, halves, this.#found);
      groups.set(this.#found, fingerprints.offsets[index]);
    }
    return groups;
  }
}

/** Leaves −1 where the first slot is another's. Searching on in this loop would slow every row. */
function findAtFirstTry(slots: Int32Array, halves: Int32Array, groups: Int32Array): void {
  const mask = slots.length - 1;
  for (let row = 0, { length } = groups; row < length; row++) {
    const low = halves[2 * row];
    const slot = (low << 2) & mask;
    const difference = (slots[slot] ^ low) | (slots[slot + 1] ^ halves[2 * row + 1]);
    groups[row] = difference === 0 ? slots[slot + 2] - 1 : -1;
  }
}

function findTheRest(slots: Int32Array, halves: Int32Array, groups: Int32Array): void {
  for (let row = groups.indexOf(-1); row >= 0; row = groups.indexOf(-1, row)) {
    groups[row] = slots[slotOf(slots, halves, 2 * row) + 2] - 1;
    if (groups[row] < 0) throw new FingerprintClash();
  }
}

/**
 * The slot that holds the fingerprint at `at`, or the empty one where it belongs. Passed as
 * arguments, the halves would be boxed: a browser's small integers have only 31 bits.
 */
function slotOf(slots: Int32Array, halves: Int32Array, at: number): number {
  const low = halves[at] | 0;
  const high = halves[at + 1] | 0;
  const mask = slots.length - 1;
  for (let slot = (low << 2) & mask; ; slot = (slot + 4) & mask) {
    if (((slots[slot] ^ low) | (slots[slot + 1] ^ high)) === 0 || slots[slot + 2] === 0)
      return slot;
  }
}

/** A batch of 64-bit integers as pairs of 32-bit ones, the low half first. */
export function halvesOf({ values, length }: ArrowBatch<unknown>): Int32Array {
  const { buffer, byteOffset } = values as BigInt64Array;
  return new Int32Array(buffer, byteOffset, 2 * length);
}
