import { describe, expect, test } from "vitest";
import { verdictInWords } from "../../../src/functions/laws/report.ts";
import { brokenLaws, checkSource, explanationsOf } from "./check-source.ts";

const runningMean = `
  zero: () => ({ mean: 0, count: 0 }),
  reduce: ({ mean, count }, x: number) => ({ mean: mean + (x - mean) / (count + 1), count: count + 1 }),
  finish: ({ mean, count }) => (count === 0 ? null : mean),`;
const list = "zero: () => [], merge: (a, b) => a.concat(b), finish: (b) => b.length,";
const older = (update: string, merge: string, input = "Encoders.double"): string => `
  const LIMIT = 25_000;
  export const f = userDefinedAggregateFunction({
    inputSchema: { x: ${input} },
    bufferSchema: { n: Encoders.int },
    dataType: Encoders.int,
    initialize(b) { b.n = 0; },
    update(b, { x }) { ${update} },
    merge(a, b) { ${merge} },
    evaluate: (b) => b.n,
  });`;

const countIn = (array: string): string => `...total, reduce: (n, x: number) => n + 1,
  bufferEncoder: { encode: (n) => new Uint8Array(${array}.of(n).buffer), decode: (bytes) => new ${array}(bytes.buffer)[0] }`;

const wrong: Record<string, [law: string, source: string]> = {
  "a running weighted mean that a first weight of 0 spoils": [
    "splitEqualsOnePass",
    `zero: () => ({ m: 0, w: 0 }), finish: (b) => b.m,
     reduce: (b, x: number, w: number) => ({ m: (b.m * b.w + x * w) / (b.w + w), w: b.w + w }),
     merge: (a, b) => (a.w + b.w === 0 ? a : { m: (a.m * a.w + b.m * b.w) / (a.w + b.w), w: a.w + b.w })`,
  ],
  "a count that is encoded in two bytes": ["bufferSurvivesEncoder", countIn("Uint16Array")],
  "the value farthest from 0, with no rule for 2 and -2": [
    "mergeIsCommutative",
    `const far = (a, b) => (Math.abs(b) > Math.abs(a) ? b : a);
     export const f = aggregator({ ...total, reduce: (b, x: number) => far(b, x), merge: far });`,
  ],
  "a running mean that divides by two counts of zero": [
    "zeroIsNeutral",
    `${runningMean} merge: (a, b) => ({ mean: (a.mean * a.count + b.mean * b.count) / (a.count + b.count), count: a.count + b.count })`,
  ],
  "a mean of values from 3000 up that forgets a count": [
    "splitEqualsOnePass",
    `zero: () => ({ sum: 0, n: 0 }),
     reduce: (b, x: number) => (x >= 3000 ? { sum: b.sum + x, n: b.n + 1 } : b),
     merge: (a, b) => ({ sum: a.sum + b.sum, n: a.n }),
     finish: (b) => (b.n ? b.sum / b.n : null)`,
  ],
  "a count of sales that drops a side": [
    "splitEqualsOnePass",
    `...total, reduce: (n, x) => (x === "sales" ? n + 1 : n), merge: (a, b) => a`,
  ],
  "a reduce that adds to the latest zero": [
    "zeroIsFresh",
    `let t; export const f = aggregator({ zero: () => (t = { s: 0 }), reduce: (b, x: number) => ((t.s += x), t), merge: addFields, finish: (b) => b.s });`,
  ],
  "a count in a closure, which zero resets": [
    "zeroIsFresh",
    `let n; export const f = aggregator({ ...total, zero: () => (n = 0), reduce: (_, x: number) => ++n });`,
  ],
  "a set of seen values outside the buffer": [
    "zeroIsFresh",
    `const seen = new Set(); export const f = aggregator({ ...total, reduce: (n, x: string) => (seen.has(x) ? n : (seen.add(x), n + 1)) });`,
  ],
  "a shared zero that only a rare branch changes": [
    "zeroIsFresh",
    `const slow = []; export const f = aggregator({ zero: () => ({ slow }), reduce: (b, x: number) => (x > 9000 && b.slow.push(x), b), merge: (a, b) => ({ slow: [...a.slow, ...b.slow] }), finish: (b) => b.slow.length });`,
  ],
  "a shared zero that only merge changes": [
    "zeroIsFresh",
    `const empty = { s: 0 }; export const f = aggregator({ zero: () => empty, reduce: (b, x: number) => ({ s: b.s + x }), merge: (a, b) => ((a.s += b.s), a), finish: (b) => b.s });`,
  ],
  "a random answer": ["zeroIsFresh", "...total, reduce: (s, x: number) => s + x * Math.random()"],
  "a merge that writes to one scratch object": [
    "splitEqualsOnePass",
    `const out = { s: 0 }; export const f = aggregator({ zero: () => ({ s: 0 }), reduce: (b, x: number) => ({ s: b.s + x }), merge: (a, b) => ((out.s = a.s + b.s), out), finish: (b) => b.s });`,
  ],
  "a merge that changes one side and returns the other": [
    "splitEqualsOnePass",
    `...total, zero: () => ({ s: 0 }), reduce: (b, x: number) => ({ s: b.s + x }), merge: (a, b) => ((b.s += a.s), a)`,
  ],
  "a merge that is wrong only on a tie": [
    "splitEqualsOnePass",
    `zero: () => ({ max: -Infinity, times: 0 }),
     reduce: (b, x: number) => (x > b.max ? { max: x, times: 1 } : x === b.max ? { ...b, times: b.times + 1 } : b),
     merge: (a, b) => (a.max >= b.max ? a : b), finish: (b) => b.times`,
  ],
  "a merge that is wrong only on large sums": [
    "splitEqualsOnePass",
    "...total, reduce: (s, x: number) => s + Math.round(x), merge: (a, b) => (a + b) | 0",
  ],
  "a cap of 5000 that merge forgets": [
    "splitEqualsOnePass",
    `${list} reduce: (b, x: number) => (b.length < 5000 && b.push(x), b)`,
  ],
  "a cap on distinct texts that merge forgets": [
    "splitEqualsOnePass",
    `zero: () => new Set(), reduce: (b, x: string) => (b.size < 250 ? b.add(x) : b), merge: (a, b) => new Set([...a, ...b]), finish: (b) => b.size`,
  ],
  "a top 50 that merge cuts before it sorts": [
    "mergeIsCommutative",
    `const top = (xs) => xs.sort((a, b) => b - a).slice(0, 50);
     export const f = aggregator({ zero: () => [], reduce: (b, x: number) => top([...b, x]), merge: (a, b) => top([...a, ...b].slice(0, 50)), finish: same });`,
  ],
  "a top k whose merge knows only the default": [
    "splitEqualsOnePass",
    `const top = (xs, k) => xs.sort((a, b) => b - a).slice(0, k);
     export const f = aggregator({ zero: () => [], reduce: (b, x: number, k = 3) => top([...b, x], k), merge: (a, b) => top([...a, ...b], 3), finish: same });`,
  ],
  "a weighted mean that merges by counts": [
    "splitEqualsOnePass",
    `zero: () => ({ mean: 0, w: 0, n: 0 }),
     reduce: (b, x: number, w: number) => ({ mean: b.mean + ((x - b.mean) * w) / (b.w + w), w: b.w + w, n: b.n + 1 }),
     merge: (a, b) => ({ mean: (a.mean * a.n + b.mean * b.n) / (a.n + b.n || 1), w: a.w + b.w, n: a.n + b.n }),
     finish: (b) => b.mean`,
  ],
  "a digest whose merge drops a side once it is large": [
    "splitEqualsOnePass",
    `zero: () => new TDigest(), reduce: (d, x: number) => d.add(x), merge: (a, b) => (a.isExact ? a.merge(b) : a), finish: (d) => d.quantile(0.5)`,
  ],
  "an encoder that loses an empty buffer's infinity": [
    "bufferSurvivesEncoder",
    `zero: () => Infinity, reduce: (m, x: number) => Math.min(m, x), merge: (a, b) => Math.min(a, b), finish: same,
     bufferEncoder: { encode: (m) => new TextEncoder().encode(JSON.stringify(m)), decode: (b) => JSON.parse(new TextDecoder().decode(b)) }`,
  ],
  "an older-form count above a constant": [
    "splitEqualsOnePass",
    older("if (x > LIMIT) b.n++;", ""),
  ],
  "an older-form count of NULLs": [
    "splitEqualsOnePass",
    older("if (x === null) b.n++;", "a.n ||= b.n;"),
  ],
  "a last value that is not declared ordered": [
    "mergeIsCommutative",
    "zero: () => null, reduce: (_, x: number) => x, merge: (a, b) => b ?? a, finish: same",
  ],
  "an ordered last value that merges the wrong way": [
    "splitEqualsOnePass",
    "ordered: true, zero: () => null, reduce: (_, x: number) => x, merge: (a, b) => a ?? b, finish: same",
  ],
};

test.each(Object.entries(wrong))("%s is caught", (_, [law, source]) => {
  expect(brokenLaws(checkSource(source))).toContain(law);
});

const moments = `
  zero: () => ({ n: 0, mean: 0, m2: 0, m3: 0 }),
  merge(a, b) {
    const n = a.n + b.n, d = b.mean - a.mean;
    if (n === 0) return a;
    const m3 = a.m3 + b.m3 + (d ** 3 * a.n * b.n * (a.n - b.n)) / n ** 2 + (3 * d * (a.n * b.m2 - b.n * a.m2)) / n;
    return { n, mean: (a.mean * a.n + b.mean * b.n) / n, m2: a.m2 + b.m2 + (d * d * a.n * b.n) / n, m3 };
  },`;

const right: Record<string, string> = {
  "a count that is encoded in four bytes": countIn("Uint32Array"),
  "a sum whose result is an int":
    "...total, reduce: (s, x: number) => s + x, outputEncoder: Encoders.int",
  "a sum of values over 1000": "...total, reduce: (s, x: number) => (x > 1000 ? s + x : s)",
  "a sum of values over 1000, with no types": "...total, reduce: (s, x) => (x > 1000 ? s + x : s)",
  "a guarded running mean": `${runningMean} merge: (a, b) => (a.count + b.count === 0 ? a : { mean: (a.mean * a.count + b.mean * b.count) / (a.count + b.count), count: a.count + b.count })`,
  skewness: `${moments} reduce(b, x: number) { return this.merge(b, { n: 1, mean: x, m2: 0, m3: 0 }); }, finish: (b) => (b.m2 > 0 ? (Math.sqrt(b.n) * b.m3) / b.m2 ** 1.5 : null)`,
  "a third moment": `${moments} reduce(b, x: number) { return this.merge(b, { n: 1, mean: x, m2: 0, m3: 0 }); }, finish: (b) => b.m3`,
  "the variance of times": `${moments} reduce(b, at: Date) { return this.merge(b, { n: 1, mean: +at, m2: 0, m3: 0 }); }, finish: (b) => b.m2 / b.n`,
  "a running weighted mean": `zero: () => ({ mean: 0, w: 0 }),
    reduce: (b, x: number, w: number) => (w === 0 ? b : { mean: b.mean + ((x - b.mean) * w) / (b.w + w), w: b.w + w }),
    merge: (a, b) => (a.w + b.w === 0 ? a : { mean: (a.mean * a.w + b.mean * b.w) / (a.w + b.w), w: a.w + b.w }), finish: (b) => b.mean`,
  "a sum of exponentials": "...total, reduce: (s, x: number) => s + Math.exp(x), finish: Math.log",
  "a merge that changes and returns the other side": `...total, zero: () => ({ s: 0 }), reduce: (b, x: number) => ({ s: b.s + x }), merge: (a, b) => ((b.s += a.s), b)`,
  "a shared zero that nothing changes": `const empty = Object.freeze({ s: 0 }); export const f = aggregator({ zero: () => empty, reduce: (b, x: number) => ({ s: b.s + x }), merge: addFields, finish: (b) => b.s });`,
  "a cache outside the buffer": `const roots = new Map(); export const f = aggregator({ ...total, reduce: (s, x: number) => s + (roots.get(x) ?? roots.set(x, Math.cbrt(x)).get(x)) });`,
  "a count with a cap":
    "...total, reduce: (n, x: number) => Math.min(n + 1, 2000), merge: (a, b) => Math.min(a + b, 2000)",
  "an answer only from 300 rows up": `${list} reduce: (b, x: number) => (b.push(x), b), finish: (b) => (b.length < 300 ? null : Math.max(...b))`,
  "a histogram indexed by value": `zero: () => [], finish: (b) => Array.from(b, (n) => n ?? 0),
    reduce(b, x: number) { const i = Math.floor(Math.abs(x) / 10); while (b.length <= i) b.push(0); b[i]++; return b; },
    merge: (a, b) => Array.from({ length: Math.max(a.length, b.length) }, (_, i) => (a[i] ?? 0) + (b[i] ?? 0))`,
  "counts by text in an object": `zero: () => ({}), reduce: (b, x: string) => ({ ...b, [x]: (b[x] ?? 0) + 1 }), finish: (b) => Object.keys(b).length,
    merge(a, b) { for (const key in b) a[key] = (a[key] ?? 0) + b[key]; return a; }`,
  "counts of known keys": `zero: () => ({ GET: 0, POST: 0 }), reduce: (b, x: string) => ((b[x] += 1), b), merge: addFields, finish: same`,
  "a field that is set later": `zero: () => ({}), reduce: (b, x: number) => ({ low: Math.min(b.low ?? x, x) }), merge: (a, b) => (a.low === undefined || b.low < a.low ? b : a), finish: (b) => b.low`,
  "a field that is set later, with no types": `zero: () => ({}), reduce: (b, s) => ({ n: (b.n ?? 0) + s.length }), merge: (a, b) => ({ n: (a.n ?? 0) + (b.n ?? 0) }), finish: (b) => b.n ?? 0`,
  "a setting in the buffer": `zero: () => ({ limit: 15, n: 0 }), reduce: (b, x: number) => ({ ...b, n: b.n + +(x > b.limit) }), merge: (a, b) => ({ ...a, n: a.n + b.n }), finish: (b) => b.n`,
  "a quantile that is an argument": `zero: () => ({ xs: [], q: null }), reduce: (b, x: number, q: number) => (b.xs.push(x), (b.q = q), b),
    merge: (a, b) => ({ xs: a.xs.concat(b.xs), q: a.q ?? b.q }), finish: ({ xs, q }) => xs.sort((a, b) => a - b)[Math.floor(q * (xs.length - 1))]`,
  "the name of the highest, with ties settled": `zero: () => null, finish: (b) => b?.name,
    reduce(b, name: string, score: number) { return this.merge(b, { name, score }); },
    merge: (a, b) => (!a || (b && (b.score > a.score || (b.score === a.score && b.name < a.name))) ? b : a)`,
  "a sum of parsed text": String.raw`...total, reduce: (s, x: string) => s + Number(x.match(/^(\d+) ms$/)[1])`,
  "a sum of vectors":
    "zero: () => null, reduce: (s, v: number[]) => v.map((x, i) => x + (s?.[i] ?? 0)), merge: (a, b) => (a && b ? a.map((x, i) => x + b[i]) : (a ?? b)), finish: same",
  "a class with private fields": `class Sum { #s; constructor(s = 0) { this.#s = s; } get s() { return this.#s; } }
    export const f = aggregator({ zero: () => new Sum(), reduce: (b, x: number) => new Sum(b.s + x), merge: (a, b) => new Sum(a.s + b.s), finish: (b) => b.s,
      bufferEncoder: { encode: (b) => Encoders.double.encode(b.s), decode: (bytes) => new Sum(Encoders.double.decode(bytes)) } });`,
  "a sum of a MAP's values":
    "...total, reduce: (s, m) => [...m.values()].reduce(add, s), inputEncoders: [Encoders.map(Encoders.string, Encoders.double)]",
  "an older-form count above a constant": older("if (x > LIMIT) b.n++;", "a.n += b.n;"),
  "an older-form sum of integers, which may overflow": older(
    "b.n += x ?? 0;",
    "a.n += b.n;",
    "Encoders.int",
  ),
  "an ordered moving average": `ordered: true, zero: () => [], reduce: (b, x: number, n = 3) => [...b, x].slice(-500), merge: (a, b) => [...a, ...b].slice(-500), finish: (b) => b.slice(-3).reduce(add, 0) / 3`,
};

test.each(Object.entries(right))("%s keeps the laws", (_, source) => {
  const report = checkSource(source);
  expect(report.verdict, `${explanationsOf(report)} ${report.note}`).toBe("holds");
});

describe("a mistake within a step is shown as that, and no law is blamed", () => {
  const sum = "zero: () => ({ sum: 0 }), merge: addFields, finish: (b) => b.sum";
  const misspelt =
    /\(line \d+; input .*\): It reads summ, which the buffer does not have\. It has sum\./;
  test.each([
    ["reduce: (b, x: number) => ({ sum: b.summ + x })", misspelt],
    ["reduce: (b, x) => ({ sum: b.summ + x })", misspelt],
    ["reduce: (b, x) => ((b.summ += x), b)", misspelt],
    ["reduce: (b, x: number) => ({ sum: x > 7000 ? b.summ + x : b.sum + x })", misspelt],
    ["reduce: (b, x: number) => ({ summ: b.sum + x })", /reads sum, .* It has summ/],
    ["reduce: (b, x: number) => ({ sum: b.sum + (x === 7000 ? y : x) })", /y is not defined/],
    ["reduce: (b, x: number) => ({ sum: b.sum + (x === 7000 ? Math.rond(x) : x) })", /rond is not/],
    ["reduce: (b, x: number) => (b.itmes.push(x), b), zero: () => ({ items: [] })", /reads itmes/],
    ["reduce: (b, x: string) => ({ sum: b.sum + x.trimm().length })", /trimm is not a function/],
    ["reduce: (b, e: { pay: number }) => ({ sum: b.sum + e.pai })", /pai, which the row does not/],
    ["reduce: (b, x: number) => b.push(x), zero: () => []", /return the buffer\?/],
  ])("%s", (reduce, message) => {
    const report = checkSource(`${sum}, ${reduce}`);
    expect(verdictInWords(report)).toBe("fails in reduce");
    expect(report.laws.map(({ statement }) => statement)).toEqual([
      "reduce adds a row to the buffer",
    ]);
    expect(explanationsOf(report)).toMatch(message);
  });

  test.each([
    ["finish: (b) => b.summ / 2", "fails in finish"],
    ["finish: (b) => b.summ", "fails in finish"],
    ["finish: (b) => (b.sum - b.sum) / 0", "fails in finish"],
    ["zero() {}", "fails in zero"],
  ])("%s", (step, words) => {
    const report = checkSource(`${sum}, reduce: (b, x: number) => ({ sum: b.sum + x }), ${step}`);
    expect(verdictInWords(report)).toBe(words);
  });

  test("real rows of the wrong type are pointed out", () => {
    const passed = [{ description: "real rows from pay", rows: [["abc"]] }];
    expect(checkSource("...total, reduce: (s, x: number) => s + x", { passed })).toMatchObject({
      verdict: "holds",
      inputs: "seeded numbers",
      note: 'On real rows from pay, reduce turns 0 into "0abc".',
    });
  });
});

test("an ordered aggregate is excused commutativity only, and says what SQL must supply", () => {
  const last =
    "zero: () => null, reduce: (_, x: number) => x, merge: (a, b) => b ?? a, finish: same";
  expect(checkSource(last).note).toContain("ordered: true");
  const report = checkSource(`${last}, ordered: true`);
  expect(verdictInWords(report)).toBe("keeps all 5 laws for ordered rows");
  expect(report.laws.map(({ law }) => law)).not.toContain("mergeIsCommutative");
  expect(report.note).toContain("f(… ORDER BY time)");
  const olderLast = older("b.n = x ?? b.n;", "a.n = b.n || a.n;", "Encoders.int")
    .replace("x ?? b.n", "x || b.n")
    .replace("initialize", "ordered: true, initialize");
  expect(checkSource(olderLast)).toMatchObject({ verdict: "holds", ordered: true });
});

test("a sum in a buffer of ints is told to declare its argument, and then keeps the laws", () => {
  const sum = "...total, reduce: (s, x: number) => s + x, bufferEncoder: Encoders.int";
  expect(explanationsOf(checkSource(sum))).toContain("inputEncoders: [Encoders.int]");
  expect(checkSource(`${sum}, inputEncoders: [Encoders.int]`).verdict).toBe("holds");
});

test.each(["hits", "命中", "größe"])(
  "a field named %s that never changes is not checked",
  (name) => {
    const report =
      checkSource(`zero: () => ({ ${name}: 0, all: 0 }), merge: addFields, finish: same,
    reduce: (b, x: number) => ({ ${name}: b.${name} + Number(Math.sin(x) > 1), all: b.all + 1 })`);
    expect([report.verdict, report.note]).toEqual(["unchecked", expect.stringContaining(name)]);
  },
);

test("two sides of a counter-example never read the same", () => {
  const report =
    checkSource(`zero: () => [], reduce: (b, x: number) => [...b, x], merge: (a, b) => [...a, ...b],
    finish: (b) => [0, 0, 0, 0, 0, 0, 0, 0, ...b]`);
  expect(explanationsOf(report)).toContain("starts alike and differs further on");
});
