import { expect, test } from "vitest";
import { exerciseKind } from "../../../src/notebook/cells/exercise.ts";
import { newCell } from "../../../src/notebook/cells/kinds.ts";
import { testEngine } from "../../support/engine.ts";

const engine = testEngine();

async function problemsOf(settings) {
  const options = { signal: new AbortController().signal, partitions: 4 };
  const { requirements } = await exerciseKind.run(newCell("exercise", settings), {
    id: "cell",
    engine,
    options,
    tables: [],
    scripts: () => [],
  });
  return requirements.map(({ problem }) => problem);
}

test.each([
  ["VALUES ('b', 2.001), ('a', 1)", undefined],
  ["VALUES ('a', 1), ('b', 3)", 'For key "b", total is 3, and should be 2.'],
  ["VALUES ('a', NULL), ('b', 2)", 'For key "a", total is NULL, and should be 1.'],
  ["VALUES ('a', 1)", "It gives 1 row, and should give 2."],
  ["SELECT 1", "It gives 1 column, and should give 2: key, total."],
  ["SELECT nothing", expect.stringContaining("nothing")],
])("the SQL answer %s", async (source, problem) => {
  const expected = "FROM (VALUES ('a', 1), ('b', 2)) AS t(key, total)";
  expect(await problemsOf({ source, expected, tolerance: 0.01 })).toEqual([problem]);
});

const total = (steps) => ({
  source: `import { aggregator } from "foldbook";
    export const total = aggregator({ zero: () => 0, reduce: (s, x) => s + x, merge: (a, b) => a + b, finish: (s) => s, ${steps} });`,
  function: { name: "total", query: "SELECT total(i) FROM range(6) AS t(i)", mostBytes: 100 },
  expected: "SELECT 15 AS total",
});
const met = undefined;

test.each([
  ["", [met, met, met, met]],
  [
    "merge: (a) => a",
    [met, "total is 1, and should be 15.", met, expect.stringContaining("empty buffer")],
  ],
  ["merge: (a, b) => a + Math.abs(b)", [met, met, met, expect.stringContaining("-1")]],
  [
    "zero: () => [], reduce: (xs, x) => [...xs, x], merge: (a, b) => [...a, ...b], finish: (xs) => xs.reduce((a, b) => a + b, 0)",
    [met, met, expect.stringMatching(/^Its buffer takes 8,\d+\.$/), met],
  ],
])("an aggregator is held to its answers, its size and the laws (%#)", async (steps, problems) => {
  expect(await problemsOf(total(steps))).toEqual(problems);
});

test("an answer must export the function itself", async () => {
  expect(await problemsOf({ ...total(""), source: "" })).toEqual([
    "Nothing named total is exported.",
  ]);
});

test("an answer in SQL may be kept to some tables", async () => {
  await engine.store("answers", "SELECT 1");
  const settings = { source: "FROM answers", expected: "SELECT 1" };
  expect(await problemsOf({ ...settings, tables: ["daily"] })).toEqual([met, "It reads answers."]);
  expect(await problemsOf({ ...settings, tables: ["Answers"] })).toEqual([met, met]);
});
