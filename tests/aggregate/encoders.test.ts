import fc from "fast-check";
import { Encoders, TDigest } from "foldbook";
import { describe, expect, test } from "vitest";
import { ByteReader, ByteWriter } from "../../src/aggregate/bytes.ts";
import { defaultCodec } from "../../src/aggregate/default-codec.ts";

const anyText = fc.string({
  unit: fc.integer({ min: 0, max: 0xffff }).map((c) => String.fromCharCode(c)),
});

describe("an encoder gives back what it was given, and null", () => {
  test.each([
    ["double", Encoders.double, fc.double()],
    ["int", Encoders.int, fc.integer()],
    ["long", Encoders.long, fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
    ["string", Encoders.string, anyText],
    ["boolean", Encoders.boolean, fc.boolean()],
    ["binary", Encoders.binary, fc.uint8Array()],
    ["timestamp", Encoders.timestamp, fc.date({ noInvalidDate: true })],
    ["array", Encoders.array(Encoders.int), fc.array(fc.option(fc.integer()))],
    [
      "product",
      Encoders.product({ name: Encoders.string, scores: Encoders.array(Encoders.double) }),
      fc.record({ name: fc.option(anyText), scores: fc.array(fc.double()) }),
    ],
  ])("%s", (_, encoder, values) => {
    fc.assert(
      fc.property(fc.option(values), (value) => {
        expect(encoder.decode(encoder.encode(value))).toEqual(value);
      }),
    );
  });

  test("tdigest", () => {
    const digest = new TDigest(50).addAll([10, 20, 20, 35]);
    const back = Encoders.tdigest.decode(Encoders.tdigest.encode(digest));
    expect([back.compression, back.count, back.quantile(0.5)]).toEqual([50, 4, 20]);
  });
});

test.each([
  [Encoders.double, "1", '"1" does not fit Encoders.double'],
  [Encoders.int, 1.5, "1.5 does not fit Encoders.int"],
  [Encoders.int, 2 ** 31, "2147483648 does not fit Encoders.int"],
  [Encoders.long, 2n ** 63n, "does not fit Encoders.long"],
  [Encoders.timestamp, new Date(NaN), "an invalid Date does not fit"],
  [Encoders.array(Encoders.int), 1, "1 does not fit Encoders.array"],
  [Encoders.product({ a: Encoders.int }), {}, "an object with the fields a"],
  [Encoders.product({ a: Encoders.int }), { a: 1, b: 2 }, "an object with the fields a"],
])("a value that does not fit is refused, never bent (%#)", (encoder, value, message) => {
  expect(() => encoder.encode(value)).toThrow(message);
});

describe("the default encoder", () => {
  function recoded(value) {
    const out = new ByteWriter();
    defaultCodec.write(out, value);
    return defaultCodec.read(new ByteReader(out.finish()));
  }

  test("carries plain data, Map, Set, Date, typed arrays and bigint", () => {
    const anything = fc.anything({
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      withNullPrototype: true,
    });
    fc.assert(fc.property(anything, (value) => void expect(recoded(value)).toEqual(value)));
  });

  test("carries a digest within a buffer", () => {
    expect(recoded({ digest: new TDigest().addAll([10, 20]) }).digest.quantile(0.5)).toBe(15);
  });

  test("takes __proto__ for a key like any other", () => {
    expect(Object.entries(recoded(JSON.parse('{"__proto__": 3}')))).toEqual([["__proto__", 3]]);
  });

  test("refuses what would not come back the same", () => {
    class Tally {}
    const loop = {};
    loop.self = loop;
    expect(() => recoded(new Tally())).toThrow(/an instance of Tally.*give a bufferEncoder/);
    expect(() => recoded({ run() {} })).toThrow("a function");
    expect(() => recoded(loop)).toThrow("contains itself");
  });
});
