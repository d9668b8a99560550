import { expect, test } from "vitest";
import { rankError, standingIn, valueError } from "../../src/sketch/error.ts";
import { histogramOf } from "../../src/sketch/histogram.ts";
import { placeCentroids } from "../../src/sketch/inspect.ts";
import { sizeLimit } from "../../src/sketch/tdigest/kind.ts";
import { digestOf, draws, sample } from "./tdigest/samples.ts";

test("rank error is the distance to the answer's ranks, so a tie covers them all", () => {
  const errorOf = (q, answer) => rankError(q, standingIn([1, 5, 5, 5, 9], answer));
  expect([0.2, 0.5, 0.8].map((q) => errorOf(q, 5))).toEqual([0, 0, 0]);
  expect(errorOf(0.5, 5.01)).toBeCloseTo(0.3);
  expect(errorOf(0.9, 5)).toBeCloseTo(0.1);
});

test("value error is a share of the exact value", () => {
  expect([valueError(-90, -100), valueError(0, 0), valueError(1, 0)]).toEqual([0.1, 0, Infinity]);
});

test("a repeated value is placed as one exact centroid", () => {
  expect(placeCentroids(digestOf([1, 2, 2, 2]))).toEqual([
    { mean: 1, weight: 1, exact: true, from: 0, to: 0.25 },
    { mean: 2, weight: 3, exact: true, from: 0.25, to: 1 },
  ]);
});

test("every mixed centroid keeps under the size limit that the inspector draws", () => {
  const digest = digestOf(sample(draws.lognormal, 100_000));
  for (const { weight, from, to } of placeCentroids(digest)) {
    expect(weight).toBeLessThanOrEqual(sizeLimit(digest, (from + to) / 2));
  }
});

test("the thumbnail of uniform values is flat, with the median in the middle", () => {
  const { shares, medianBin } = histogramOf(digestOf(sample(draws.uniform, 100_000)), 7);
  for (const share of shares) expect(share).toBeCloseTo(0.98 / 7, 2);
  expect(medianBin).toBe(3);
});
