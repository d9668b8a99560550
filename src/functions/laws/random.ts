/** Gives a whole number from 0 up to, not including, `bound`. */
export type Random = (bound: number) => number;

/** A Weyl sequence through MurmurHash3's finaliser. */
export function seeded(seed: number): Random {
  let state = seed | 0;
  return (bound) => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * bound);
  };
}

export function pick<T>(random: Random, items: T[]): T {
  return items[random(items.length)];
}
