import {
  aggregator,
  checkAggregate,
  Encoders,
  TDigest,
  userDefinedAggregateFunction,
} from "foldbook";
import { describe, expect, test } from "vitest";
import { Registry } from "../../../src/functions/registry.ts";

const seeds = [1, 2, 3, 4, 5];
const same = (x) => x;
const add = (a, b) => a + b;
const sum = { zero: () => 0, reduce: add, merge: add, finish: same };

function brokenLaws(report) {
  return report.laws.filter(({ holds }) => !holds).map(({ law }) => law);
}

function counterExample(report, law) {
  return report.laws.find((result) => result.law === law).counterExample;
}

const meanOfMeans = aggregator({
  zero: () => ({ mean: 0, count: 0 }),
  reduce: ({ mean, count }, x) => ({ mean: mean + (x - mean) / (count + 1), count: count + 1 }),
  merge: (a, b) => ({ mean: (a.mean + b.mean) / 2, count: a.count + b.count }),
  finish: ({ mean }) => mean,
});

describe("the checker catches", () => {
  test.each(seeds)("a mean of means, in three rows (seed %i)", (seed) => {
    const report = checkAggregate(meanOfMeans, { seed });
    expect(report.verdict).toBe("broken");
    expect(brokenLaws(report)).toEqual([
      "zeroIsNeutral",
      "mergeIsAssociative",
      "splitEqualsOnePass",
    ]);
    expect(counterExample(report, "splitEqualsOnePass").partitions.flat()).toHaveLength(3);
  });

  test("a zero that is not neutral", () => {
    const report = checkAggregate(aggregator({ ...sum, zero: () => 1 }));
    expect(counterExample(report, "zeroIsNeutral")).toEqual({
      partitions: [[[1]], []],
      explanation: "[1] alone gives 2, but merging an empty buffer into it gives 3.",
    });
  });

  test("a shared zero object", () => {
    const shared = { sum: 0 };
    const report = checkAggregate(
      aggregator({
        zero: () => shared,
        reduce: (buffer, x) => ((buffer.sum += x), buffer),
        merge: (a, b) => ({ sum: a.sum + b.sum }),
        finish: (buffer) => buffer.sum,
      }),
    );
    expect(brokenLaws(report)).toEqual(["zeroIsFresh"]);
    expect(counterExample(report, "zeroIsFresh").explanation).toMatch(
      /^A new buffer gives 0, but once .* The buffers share an object; make it inside zero\.$/,
    );
  });

  test("a zero that shares only a part", () => {
    const empty = { values: [] };
    const report = checkAggregate(
      aggregator({
        zero: () => ({ ...empty }),
        reduce: (buffer, x) => (buffer.values.push(x), buffer),
        merge: (a, b) => ({ values: [...a.values, ...b.values] }),
        finish: ({ values }) => values.length,
      }),
    );
    expect(brokenLaws(report)).toEqual(["zeroIsFresh"]);
  });

  test.each([
    ["right", (a) => a, "reversed"],
    ["left", (_, b) => b, "reversed"],
  ])("a merge that drops its %s side", (_, merge, mergeOrder) => {
    const report = checkAggregate(aggregator({ ...sum, merge }));
    expect(brokenLaws(report)).toContain("splitEqualsOnePass");
    expect(counterExample(report, "mergeIsCommutative")).toMatchObject({ mergeOrder });
    expect(counterExample(report, "mergeIsCommutative").partitions.flat()).toHaveLength(2);
  });

  test("a digest's merge that drops a side", () => {
    const median = aggregator({
      zero: () => new TDigest(),
      reduce: (digest, x) => digest.add(x),
      merge: (a, b) => (a.count > 0 ? a : b),
      finish: (digest) => digest.quantile(0.5),
    });
    expect(brokenLaws(checkAggregate(median))).toContain("splitEqualsOnePass");
  });

  test("an encoder that loses something", () => {
    const bufferEncoder = { encode: (n) => Uint8Array.of(n), decode: ([n]) => n };
    expect(brokenLaws(checkAggregate(aggregator({ ...sum, bufferEncoder })))).toContain(
      "bufferSurvivesEncoder",
    );
  });

  test("a batch path that disagrees", () => {
    const reduceBatch = (_, values) => values.reduce(add, 0);
    expect(brokenLaws(checkAggregate(aggregator({ ...sum, reduceBatch })))).toEqual([
      "batchEqualsRows",
    ]);
  });

  test("a reduce that returns nothing", () => {
    const report = checkAggregate(
      aggregator({
        ...sum,
        reduce(total, x) {
          void (total + x);
        },
      }),
    );
    expect(counterExample(report, "splitEqualsOnePass").explanation).toMatch(/returned nothing/);
  });

  test("an older-form update that returns a new buffer", () => {
    const report = checkAggregate(
      userDefinedAggregateFunction({
        inputSchema: { x: Encoders.double },
        bufferSchema: { sum: Encoders.double },
        dataType: Encoders.double,
        initialize: (buffer) => (buffer.sum = 0),
        update: (buffer, { x }) => ({ sum: buffer.sum + x }),
        merge: (buffer, other) => (buffer.sum += other.sum),
        evaluate: (buffer) => buffer.sum,
      }),
    );
    expect(counterExample(report, "splitEqualsOnePass").explanation).toMatch(/another buffer/);
  });

  test("a result that does not fit its encoder", () => {
    const report = checkAggregate(aggregator({ ...sum, outputEncoder: Encoders.string }));
    expect(counterExample(report, "splitEqualsOnePass").explanation).toMatch(
      /does not fit Encoders\.string/,
    );
  });

  test("the older form's forgotten field", () => {
    const mean = userDefinedAggregateFunction({
      inputSchema: { x: Encoders.double },
      bufferSchema: { sum: Encoders.double, count: Encoders.int },
      dataType: Encoders.double,
      initialize: (buffer) => Object.assign(buffer, { sum: 0, count: 0 }),
      update: (buffer, { x }) => void ((buffer.sum += x), buffer.count++),
      merge: (buffer, other) => void (buffer.sum += other.sum),
      evaluate: (buffer) => buffer.sum / buffer.count,
    });
    expect(brokenLaws(checkAggregate(mean))).toContain("splitEqualsOnePass");
  });
});

const fields = (a, b) => Object.fromEntries(Object.keys(a).map((key) => [key, a[key] + b[key]]));

const correct = {
  sum,
  count: { ...sum, reduce: (n) => n + 1 },
  product: { zero: () => 1, reduce: (a, x) => a * x, merge: (a, b) => a * b, finish: same },
  maximum: {
    zero: () => -Infinity,
    reduce: (a, x) => Math.max(a, x),
    merge: Math.max,
    finish: same,
  },
  geometricMean: {
    zero: () => ({ logs: 0, n: 0 }),
    reduce: (b, x) => fields(b, { logs: Math.log(x), n: 1 }),
    merge: fields,
    finish: ({ logs, n }) => Math.exp(logs / n),
  },
  harmonicMean: {
    zero: () => ({ inverses: 0, n: 0 }),
    reduce: (b, x) => fields(b, { inverses: 1 / x, n: 1 }),
    merge: fields,
    finish: ({ inverses, n }) => n / inverses,
  },
  textbookDeviation: {
    zero: () => ({ n: 0, x: 0, xx: 0 }),
    reduce: (b, x) => fields(b, { n: 1, x, xx: x * x }),
    merge: fields,
    finish: ({ n, x, xx }) => Math.sqrt(xx / n - (x / n) ** 2),
  },
  distinctValues: {
    zero: () => new Set(),
    reduce: (seen, x) => seen.add(x),
    merge: (a, b) => new Set([...a, ...b]),
    finish: same,
  },
  totalLength: { ...sum, reduce: (n, text) => n + text.trim().length },
  payroll: { ...sum, reduce: (total, employee) => total + employee.salary },
  latest: {
    zero: () => null,
    reduce: (a, date) => (a === null || date.getTime() > a.getTime() ? date : a),
    merge: (a, b) => (a === null || (b !== null && b > a) ? b : a),
    finish: same,
  },
  allTrue: { zero: () => true, reduce: (a, x) => a && x, merge: (a, b) => a && b, finish: same },
  anyTrue: { zero: () => false, reduce: (a, x) => a || x, merge: (a, b) => a || b, finish: same },
  weightedLength: { ...sum, reduce: (total, weight, text) => total + weight * text.trim().length },
  roundedMean: {
    ...meanOfMeans,
    merge(a, b) {
      const count = a.count + b.count;
      return { mean: (a.mean * a.count + b.mean * b.count) / (count || 1), count };
    },
    finish: ({ mean }) => Math.round(mean * 10) / 10,
  },
  longSum: { ...sum, zero: () => 0n, inputEncoders: [Encoders.long] },
  nullCount: { ...sum, reduce: (n, x) => n + Number(x === null), acceptNulls: true },
  digestTail: {
    zero: () => ({ digest: new TDigest(20) }),
    reduce: (b, x) => (b.digest.add(x), b),
    merge: (a, b) => ({ digest: a.digest.merge(b.digest) }),
    finish: ({ digest }) => digest.quantile(0.9),
  },
};

describe("the checker accuses no correct function", () => {
  test.each(Object.keys(correct))("%s", (name) => {
    for (const seed of seeds) {
      const report = checkAggregate(aggregator(correct[name]), { seed });
      expect(report.laws.filter(({ holds }) => !holds)).toEqual([]);
      expect(report.verdict).toBe("holds");
    }
  });

  test.each(["sum", "textbookDeviation", "digestTail"])("%s on data that rounds", (name) => {
    const rows = Array.from({ length: 200 }, (_, i) => [1e6 + Math.sin(i) / 3]);
    expect(checkAggregate(aggregator(correct[name]), { rows }).verdict).toBe("holds");
  });

  const registry = new Registry();
  const aggregates = registry.signatures().filter(({ form }) => form !== "udf");
  test.each(aggregates.map(({ name }) => name))("our own %s", (name) => {
    for (const seed of seeds.slice(0, 2)) {
      const report = registry.check({ name, seed });
      expect(report.note).toBeUndefined();
      expect(report.laws.filter(({ holds }) => !holds)).toEqual([]);
      expect(report.verdict).toBe("holds");
    }
  });
});

describe("a sketch", () => {
  const coarse = { ...sum, zero: () => [0, 0], reduce: ([n, s], x) => [n + 1, s + Math.abs(x)] };
  const sketch = {
    ...coarse,
    merge: ([n, a], [m, b]) => [n + m, (a + b) * (n + m > 30 ? 1.001 : 1)],
    finish: ([, total]) => total,
  };

  test("is told to state its tolerance", () => {
    expect(checkAggregate(aggregator(sketch))).toMatchObject({
      verdict: "broken",
      note: expect.stringContaining("tolerance"),
    });
  });

  test.each([
    [0.01, "holds"],
    [0.0001, "broken"],
    [(a, b) => Math.abs(a - b) < 0.01 * a, "holds"],
  ])("is held to the tolerance %s", (tolerance, verdict) => {
    expect(checkAggregate(aggregator({ ...sketch, tolerance })).verdict).toBe(verdict);
  });
});

describe("inputs", () => {
  test("given rows are the only ones in a counter-example", () => {
    const report = checkAggregate(meanOfMeans, { rows: [[3000], [4500], [3500]] });
    const used = counterExample(report, "splitEqualsOnePass").partitions.flat(2);
    expect([3000, 4500, 3500]).toEqual(expect.arrayContaining(used));
  });

  test("the same seed gives the same report", () => {
    expect(checkAggregate(meanOfMeans, { seed: 7 })).toEqual(
      checkAggregate(meanOfMeans, { seed: 7 }),
    );
  });

  test("an aggregate that refuses them all is not called right or wrong", () => {
    const picky = aggregator({
      ...sum,
      reduce(total, code) {
        if (code !== ["O", "K"].join("_-_")) throw new Error("Unknown code");
        return total + 1;
      },
    });
    expect(checkAggregate(picky)).toMatchObject({
      verdict: "unchecked",
      note: expect.stringMatching(/Unknown code.*your own data/),
    });
    expect(checkAggregate(picky, { rows: [["O_-_K"]] }).verdict).toBe("holds");
    expect(checkAggregate(picky, { rows: [] }).verdict).toBe("unchecked");
  });

  test("an answer that never varies is pointed out", () => {
    const forgetful = aggregator({ ...sum, finish: (total) => total.value });
    expect(checkAggregate(forgetful).note).toContain("one and the same answer");
  });

  test("a maximum that starts at 0 is the same in any split, and is pointed out", () => {
    const maximum = aggregator({ ...correct.maximum, zero: () => 0 });
    expect(checkAggregate(maximum)).toMatchObject({
      verdict: "holds",
      note: expect.stringMatching(/starts at 0.*start it at -Infinity/),
    });
  });
});
