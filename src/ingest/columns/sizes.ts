import type { Measure, Unit } from "./measures.ts";
import { namesSize } from "./name-hints.ts";
import { Trait } from "./notation.ts";

const bytes: Unit = { symbol: "B", size: 1, words: "bytes" };
const sure = (unit: Unit) => ({ unit, isDoubtful: false });

/** With a capital and a small b, as in Mb, it is bits, and so is not here. */
const units = new Map([
  // 12B is a seat too.
  ["B", { unit: bytes, isDoubtful: true }],
  ["b", { unit: bytes, isDoubtful: true }],
  ...["byte", "bytes", "Byte", "Bytes"].map((written) => [written, sure(bytes)] as const),
  ...[..."KMGTP"].flatMap((prefix, index) => {
    const small = prefix.toLowerCase();
    const decimal = { symbol: `${index === 0 ? small : prefix}B`, size: 1000 ** (index + 1) };
    const binary = { symbol: `${prefix}iB`, size: 1024 ** (index + 1) };
    return [
      ...[decimal.symbol, `${prefix}B`, `${small}b`].map((it) => [it, sure(decimal)] as const),
      ...[binary.symbol, `${small}iB`, `${small}ib`, `${prefix}i`].map(
        (it) => [it, sure(binary)] as const,
      ),
      // As du and ls write sizes. 5M may be five million of anything.
      [prefix, { unit: binary, isDoubtful: true }] as const,
    ];
  }),
]);

export const sizes: Measure = {
  family: "size",
  common: bytes,
  unitOf: (written) => units.get(written),
  isLikely: (name, traits) => (traits & Trait.sure) !== 0 || namesSize(name),
  remark: (traits) => (traits & Trait.decimalPrefix ? "where 1 kB is 1,000 bytes" : undefined),
};
