import * as foldbook from "foldbook";
import { describe, expect, test } from "vitest";
import { failureMessage } from "../../src/aggregate/failure.ts";
import { batchOf, fold } from "../../src/aggregate/fold.ts";
import { builtIns } from "../../src/functions/built-ins.ts";
import { gallery } from "../../src/functions/gallery.ts";
import { Registry } from "../../src/functions/registry.ts";

function sumWith(changes = {}, name = "total") {
  const steps = {
    zero: "() => 0",
    reduce: "(sum, x: number) => sum + x",
    merge: "(a, b) => a + b",
    finish: "(sum) => sum",
    ...changes,
  };
  return `import { aggregator, Encoders } from "foldbook";
interface Unused {
  dropped: number;
}
function fail(): never { throw new Error("Oh no"); }
export const ${name} = aggregator({
${Object.entries(steps)
  .map(([step, code]) => `  ${step}: ${code},`)
  .join("\n")}
});`;
}

test("the public API is these names and no others", () => {
  expect(Object.keys(foldbook).sort()).toEqual([
    "Encoders",
    "TDigest",
    "aggregator",
    "checkAggregate",
    "dataset",
    "udf",
    "userDefinedAggregateFunction",
  ]);
});

test("every function of ours is listed as it is defined", () => {
  const listed = [...builtIns, ...gallery].map(({ name, form, parameters }) => ({
    name,
    form,
    arity: { min: parameters.filter((p) => !p.endsWith("?")).length, max: parameters.length },
  }));
  const defined = new Registry()
    .signatures()
    .map(({ name, form, arity }) => ({ name, form, arity }));
  const byName = (a, b) => a.name.localeCompare(b.name);
  expect(listed.sort(byName)).toEqual(defined.sort(byName));
});

describe("a module", () => {
  test("is called in any letter case, and hides the gallery until it goes", () => {
    const registry = new Registry();
    const origin = () => registry.signatures().find(({ name }) => /^myaverage$/i.test(name)).origin;
    registry.define({ id: "cell", source: sumWith({}, "MYAVERAGE") });
    expect(registry.lookup("myAverage").zero()).toBe(0);
    expect(origin()).toEqual({ kind: "user", module: "cell" });
    registry.undefine("cell");
    expect(origin()).toEqual({ kind: "gallery" });
  });

  test("loses the functions that it no longer exports", () => {
    const registry = new Registry();
    registry.define({ id: "cell", source: sumWith() });
    registry.define({ id: "cell", source: sumWith({}, "other") });
    expect(() => registry.lookup("total")).toThrow("There is no function named total");
  });

  test("exports plain functions as scalar ones, and nothing else", () => {
    const source = `export const limit = 3; export class Box {} export const twice = (x: number) => 2 * x;`;
    expect(new Registry().define({ id: "cell", source })).toMatchObject([
      { name: "twice", form: "udf" },
    ]);
  });

  test.each([
    ["\nconst a = ;", /^Line 2: Syntax error/],
    ["let a;\n\nlet a;\nlet b;", /^Line 3: Syntax error/],
    ["\n\nnull.x;", /^Line 3: Cannot read/],
    ['import fs from "node:fs";\nfs.x;', /^Line 1: Only "foldbook" can be imported/],
    [sumWith({ merge: "undefined" }), /^Line 6: .*merge is missing/],
    [sumWith({}, "Percentile"), /^Line 6: Percentile is the name of a built-in function/],
    [sumWith({}, "taken"), /^Line 6: taken is already exported by another/],
    ["export const f = () => 1;\nexport const F = () => 2;", /one name to SQL/],
    ["export async function later() {}", /^later is async/],
    ["export const f = udf((x) => x);", /^Line 1: udf is not defined. Add import { udf } from/],
    ["export default (x) => x;", /SQL needs a name/],
  ])("that cannot be defined says why and where (%#)", (source, message) => {
    const registry = new Registry();
    registry.define({ id: "first", source: sumWith({}, "taken") });
    expect(() => registry.define({ id: "cell", source })).toThrow(message);
  });

  test("is checked without the state that earlier calls left in it", () => {
    const registry = new Registry();
    const source = `const shared = { max: 0 };\n${sumWith({
      zero: "() => shared",
      reduce: "(b, x) => Object.assign(b, { max: Math.max(b.max, x) })",
      merge: "(a, b) => ({ max: Math.max(a.max, b.max) })",
    })}`;
    registry.define({ id: "cell", source });
    const total = registry.lookup("total");
    total.reduce(total.zero(), 1e9);
    expect(registry.check({ name: "total" }).laws[0]).toMatchObject({
      law: "zeroIsFresh",
      holds: false,
    });
    expect(total.zero()).toEqual({ max: 1e9 });
  });
});

describe("a failure names the function, the step, the line, the group and the input", () => {
  function messageOf(source) {
    const registry = new Registry();
    registry.define({ id: "my functions.ts", source });
    const call = registry.bind({ name: "TOTAL", args: [{ column: 0 }] });
    try {
      fold(call, [[batchOf([[10]], 1)], [batchOf([[20.5]], 1)]], 1);
    } catch ({ failure }) {
      return failureMessage(failure, ["key = 1"][failure.group]);
    }
  }

  test.each([
    [{ zero: "() => fail()" }, "total failed in zero (line 5; group key = 1): Oh no"],
    [
      { reduce: "(sum, x) => (x > 10 ? x.a.b : sum)" },
      "total failed in reduce (line 8; group key = 1; input 20.5): Cannot read properties of undefined (reading 'b')",
    ],
    [
      { merge: "() => { throw new RangeError('No') }" },
      "total failed in merge (line 9; group key = 1): No",
    ],
    [{ finish: "() => { throw 'text' }" }, "total failed in finish (group key = 1): text"],
    [
      { reduce: "(sum, x) => { sum += x }" },
      "total failed in reduce (group key = 1; input 10): reduce returned nothing. It must return the buffer.",
    ],
    [
      { zero: "() => []", reduce: "(all, x) => all.push(x)", merge: "(a, b) => a.concat(b)" },
      "total failed in merge (line 9; group key = 1): a.concat is not a function. The buffer is now 1, though zero gives []. Do reduce and merge return the buffer?",
    ],
    [
      { merge: "() => {}" },
      "total failed in merge (group key = 1): merge returned nothing. It must return the buffer.",
    ],
    [
      { outputEncoder: "Encoders.int" },
      "total failed on its result (group key = 1): 30.5 does not fit Encoders.int, which takes a whole number from -2147483648 to 2147483647.",
    ],
    [
      { bufferEncoder: "Encoders.string" },
      "total failed while encoding its buffer (group key = 1): 10 does not fit Encoders.string, which takes text.",
    ],
    [
      { inputEncoders: "[Encoders.string]" },
      "total failed on its arguments (group key = 1): 10 does not fit Encoders.string, which takes text.",
    ],
  ])("%j", (changes, message) => {
    expect(messageOf(sumWith(changes))).toBe(message);
  });

  test.each([
    ["initialize", "() => ({ sum: 0 })"],
    ["update", "(b, { x }) => ({ sum: b.sum + x })"],
    ["merge", "(b, other) => ((other.sum += b.sum), other)"],
  ])("when the older form's %s returns another buffer", (step, code) => {
    const older = (changed) => `import { userDefinedAggregateFunction, Encoders } from "foldbook";
      export const total = userDefinedAggregateFunction({
        inputSchema: { x: Encoders.double },
        bufferSchema: { sum: Encoders.double },
        dataType: Encoders.double,
        initialize: (b) => Object.assign(b, { sum: 0 }),
        update: (b, { x }) => (b.sum += x),
        merge: (b, other) => (b.sum += other.sum),
        evaluate: (b) => b.sum,
        ${changed}
      });`;
    expect(messageOf(older(""))).toBeUndefined();
    expect(messageOf(older(`${step}: ${code}`))).toContain(`${step} returned another buffer`);
  });

  test("in the older form's words", () => {
    const { source } = gallery.find(({ name }) => name === "tdigest_udaf");
    const broken = source.replace("const tdigest_udaf", "const total").replace(".add(x)", ".ad(x)");
    expect(messageOf(broken)).toMatch(
      /^total failed in update \(line 14; group key = 1; input 10\)/,
    );
  });
});
