import { describe, expect, test } from "vitest";
import { rankError, standingIn } from "../../../src/sketch/error.ts";
import { TDigest } from "../../../src/sketch/tdigest/tdigest.ts";
import {
  ascending,
  digestOf,
  draws,
  mergedFrom,
  mergedInTurn,
  sample,
  throughBytes,
} from "./samples.ts";

const times = (count, value) => new Array(count).fill(value);

describe("known answers", () => {
  test.each([
    [[10, 20], 0.5, 15],
    [[10, 20], 0.9, 19],
    [[2, 8], 0.5, 5],
    [[1, 2, 3, 4], 0.25, 1.75],
    [[7, NaN, NaN, 9, NaN, NaN, 11], 0.5, 9],
    [[1, 2, Infinity], 0.5, 2],
    [[1, 2, Infinity], 0.75, Infinity],
    [[-Infinity, 1, 2, 3, Infinity], 0.375, 1.5],
    [[Infinity], 0.5, Infinity],
    [[-1.5e308, 1.5e308], 0.5, 0],
    [[...times(900, 5), ...times(100, 500)], 0.95, 500],
    [[...times(20, 1), ...times(15, 3), ...times(5, 9)], 0.75, 3],
  ])("case %#", (values, q, answer) => {
    const digest = digestOf(values);
    expect(digest.quantile(q)).toBe(answer);
    expect(throughBytes(digest).quantile(q)).toBe(answer);
    expect(throughBytes(digest, "merging").quantile(q)).toBe(answer);
    expect(mergedFrom(values, 3).quantile(q)).toBe(answer);
  });

  test("the top of {1, 2, 3, 50} rises to 50 and no further", () => {
    const digest = digestOf([1, 2, 3, 50]);
    const answers = Array.from({ length: 101 }, (_, i) => digest.quantile((900 + i) / 1000));
    expect(answers).toEqual(answers.toSorted((a, b) => a - b));
    expect(answers[0]).toBeCloseTo(35.9);
    expect(answers.at(-1)).toBe(50);
  });

  test("the cdf is the share at or below a value", () => {
    const digest = digestOf([1, 2, 2, 4]);
    const shares = [-Infinity, 0, 1, 1.5, 2, 3.9, 4, Infinity].map((x) => digest.cdf(x));
    expect(shares).toEqual([0, 0, 0.25, 0.25, 0.75, 0.75, 1, 1]);
  });

  test("an empty digest has no answers", () => {
    const empty = throughBytes(new TDigest());
    expect([empty.count, empty.centroids]).toEqual([0, []]);
    expect([empty.min, empty.max, empty.quantile(0.5), empty.cdf(0)]).toEqual(times(4, NaN));
  });
});

describe("weights", () => {
  test("values on either side of a repeated one are not taken for it", () => {
    const [below, above] = [10 - 2 ** -10, 10 + 2 ** -10];
    const digest = new TDigest().addAll([0, 20, ...times(4094, 10)]);
    digest.addAll([...times(1000, below), ...times(1000, above), ...times(904, 10)]);
    expect([0.05, 0.5, 0.95].map((q) => digest.quantile(q))).toEqual([below, 10, above]);
  });

  test("a weight is so many repeats", () => {
    expect(new TDigest().add(4, 5).toBytes()).toEqual(digestOf(times(5, 4)).toBytes());
    expect(new TDigest().add(4, 0).count).toBe(0);
  });

  test("counts beyond 2^31 survive bytes and merges", () => {
    const digest = throughBytes(new TDigest().add(1, 3e9).add(9, 3e9));
    expect([digest.count, digest.quantile(0.25), digest.quantile(0.75)]).toEqual([6e9, 1, 9]);
    expect(throughBytes(digest.merge(digest)).count).toBe(12e9);
  });

  test("many weighted values are estimated like their repeats", () => {
    const values = sample(draws.lognormal, 30_000);
    const digest = new TDigest();
    values.forEach((value, i) => digest.add(value, 1 + (i % 3)));
    const repeats = ascending(values.flatMap((value, i) => times(1 + (i % 3), value)));
    expect(digest.count).toBe(60_000);
    for (const q of [0.1, 0.5, 0.99]) {
      expect(rankError(q, standingIn(repeats, digest.quantile(q)))).toBeLessThan(0.001);
    }
  });
});

describe("merging", () => {
  test("the lower compression wins, whichever side it is on", () => {
    expect(digestOf([1], 50).merge(digestOf([2], 200)).compression).toBe(50);
    expect(digestOf([1], 200).merge(digestOf([2], 50)).compression).toBe(50);
  });

  test("an empty digest changes nothing, on either side", () => {
    const make = () => digestOf(sample(draws.normal, 9000), 200);
    expect(new TDigest(20).merge(make()).toBytes()).toEqual(make().toBytes());
    expect(make().merge(new TDigest(20)).toBytes()).toEqual(make().toBytes());
  });

  test("the merged-in digest is left as it was", () => {
    const other = digestOf(sample(draws.normal, 9000));
    const before = other.toBytes();
    new TDigest().merge(other).merge(other).addAll(sample(draws.uniform, 9000));
    expect(other.toBytes()).toEqual(before);
  });

  test("a digest merged with itself does not take its centroids for repeated values", () => {
    const digest = digestOf(sample(draws.uniform, 9000));
    const doubled = throughBytes(digest).merge(digest);
    expect(doubled.isExact).toBe(false);
    expect(doubled.quantile(0.5001)).toBeGreaterThan(doubled.quantile(0.5));
  });
});

describe("accuracy at compression 100", () => {
  const continuous = ["uniform", "normal", "lognormal", "pareto", "timestamps", "sentinels"];
  test.each(continuous)("%s values, shuffled, sorted and merged", (name) => {
    const values = sample(draws[name], 100_000);
    const sorted = ascending(values);
    const digests = [values, sorted, sorted.toReversed()].map((order) => digestOf(order));
    for (const digest of [
      ...digests,
      mergedFrom(values, 64),
      mergedFrom(sorted, 64),
      mergedInTurn(values, 365),
    ]) {
      const errorAt = (q) => rankError(q, standingIn(sorted, digest.quantile(q)));
      expect(Math.max(errorAt(0.1), errorAt(0.5), errorAt(0.9))).toBeLessThan(5e-4);
      expect(Math.max(errorAt(0.99), errorAt(0.999))).toBeLessThan(2e-4);
      expect(Math.abs(digest.cdf(sorted[70_000]) - 0.7)).toBeLessThan(5e-4);
    }
  });

  test("a distribution that drifts, narrows and jumps is followed", () => {
    const values = sample(draws.normal, 300_000).map((x, i) =>
      i < 1e5 ? x + i / 5e4 : i < 2e5 ? x / (i / 1e5) ** 8 : x + 10 * (i % 2),
    );
    const [sorted, digest] = [ascending(values), digestOf(values)];
    for (const q of [0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99]) {
      expect(rankError(q, standingIn(sorted, digest.quantile(q)))).toBeLessThan(5e-4);
    }
  });

  test("whole numbers get whole answers, also after merges, and one fraction ends that", () => {
    const values = sample(draws.rounded, 100_001).map((x) => x - 10);
    const sorted = ascending(values);
    const ranks = [0.85, 0.9, 0.95, 0.99, 0.999];
    for (const digest of [digestOf(values), mergedFrom(values, 4), mergedFrom(values, 64)].map(
      (d) => throughBytes(d),
    )) {
      const answers = ranks.map((q) => digest.quantile(q));
      expect(digest.isExact).toBe(false);
      expect(answers.map(Math.round)).toEqual(answers);
      expect(answers.slice(0, 3)).toEqual(ranks.slice(0, 3).map((q) => sorted[q * 100_000]));
      expect(digest.cdf(answers[1])).toBe(digest.cdf(answers[1] + 0.9));
      expect(digest.cdf(answers[1])).toBeCloseTo(
        standingIn(sorted, answers[1]).atOrBelow / 100_001,
        3,
      );
    }
    expect(Number.isInteger(digestOf([...values, 77.3]).quantile(0.99))).toBe(false);
    const tiny = digestOf([0, 1, ...sample(draws.uniform, 100_000).map((x) => x * 1e-9)]);
    expect(tiny.quantile(0.5) * 1e9).toBeCloseTo(0.5, 1);
  });

  test("infinities do not spoil the finite quantiles", () => {
    const values = sample(draws.infinite, 50_000);
    const sorted = ascending(values);
    const digest = mergedFrom(values, 4);
    for (const q of [0.105, 0.11, 0.5, 0.89, 0.895]) {
      expect(Number.isFinite(digest.quantile(q))).toBe(true);
      expect(rankError(q, standingIn(sorted, digest.quantile(q)))).toBeLessThan(0.002);
    }
  });

  const fortyTies = (random) =>
    random() < 0.85 ? (Math.floor(random() * 40) + 0.5) / 40 : random();
  const thinTie = (random) => (random() < 0.045 ? 0.25 : random());
  const lateTie = [...sample(draws.uniform, 49_000), ...times(1000, 0.25)];
  test.each([
    ["a spike", sample(draws.spiked, 50_000)],
    ["rounded values", sample(draws.rounded, 50_000)],
    ["forty ties among continuous values", sample(fortyTies, 50_000)],
    ["a tie that arrives last", lateTie],
    [
      "a tie that sets in late and thinly",
      [...sample(draws.uniform, 400_000), ...sample(thinTie, 400_000, 2)],
    ],
  ])("%s: a value with a fiftieth of the rows is answered as itself", (_, values) => {
    const sorted = ascending(values);
    const heavy = [...new Set(sorted)]
      .map((value) => ({ value, ...standingIn(sorted, value) }))
      .filter(({ below, atOrBelow, count }) => atOrBelow - below >= 0.02 * count);
    expect(heavy.length).toBeGreaterThan(0);
    for (const digest of [digestOf(values), digestOf(sorted), mergedFrom(values, 64)]) {
      for (const { value, below, atOrBelow, count } of heavy) {
        for (const inside of [0.15, 0.5, 0.85]) {
          expect(digest.quantile((below + inside * (atOrBelow - below)) / count)).toBe(value);
        }
      }
    }
  });
});

test.each([
  [() => new TDigest(0), /compression must be from 1 to 100000, not 0/],
  [() => new TDigest(NaN), /compression/],
  [() => digestOf([1]).quantile(90), /from 0 to 1, not 90/],
  [() => digestOf([1]).quantile(NaN), /from 0 to 1/],
  [() => new TDigest().add("3"), /takes numbers.*string/],
  [() => new TDigest().add(null), /takes numbers.*null/],
  [() => new TDigest().add(1, 0.5), /whole number from 0 up, not 0.5/],
  [() => new TDigest().add(1, -1), /whole number/],
  [() => new TDigest().add(1, 2 ** 52).add(2, 2 ** 52), /beyond 2\^53/],
  [() => new TDigest().merge(new Uint8Array(32)), /TDigest.fromBytes/],
  [() => new TDigest().toBytes("small"), /"avl" or "merging"/],
  [() => TDigest.fromBytes("AAAA"), /Uint8Array/],
])("misuse %# is refused by name", (misuse, message) => {
  expect(misuse).toThrow(message);
});
