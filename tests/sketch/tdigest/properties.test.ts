import fc from "fast-check";
import { expect, test } from "vitest";
import { quantileGrid } from "../../../src/sketch/quantile-grid.ts";
import { sortValues } from "../../../src/sketch/tdigest/sort.ts";
import { TDigest } from "../../../src/sketch/tdigest/tdigest.ts";
import {
  anyCompression,
  anyParts,
  anyValues,
  ascending,
  digestOf,
  mergedFrom,
  sample,
  throughBytes,
} from "./samples.ts";

const neverDecreases = (numbers) => numbers.every((x, i) => i === 0 || x >= numbers[i - 1]);
const answers = (digest) => quantileGrid.map((q) => digest.quantile(q));

function forAnyDigest(check) {
  fc.assert(
    fc.property(anyValues, anyParts, anyCompression, (values, parts, compression) => {
      check(mergedFrom(values, parts, compression), ascending(values), compression);
    }),
  );
}

test("quantiles never decrease, and run from the min to the max", () => {
  forAnyDigest((digest, sorted) => {
    expect(neverDecreases(answers(digest))).toBe(true);
    expect([digest.min, digest.max]).toEqual([sorted[0] + 0, sorted.at(-1) + 0]);
  });
});

test("the cdf never decreases, and reaches 1 at the max", () => {
  forAnyDigest((digest) => {
    const shares = answers(digest).map((x) => digest.cdf(x));
    expect(neverDecreases([0, ...shares])).toBe(true);
    expect(shares.at(-1)).toBe(1);
  });
});

test("any split and merge keeps the count, in at most 2 × compression + 10 centroids", () => {
  forAnyDigest(({ count, centroids }, sorted, compression) => {
    expect(count).toBe(sorted.length);
    expect(centroids.reduce((sum, { weight }) => sum + weight, 0)).toBe(sorted.length);
    expect(centroids.length).toBeLessThanOrEqual(2 * compression + 10);
  });
});

test("bytes give back the same digest and the same answers", () => {
  forAnyDigest((digest) => {
    expect(throughBytes(digest).centroids).toEqual(digest.centroids);
    for (const layout of ["avl", "merging"]) {
      const copy = throughBytes(digest, layout);
      expect(answers(copy)).toEqual(answers(digest));
      expect(Buffer.compare(copy.toBytes(), digest.toBytes())).toBe(0);
    }
  });
});

test("asking along the way changes nothing", () => {
  fc.assert(
    fc.property(anyValues, fc.integer({ min: 500, max: 5000 }), (values, batch) => {
      const watched = new TDigest();
      for (let start = 0; start < values.length; start += batch) {
        watched.addAll(values, start, Math.min(values.length, start + batch)).quantile(0.5);
        watched.toBytes();
      }
      expect(Buffer.compare(watched.toBytes(), digestOf(values).toBytes())).toBe(0);
    }),
  );
});

test("adding one by one is the same as adding all at once", () => {
  fc.assert(
    fc.property(anyValues, anyCompression, (values, compression) => {
      const digest = values.reduce((sum, value) => sum.add(value), new TDigest(compression));
      expect(Buffer.compare(digest.toBytes(), digestOf(values, compression).toBytes())).toBe(0);
    }),
  );
});

test("up to `compression` distinct values are exact, however often they repeat", () => {
  const counts = fc.integer({ min: 1, max: 20_000 });
  fc.assert(
    fc.property(anyCompression, counts, anyParts, fc.nat(), (compression, count, parts, seed) => {
      const draw = (random) => Math.floor(random() ** 3 * Math.floor(compression)) ** 2;
      const values = sample(draw, count, seed);
      const sorted = ascending(values);
      const digest = throughBytes(mergedFrom(values, parts, compression));
      const exact = quantileGrid.map((q) => {
        const rank = q * (count - 1);
        const [low, high] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
        return low + (high - low) * (rank % 1);
      });
      expect(digest.isExact).toBe(true);
      expect(answers(digest)).toEqual(exact);
    }),
  );
});

test("the radix sort agrees with the built-in one", () => {
  fc.assert(
    fc.property(anyValues, (values) => {
      const sorted = sortValues(Float64Array.from(values), values.length);
      expect(ascending(values).every((value, i) => value === sorted[i])).toBe(true);
    }),
  );
});
