import { aggregator, Encoders } from "foldbook";

const bits = 12;
const size = 2 ** bits;

// HyperLogLog. A value's hash picks a register, which remembers the longest run of leading zeros
// that it has seen. A repeated value changes nothing, and merging takes the longer run. The
// estimate is typically within 2%.
export const approxDistinct = aggregator({
  zero: () => new Uint8Array(size),
  reduce(registers, value: unknown) {
    const hash = hashOf(textOf(value));
    const register = hash >>> (32 - bits);
    const run = Math.min(Math.clz32(hash << bits), 32 - bits) + 1;
    registers[register] = Math.max(registers[register], run);
    return registers;
  },
  merge: (a, b) => a.map((run, register) => Math.max(run, b[register])),
  finish(registers) {
    let sum = 0;
    let empty = 0;
    for (const run of registers) {
      sum += 1 / (1 << run);
      if (run === 0) empty += 1;
    }
    const estimate = (0.7213 * size * size) / sum;
    // With few values, the share of registers still empty tells more.
    const few = estimate <= 2.5 * size && empty > 0;
    return Math.round(few ? size * Math.log(size / empty) : estimate);
  },
  outputEncoder: Encoders.int,
  approximate: true,
});

// JSON alone would write infinities and NaN as null, and a time only to the millisecond.
function textOf(value: unknown): string {
  if (typeof value === "number") return String(value);
  if (value instanceof Date)
    return JSON.stringify(value) + ("microseconds" in value ? value.microseconds : "");
  if (Array.isArray(value)) return `[${value.map(textOf)}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  return `{${Object.entries(value).map(([name, field]) => `${JSON.stringify(name)}:${textOf(field)}`)}}`;
}

// FNV-1a, then MurmurHash3's last step to spread the bits.
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}
