import fc from "fast-check";
import { TDigest } from "../../src/digest/tdigest.ts";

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

/** As the fold does it: a digest for each run of values, each merged from its bytes. */
export function mergedFrom(values, parts, compression = 100) {
  const merged = new TDigest(compression);
  for (let part = 0; part < parts; part++) {
    const [start, end] = [part, part + 1].map((n) => Math.floor((n * values.length) / parts));
    merged.merge(throughBytes(digestOf(values.slice(start, end), compression)));
  }
  return merged;
}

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
