import { expect, test } from "vitest";
import { file, load, select } from "./loading.ts";

test.each([
  ["an array", '[{"a": 1, "b": "x"}, {"a": 2, "b": "y"}]'],
  ["lines", '{"a":1,"b":"x"}\r\n\r\n{"b":"y","a":2}'],
  ["indented objects", '{\n "a": 1,\n "b": "x"\n}\n{\n "a": 2,\n "b": "y"\n}\n'],
  ["arrays under a header", '[["a", "b"],\n[1, "x"],\n[2, "y"]]'],
  ["lines of arrays", '["a", "b"]\n[1, "x"]\n[2, "y"]\n'],
  ["an API's envelope", '{"ok": true, "result": {"items": [{"a":1,"b":"x"},{"a":2,"b":"y"}]}}'],
  [
    "copied with a comment and a fence",
    '```json\n// rows\n[{"a":1,"b":"x",},{"a":2,"b":"y"},]\n```',
  ],
  ["columns", '{"a": [1, 2], "b": ["x", "y"]}'],
  ["pandas' default", '{"a": {"0": 1, "1": 2}, "b": {"0": "x", "1": "y"}}'],
  ["pandas' split", '{"columns": ["a", "b"], "index": [0, 1], "data": [[1, "x"], [2, "y"]]}'],
])("%s", async (_, json) => {
  const { names, rows, warnings } = await load(json);
  expect([names, ...rows].join(" ")).toBe("a,b 1,x 2,y");
  expect(warnings).toEqual([]);
});

test("a lone object is one row, and an array of values one column", async () => {
  expect((await load('{"a": 1, "b": "x"}')).rows).toEqual([["1", "x"]]);
  expect((await load('{"a": 1, "b": [1, 2]}')).rows).toEqual([["1", "[1, 2]"]]);
  const { names, rows } = await load("[1.5, null, 3]");
  expect([names, rows.flat()]).toEqual([["value"], ["1.5", null, "3.0"]]);
});

test("of several lists of records, the longest is read and the rest are named", async () => {
  const { rows, warnings } = await load('{"links": [{"x": 1}], "data": [{"a": 1}, {"a": 2}]}');
  expect(rows).toHaveLength(2);
  expect(warnings[0].message).toMatch(/read from "data".*"links" was left out/);
});

test("nested objects become columns, and lists stay lists", async () => {
  const { names, types, rows } = await load(
    '{"user": null, "xy": [1, 2.5], "tags": ["a"], "deep": [{"k": 1}]}\n' +
      '{"user": {"name": "A", "home": {"zip": "01330"}}, "xy": [], "tags": null}\n',
  );
  expect(names).toEqual(["xy", "tags", "deep", "user.name", "user.home.zip"]);
  expect(types).toEqual(["DOUBLE[]", "VARCHAR[]", "VARCHAR", "VARCHAR", "VARCHAR"]);
  expect(rows).toEqual([
    ["[1.0, 2.5]", "[a]", '[{"k": 1}]', null, null],
    ["[]", null, null, "A", "01330"],
  ]);
});

test("an object whose keys are data stays whole", async () => {
  const lines = Array.from({ length: 6000 }, (_, n) => `{"n":${n},"seen":{"id${n}":1}}`);
  const { names, rows } = await load(lines.join("\n"));
  expect([names, rows[7]]).toEqual([
    ["n", "seen"],
    ["7", '{"id7":1}'],
  ]);
});

test("long integers in a list are not rounded", async () => {
  expect((await load('[{"ids": [9007199254740993]}]')).rows).toEqual([["[9007199254740993]"]]);
});

test("escapes, repeated keys, and the numbers that Python writes", async () => {
  const { rows, notices } = await load(
    String.raw`[{"t\u00e9": "a\"\\\n\ud83d\ude00", "n": 1.250}, {"té": "\t", "té": "", "n": -Infinity}, {"n": 1E-2}]`,
  );
  expect(rows).toEqual([
    ['a"\\\n😀', "1.25"],
    ["", "-inf"],
    [null, "0.01"],
  ]);
  expect(notices).toEqual([]);
});

test("a broken line is named and the rest are kept", async () => {
  const { rows, leftOut, said } = await load('{"a":1}\n{"a":"x\n{"a":3,\nlog text\n{"a":5}\n');
  expect(rows.flat()).toEqual(["1", "5"]);
  expect(leftOut).toBe(3);
  expect(said).toMatch(/^Lines 2, 3 and 4 are not valid JSON/);
});

test.each(['[{"a":1},\n{"a":2', '[{"a":1},\n', '{"a":1}\n{"a":2'])(
  "%j is cut short",
  async (json) => {
    const { rows, said } = await load(json);
    expect(rows).toEqual([["1"]]);
    expect(said).toContain("cut short on line 2");
  },
);

test.each([
  ["[]", "is empty"],
  ["{}", "is empty"],
  ['{"data": [{"a": 1}, {"a"', "is JSON that is cut short"],
  ['[{"a": 1},\n{a: 2}]', "on line 2, a name in double quotes is missing"],
  ['{\n "a": 1\n "b": 2\n}', "on line 3, a comma or } is missing"],
  [`[{"a": ${"[".repeat(200)}`, "deeper than the limit of 100 levels"],
])("%j is refused", async (json, message) => {
  await expect(load(json)).rejects.toThrow(message);
});

const many = Array.from({ length: 60_000 }, (_, n) => ({
  n,
  text: `"é" ${n} ${"x".repeat(n % 20)}`,
  ...(n === 59_999 && { late: true }),
}));

test.each([
  ["an array", JSON.stringify(many, null, 1)],
  ["lines", many.map((record) => JSON.stringify(record)).join("\n")],
  ["an envelope", JSON.stringify({ data: many })],
])("%s longer than a block, with a key that first comes last", async (_, json) => {
  expect((await load(json)).warnings).toEqual([]);
  const right = `n = rowid AND text = '"é" ' || n || ' ' || repeat('x', n % 20)`;
  expect(await select(`SELECT count(*) AS n, count(late) AS late FROM t WHERE ${right}`)).toEqual([
    { n: 60_000, late: 1 },
  ]);
});

test("part files may leave keys out, or be empty", async () => {
  const { names, rows } = await load([file('{"a":1}\n'), file(""), file('{"b":"x","a":2.5}\n')]);
  expect([names, ...rows].join(" ")).toBe("a,b 1.0, 2.5,x");
});
