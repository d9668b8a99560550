import fc from "fast-check";
import { aggregator, Encoders, udf, userDefinedAggregateFunction } from "foldbook";
import { describe, expect, test } from "vitest";
import { valueAt } from "../../src/aggregate/arguments.ts";
import { bindCall } from "../../src/aggregate/call.ts";
import { batchOf, bindColumns, fold, splitRows } from "../../src/aggregate/fold.ts";
import { ScalarMap } from "../../src/aggregate/scalar-map.ts";

const add = (a, b) => a + b;
const sum = { zero: () => 0, reduce: add, merge: add, finish: (total) => total };
const collect = {
  zero: () => [],
  reduce: (seen, x) => (seen.push(x), seen),
  merge: (a, b) => a.concat(b),
  finish: (seen) => seen,
};

/** One argument's values in one group. */
function foldValues(aggregate, values, partitions = 2) {
  const batches = splitRows(values, partitions).map((part) => [
    batchOf(
      part.map((x) => [x]),
      1,
    ),
  ]);
  const { type, column } = fold(bindColumns("f", aggregate, 1), batches, 1);
  return { type, result: valueAt(column, 0) };
}

function mapValues(fn, values) {
  const map = new ScalarMap(bindColumns("f", fn, 1));
  map.add(
    batchOf(
      values.map((x) => [x]),
      1,
    ),
  );
  const { column } = map.finish();
  return values.map((_, row) => valueAt(column, row));
}

describe("each group gets its rows, in order, however they are cut", () => {
  const reduceBatch = (seen, values) => seen.concat([...values]);
  test.each([
    ["row by row", collect],
    ["on the batch path", { ...collect, reduceBatch }],
  ])("%s", (_, spec) => {
    const row = fc.record({ group: fc.nat(3), x: fc.option(fc.integer()), passes: fc.nat(1) });
    const cuts = fc.integer({ min: 1, max: 5 });
    fc.assert(
      fc.property(fc.array(row, { maxLength: 900, size: "max" }), cuts, cuts, (rows, p, b) => {
        const call = bindCall(aggregator(spec), { name: "f", args: [{ column: 0 }], filter: 1 });
        const partitions = splitRows(rows, p).map((part) =>
          splitRows(part, b).map((batch) =>
            batchOf(
              batch.map(({ x, passes }) => [x, passes]),
              2,
              batch.map(({ group }) => group),
            ),
          ),
        );
        const expected = [0, 1, 2, 3].map((group) =>
          rows.filter((r) => r.group === group && r.passes && r.x !== null).map(({ x }) => x),
        );
        expect(fold(call, partitions, 4).column.values).toEqual(expected);
      }),
    );
  });
});

test("the batch path takes numbers with constants", () => {
  const calls = [];
  const scaled = aggregator({
    ...sum,
    reduce: (total, x, scale) => total + x * scale,
    reduceBatch(total, values, scale) {
      calls.push([values.length, scale]);
      return total + values.reduce(add) * scale;
    },
  });
  const call = bindCall(scaled, { name: "f", args: [{ column: 0 }, { constant: 3 }] });
  const batch = batchOf(
    Array.from({ length: 100 }, (_, i) => [i + 1]),
    1,
  );
  expect(valueAt(fold(call, [[batch]], 1).column, 0)).toBe(15150);
  expect(calls).toEqual([[100, 3]]);
});

test("a buffer is encoded once for each partition, not for each row", () => {
  let encodes = 0;
  const bufferEncoder = {
    encode: (n) => (encodes++, Encoders.double.encode(n)),
    decode: Encoders.double.decode,
  };
  expect(foldValues(aggregator({ ...sum, bufferEncoder }), Array(90).fill(1), 3).result).toBe(90);
  expect(encodes).toBe(3);
});

test.each([
  ["tree", "((a b) (c d))"],
  ["left", "(((a b) c) d)"],
  ["right", "(a (b (c d)))"],
  ["reversed", "((d c) (b a))"],
])("the merge order %s is %s", (order, shape) => {
  const brackets = aggregator({ ...sum, zero: () => "", merge: (a, b) => `(${a} ${b})` });
  const partitions = [..."abcd"].map((letter) => [batchOf([[letter]], 1)]);
  expect(fold(bindColumns("f", brackets, 1), partitions, 1, { order }).column.values).toEqual([
    shape,
  ]);
});

test("no rows finish a zero", () => {
  expect(foldValues(aggregator({ ...sum, finish: (total) => total + 7 }), []).result).toBe(7);
});

describe("NULL", () => {
  test("is skipped by an aggregator, unless it accepts it", () => {
    expect(foldValues(aggregator(collect), [1, null, 2]).result).toEqual([1, 2]);
    const accepting = aggregator({ ...collect, acceptNulls: true });
    expect(foldValues(accepting, [1, null, 2]).result).toEqual([1, null, 2]);
  });

  test("is a scalar function's answer, unless it accepts it", () => {
    const describeIt = (x) => `is ${x}`;
    expect(mapValues(udf(describeIt), [1, null])).toEqual(["is 1", null]);
    expect(mapValues(udf(describeIt, { acceptNulls: true }), [1, null])).toEqual([
      "is 1",
      "is null",
    ]);
  });

  test("reaches the older form", () => {
    const nulls = userDefinedAggregateFunction({
      inputSchema: { x: Encoders.double },
      bufferSchema: { n: Encoders.int },
      dataType: Encoders.int,
      initialize: (buffer) => void (buffer.n = 0),
      update: (buffer, { x }) => void (buffer.n += Number(x === null)),
      merge: (buffer, other) => void (buffer.n += other.n),
      evaluate: ({ n }) => n,
    });
    expect(foldValues(nulls, [null, 0, null]).result).toBe(2);
  });
});

describe("an integer", () => {
  test("arrives as a number while that is exact", () => {
    expect(foldValues(aggregator(collect), [2n ** 53n]).result).toEqual([2 ** 53]);
  });

  test.each([[2n ** 53n + 1n], [[2n ** 60n]], [{ id: -(2n ** 60n) }]])(
    "beyond 2^53 is an error that names the way out (%#)",
    (value) => {
      expect(() => foldValues(aggregator(collect), [value])).toThrow(
        /beyond 2\^53.*Encoders\.long/,
      );
    },
  );

  test("of any size arrives as a bigint with Encoders.long", () => {
    const longSum = aggregator({ ...sum, zero: () => 0n, inputEncoders: [Encoders.long] });
    expect(foldValues(longSum, [2n ** 53n + 1n, 2])).toEqual({
      type: { kind: "long" },
      result: 2n ** 53n + 3n,
    });
  });
});

test("a function that changes its argument does not change the batch", () => {
  const list = [3, 1, 2];
  foldValues(aggregator({ ...sum, reduce: (total, xs) => total + xs.sort()[0] }), [list]);
  expect(list).toEqual([3, 1, 2]);
});

describe("a result's type is inferred", () => {
  test("from nested results, with missing fields as NULL", () => {
    expect(
      mapValues(
        udf((x) => (x > 1 ? { a: [x] } : { b: "one" })),
        [1, 2],
      ),
    ).toEqual([
      { b: "one", a: null },
      { b: null, a: [2] },
    ]);
  });

  test("with a Map as a list of entries", () => {
    expect(
      mapValues(
        udf((x) => new Map([["k", x]])),
        [1],
      ),
    ).toEqual([[{ key: "k", value: 1 }]]);
  });

  test("and must be the same for all", () => {
    expect(() =>
      mapValues(
        udf((x) => (x > 1 ? "many" : x)),
        [1, 2],
      ),
    ).toThrow('"many" is text, where an earlier result had a number');
  });
});

describe("the number of arguments", () => {
  test.each([
    [(total, x) => total + x, 1, 1],
    [(total) => total + 1, 0, 1],
    [(total, x, [low, high] = [0, 1], separator = ",)") => [total, x, low, high, separator], 1, 3],
    [(total, ...xs) => total + xs.length, 0, Infinity],
  ])("is read from reduce (%#)", (reduce, min, max) => {
    expect(aggregator({ ...sum, reduce }).arity).toEqual({ min, max });
  });

  test("is checked before any row", () => {
    expect(() => bindColumns("total", aggregator(sum), 2)).toThrow(
      "total failed on its arguments: It takes 1 argument, and was given 2.",
    );
  });
});

test.each([
  [{ ...sum, merge: undefined }, "merge is missing"],
  [{ ...sum, reduce: async (total) => total }, "reduce is async"],
  [{ ...sum, zero: 0 }, "zero is 0, not a function"],
  [{ ...sum, bufferEncoder: "double" }, 'bufferEncoder is "double"'],
  [{ ...sum, inputEncoders: Encoders.double }, "inputEncoders must be an array"],
])("a wrong definition is refused at once (%#)", (spec, message) => {
  expect(() => aggregator(spec)).toThrow(message);
});
