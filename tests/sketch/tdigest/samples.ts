import fc from "fast-check";
import { TDigest } from "../../../src/sketch/tdigest/tdigest.ts";

/** Uniform numbers in (0, 1), from Park and Miller's generator. */
export function seeded(seed) {
  let state = (Math.imul(seed + 1, 0x9e3779b1) >>> 2) + 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

const normal = (random) => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());

export const draws = {
  uniform: (random) => random(),
  normal,
  lognormal: (random) => Math.exp(normal(random)),
  pareto: (random) => random() ** (-1 / 1.5),
  rounded: (random) => Math.round(20 * Math.exp(normal(random))),
  timestamps: (random) => 1.7e12 + Math.floor(random() * 1e6),
  spiked: (random) => (random() < 0.3 ? 0.5 : random()),
  sentinels: (random) => (random() < 0.01 ? -1e18 : random()),
  infinite: (random) => (random() < 0.2 ? Infinity * normal(random) : normal(random)),
  enormous: (random) => (2 * random() - 1) * 1.7e308,
};

export function sample(draw, count, seed = 1) {
  const random = seeded(seed);
  return Array.from({ length: count }, () => draw(random));
}

export const ascending = (values) => Float64Array.from(values).sort();
export const digestOf = (values, compression = 100) => new TDigest(compression).addAll(values);
export const throughBytes = (digest, layout?) => TDigest.fromBytes(digest.toBytes(layout));

/** A digest for each run of values, as it comes back from its bytes. */
export function partsOf(values, parts, compression = 100) {
  const start = (part) => Math.floor((part * values.length) / parts);
  return Array.from({ length: parts }, (_, part) =>
    throughBytes(digestOf(values.slice(start(part), start(part + 1)), compression)),
  );
}

/** As the fold merges its partitions: in a tree. */
export function mergedFrom(values, parts, compression = 100) {
  const merge = (digests, cut = (digests.length + 1) >> 1) =>
    digests.length === 1
      ? digests[0]
      : merge(digests.slice(0, cut)).merge(merge(digests.slice(cut)));
  return merge(partsOf(values, parts, compression));
}

/** As `tdigest_merge` takes stored digests: one after another. */
export const mergedInTurn = (values, parts) =>
  partsOf(values, parts).reduce((sum, part) => sum.merge(part), new TDigest());

/** Short lists of awkward doubles, and long ones of every shape. */
export const anyValues = fc.oneof(
  fc.array(
    fc.double({ noNaN: true }).filter((x) => Math.abs(x) !== Number.MAX_VALUE),
    { minLength: 1, maxLength: 300, size: "max" },
  ),
  fc
    .tuple(fc.constantFrom(...Object.values(draws)), fc.integer({ min: 1, max: 20_000 }), fc.nat())
    .map(([draw, count, seed]) => sample(draw, count, seed)),
);

export const anyCompression = fc.constantFrom(1, 5, 10, 33.3, 100, 500);
export const anyParts = fc.constantFrom(1, 2, 7, 64);
