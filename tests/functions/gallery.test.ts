import { dataset } from "foldbook";
import { describe, expect, test } from "vitest";
import { Registry } from "../../src/functions/registry.ts";

const registry = new Registry();

/** The function that SQL would call, over rows of arguments. */
function aggregate(name, rows, partitions = 3) {
  const pick = (rows[0] ?? [0]).map((_, i) => (row) => row[i]);
  return dataset(rows, { partitions }).select(registry.lookup(name).toColumn(...pick))[0].value;
}
const column = (...values) => values.map((value) => [value]);

describe("the worked examples", () => {
  test.each(["tdigest_median", "tdigest_udaf", "bytesMedian"])("%s gives 15 and 35", (name) => {
    const data = [
      [1, 10],
      [1, 20],
      [2, 30],
      [2, 40],
    ];
    const median = registry
      .lookup(name)
      .toColumn(([, value]) => value)
      .name("median");
    expect(
      dataset(data)
        .groupBy(([key]) => key)
        .agg(median),
    ).toEqual([
      { key: 1, median: 15 },
      { key: 2, median: 35 },
    ]);
  });

  test("the average salary is 3750, over a column and over whole rows", () => {
    const salaries = [3000, 4500, 3500, 4000];
    const employees = dataset(salaries.map((salary) => ({ name: "A", salary })));
    expect(aggregate("myAverage", column(...salaries))).toBe(3750);
    expect(
      employees.select(registry.lookup("averageSalary").toColumn().name("average_salary")),
    ).toEqual([{ average_salary: 3750 }]);
  });

  test("the longest string has 5 letters", () => {
    expect(aggregate("maxLength", column("Hello", null, "World", "Spark"))).toBe(5);
  });

  test.each(["pearson", "pearsonUdaf"])("%s is the correlation", (name) => {
    // About their means, xy adds up to 6, xx to 10 and yy to 6.
    const rows = [
      [1, 2],
      [2, 4],
      [3, 5],
      [null, 9],
      [4, 4],
      [5, 5],
    ];
    expect(aggregate(name, rows)).toBeCloseTo(6 / Math.sqrt(60), 12);
    expect(
      aggregate(name, [
        [1, 2],
        [1, 3],
      ]),
    ).toBeNull();
  });

  test("the scalar functions", () => {
    expect(["Hello", "World"].map((text) => registry.lookup("shout").call(text))).toEqual([
      "HELLO",
      "WORLD",
    ]);
    expect(registry.lookup("euclideanDistance").call([1, 2], [3, 4])).toBe(Math.sqrt(8));
  });
});

test("stableVariance and pearson keep their digits far from zero", () => {
  expect(aggregate("stableVariance", column(...[4, 7, 13, 16].map((x) => 1e9 + x)))).toBeCloseTo(
    30,
    6,
  );
  expect(
    aggregate(
      "pearson",
      [1, 2, 3, 4].map((x) => [1e9 + x, 1e9 - x]),
    ),
  ).toBeCloseTo(-1, 9);
});

test("weightedMean", () => {
  expect(
    aggregate("weightedMean", [
      [10, 1],
      [20, 3],
      [99, null],
    ]),
  ).toBe(17.5);
});

test("topK", () => {
  expect(aggregate("topK", column(5, 9, 1, 9, 7))).toEqual([9, 9, 7]);
  expect(
    aggregate("topK", [
      [1, 5],
      [2, 5],
    ]),
  ).toEqual([2, 1]);
});

test("binCounts", () => {
  expect(aggregate("binCounts", column(-1, 0, 9, 25))).toEqual([
    { start: -10, count: 1 },
    { start: 0, count: 2 },
    { start: 20, count: 1 },
  ]);
  expect(aggregate("binCounts", [[0.3, 0.1]])).toEqual([{ start: 0.3, count: 1 }]);
});

test.each([0, 10, 3000, 100_000])("approxDistinct is close to %i", (distinct) => {
  const rows = Array.from({ length: 2 * distinct }, (_, i) => [`user ${i % distinct}`]);
  expect(Math.abs(aggregate("approxDistinct", rows) - distinct)).toBeLessThanOrEqual(
    0.05 * distinct,
  );
});

describe("the exact percentiles", () => {
  const at = (q, ...values) => values.map((value) => [value, q]);

  test("percentile interpolates, and percentile_approx gives an actual value", () => {
    expect(aggregate("percentile", at([0.5, 0.9], 20, 10))).toEqual([15, 19]);
    expect(aggregate("percentile_approx", at([0, 0.5, 0.9], 20, 10))).toEqual([10, 10, 20]);
    const hundred = Array.from({ length: 100 }, (_, i) => i + 1);
    expect(aggregate("percentile_approx", at(0.07, ...hundred))).toBe(7);
  });

  test("q must be from 0 to 1, and the same for all rows", () => {
    expect(() => aggregate("percentile", at(90, 1))).toThrow("Write p90 as 0.9");
    expect(() =>
      aggregate("percentile", [
        [1, 0.5],
        [2, 0.9],
      ]),
    ).toThrow("the same for all rows");
  });
});
