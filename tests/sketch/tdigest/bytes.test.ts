import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readBytes } from "../../../src/sketch/tdigest/read-bytes.ts";
import { isDigest, TDigest } from "../../../src/sketch/tdigest/tdigest.ts";
import { anyCompression, anyValues, digestOf, draws, sample, throughBytes } from "./samples.ts";

/** Written by Java's t-digest 3.2 and 3.3, or assembled by hand, with what Java reads from each. */
const fromJava = readFileSync(new URL("fixtures/java-digests.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line))
  .map((vector) => ({ ...vector, bytes: Buffer.from(vector.base64, "base64") }));
const javaQuantiles = [0, 0.001, 0.01, 0.25, 0.5, 0.9, 0.99, 0.999, 1];
const named = (name) => TDigest.fromBytes(fromJava.find((vector) => vector.name === name).bytes);

/** A verbose layout, read the way that Java's class reads it. */
function readAsJava(bytes, layout) {
  const data = Buffer.from(bytes);
  const length = data.readInt32BE(28);
  expect(data.length).toBe(32 + (layout === "avl" ? 12 : 16) * length);
  const centroids = Array.from({ length }, (_, i) =>
    layout === "avl"
      ? [data.readDoubleBE(32 + 8 * i), data.readInt32BE(32 + 8 * length + 4 * i)]
      : [data.readDoubleBE(40 + 16 * i), data.readDoubleBE(32 + 16 * i)],
  );
  return { min: data.readDoubleBE(4), max: data.readDoubleBE(12), centroids };
}

describe("reading Java's bytes", () => {
  test.each(fromJava)("$name", (vector) => {
    const digest = TDigest.fromBytes(vector.bytes);
    expect(digest.count).toBe(vector.count);
    expect(digest.centroids).toHaveLength(vector.storedCentroidCount);
    expect(digest.compression).toBeCloseTo(vector.compression, 4);
    if (vector.count === 0) return;

    expect(readBytes(vector.bytes).layout.toLowerCase()).toBe(`${vector.kind} ${vector.encoding}`);
    for (const end of ["min", "max"]) {
      expect(Math.abs(digest[end] - vector[end])).toBeLessThanOrEqual(Math.abs(vector[end]) * 1e-6);
    }
    // Our rule is not Java's, but both must land within a centroid of the same rank.
    const reach = Math.max(...digest.centroids.map(({ weight }) => weight)) / digest.count;
    const slack = 1e-6 * Math.max(Math.abs(digest.min), Math.abs(digest.max));
    javaQuantiles.forEach((q) => {
      const java = Number(vector.quantiles[q]);
      expect(digest.quantile(Math.max(0, q - reach))).toBeLessThanOrEqual(java + slack);
      expect(digest.quantile(Math.min(1, q + reach))).toBeGreaterThanOrEqual(java - slack);
    });

    const rewritten = throughBytes(digest);
    expect([rewritten.count, rewritten.min, rewritten.max]).toEqual([
      digest.count,
      digest.min,
      digest.max,
    ]);
    expect(rewritten.centroids.length).toBeLessThanOrEqual(2 * digest.compression + 10);
  });

  test("{10, 20} has the median 15, whichever version wrote it", () => {
    const pairs = fromJava.filter(({ name }) => name.startsWith("two-values-10-20/"));
    expect(pairs.map(({ bytes }) => TDigest.fromBytes(bytes).quantile(0.5))).toEqual(
      new Array(8).fill(15),
    );
  });

  test("a heavy centroid is not taken for a repeated value", () => {
    const digest = named("uniform-100k/3.3/merging/verbose");
    expect(digest.isExact).toBe(false);
    for (const q of [0.3, 0.31, 0.5, 0.51]) expect(digest.quantile(q)).toBeCloseTo(q, 2);
  });

  test("bytes inside a larger buffer are read from their own start", () => {
    const padded = new Uint8Array([9, 9, 9, ...digestOf([1, 2]).toBytes()]);
    expect(TDigest.fromBytes(padded.subarray(3)).quantile(0.5)).toBe(1.5);
  });
});

describe("writing for Java", () => {
  test("{10, 20} is byte for byte what Java writes", () => {
    for (const kind of ["avl", "merging"]) {
      const java = fromJava.find(({ name }) => name === `two-values-10-20/3.3/${kind}/verbose`);
      expect(Buffer.from(digestOf([10, 20]).toBytes(kind)).toString("base64")).toBe(java.base64);
    }
  });

  test.each(["avl", "merging"])("%s bytes keep the rules that Java relies on", (layout) => {
    fc.assert(
      fc.property(anyValues, anyCompression, (values, compression) => {
        const digest = digestOf(values, compression);
        const { min, max, centroids } = readAsJava(digest.toBytes(layout), layout);
        const means = centroids.map(([mean]) => mean);
        const finite = (x) => Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, x));
        expect(centroids[0]).toEqual([finite(min), 1]);
        if (min < max || layout === "merging") expect(centroids.at(-1)).toEqual([finite(max), 1]);
        expect(means.every((mean, i) => Number.isFinite(mean) && !(mean < means[i - 1]))).toBe(
          true,
        );
        if (layout === "avl") expect(means.some((mean, i) => mean === means[i + 2])).toBe(false);
        expect(centroids.every(([, weight]) => Number.isInteger(weight) && weight > 0)).toBe(true);
        expect(centroids.length).toBeLessThanOrEqual(2 * compression + 10);
      }),
    );
  });

  test("an empty digest has Java's empty min and max", () => {
    const empty = { min: Infinity, max: -Infinity, centroids: [] };
    expect(readAsJava(new TDigest().toBytes(), "avl")).toEqual(empty);
  });

  test("a count above 2^31 is written for MergingDigest, in weights that fit an int", () => {
    const bytes = new TDigest().add(1, 3e9).add(9, 3e9).toBytes();
    const weights = readAsJava(bytes, "merging").centroids.map(([, weight]) => weight);
    expect(weights).toEqual([1, 2 ** 31 - 1, 3e9 - 2 ** 31, 2 ** 31 - 1, 3e9 - 2 ** 31, 1]);
  });
});

describe("bad bytes", () => {
  const good = digestOf(sample(draws.normal, 50)).toBytes();
  const changed = (change) => {
    const bytes = Buffer.from(good);
    change(bytes);
    return bytes;
  };

  test.each([
    [new Uint8Array(0), /there are 0/],
    [Buffer.from("this is a sentence and certainly not a digest"), /tag/],
    [good.subarray(0, 100), /cut short, as 50 centroids take 632 bytes and there are 100/],
    [changed((bytes) => bytes.writeInt32BE(2 ** 31 - 1, 28)), /cut short, as 2147483647/],
    [changed((bytes) => bytes.writeInt32BE(-5, 28)), /claim -5 centroids/],
    [changed((bytes) => bytes.writeDoubleBE(0, 20)), /compression is 0/],
    [changed((bytes) => bytes.writeDoubleBE(NaN, 4)), /min is NaN/],
    [changed((bytes) => bytes.writeDoubleBE(NaN, 40)), /mean is not a number/],
    [changed((bytes) => bytes.writeDoubleBE(1e6, 40)), /at 1000000 lies outside/],
    [changed((bytes) => bytes.writeInt32BE(-1, good.length - 4)), /weighs -1/],
  ])("case %# names its fault", (bytes, message) => {
    expect(() => TDigest.fromBytes(bytes)).toThrow(message);
    expect(isDigest(bytes)).toBe(false);
  });

  test("no cut of any layout passes for a digest", () => {
    const whole = fromJava.filter(({ name }) => /^(one-value\/|two-values|five|mixed)/.test(name));
    const passed = whole.flatMap(({ name, bytes }) =>
      [...bytes.keys()].filter((end) => isDigest(bytes.subarray(0, end))).map((end) => [name, end]),
    );
    expect(passed).toEqual([]);
  });

  test("damaged bytes are refused, or make a digest that keeps the laws", () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 });
    fc.assert(
      fc.property(fc.constantFrom(...fromJava), damage, fc.boolean(), (vector, edits, inHeader) => {
        const bytes = Uint8Array.from(vector.bytes);
        for (const [at, byte] of edits) bytes[at % (inHeader ? 30 : bytes.length)] = byte;
        if (!isDigest(bytes)) {
          expect(() => TDigest.fromBytes(bytes)).toThrow(/^These bytes are not a t-digest: /);
          return;
        }
        const read = TDigest.fromBytes(bytes);
        const merged = throughBytes(digestOf([1, 2, 3]).merge(read));
        expect(merged.count).toBe(read.count + 3);
        for (const digest of read.count > 0 ? [read, merged] : []) {
          const answers = javaQuantiles.map((q) => digest.quantile(q));
          expect(answers.every((x, i) => x >= (answers[i - 1] ?? -Infinity))).toBe(true);
        }
      }),
      { numRuns: 3000 },
    );
  });
});
