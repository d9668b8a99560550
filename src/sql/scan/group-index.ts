import type { Batch as ArrowBatch, Column as ArrowColumn } from "@uwdata/flechette";

/** Two groups have one fingerprint, or a row has a fingerprint that no group has. */
export class FingerprintClash extends Error {}

/**
 * Finds a row's group by the 64-bit fingerprint of its keys. Every row belongs to some group, so
 * if the groups' fingerprints all differ, which is checked, the answer is exact.
 */
export class GroupIndex {
  /** An open hash table. Each slot is a fingerprint's two halves, then its group plus 1. */
  readonly #slots: Int32Array;
  readonly #mask: number;

  /** `fingerprints` has one for each group, in order. */
  constructor(fingerprints: ArrowColumn<unknown>) {
    const { length } = fingerprints;
    const size = 2 ** Math.ceil(Math.log2(length * (length < 4096 ? 8 : 2) + 1));
    this.#slots = new Int32Array(3 * size);
    this.#mask = size - 1;
    let group = 0;
    for (const halves of fingerprints.data.map(halvesOf)) {
      for (let at = 0; at < halves.length; at += 2) {
        const slot = this.#slotOf(halves[at], halves[at + 1]);
        if (this.#slots[slot + 2] !== 0) throw new FingerprintClash();
        this.#slots[slot] = halves[at];
        this.#slots[slot + 1] = halves[at + 1];
        this.#slots[slot + 2] = ++group;
      }
    }
  }

  groupsOf(fingerprints: ArrowColumn<unknown>): Int32Array {
    const slots = this.#slots;
    const groups = new Int32Array(fingerprints.length);
    let row = 0;
    for (const halves of fingerprints.data.map(halvesOf)) {
      for (let at = 0; at < halves.length; at += 2) {
        const found = slots[this.#slotOf(halves[at], halves[at + 1]) + 2];
        if (found === 0) throw new FingerprintClash();
        groups[row++] = found - 1;
      }
    }
    return groups;
  }

  /** The slot that holds the fingerprint, or the empty one where it belongs. */
  #slotOf(low: number, high: number): number {
    const slots = this.#slots;
    for (let index = low & this.#mask; ; index = (index + 1) & this.#mask) {
      const slot = 3 * index;
      if ((slots[slot] === low && slots[slot + 1] === high) || slots[slot + 2] === 0) return slot;
    }
  }
}

/** A batch of 64-bit integers as pairs of 32-bit ones, the low half first. */
export function halvesOf({ values, length }: ArrowBatch<unknown>): Int32Array {
  const { buffer, byteOffset } = values as BigInt64Array;
  return new Int32Array(buffer, byteOffset, 2 * length);
}
