import { expect, test } from "vitest";
import { newCell } from "../../../src/notebook/cells/kinds.ts";
import { parseNotebook, serializeNotebook } from "../../../src/notebook/file.ts";
import { answersTo, exercisesOf } from "../../../src/notebook/grading/exercises.ts";
import { makeStudentCopy } from "../../../src/notebook/grading/student-copy.ts";
import { toEntry } from "../../../src/notebook/notebook.ts";
import { Runner } from "../../../src/notebook/run/runner.ts";
import { testEngine } from "../../support/engine.ts";
import { fixture, notebookOf, sqlCell } from "../../support/notebook.ts";

const engine = testEngine({ workers: 1 });
const secondEngine = testEngine({ workers: 1 });
const runner = new Runner(engine);

const tables = notebookOf(
  [
    sqlCell(
      "sales",
      "FROM (VALUES (1, 'a', 10), (2, 'a', 20), (3, 'b', 30), (4, 'b', 45), (5, 'b', 80), (6, 'a', 15)) AS t(id, shop, amount)",
    ),
    sqlCell("by_shop", "SELECT shop, sum(amount) AS amount FROM sales GROUP BY shop"),
    sqlCell(
      "script",
      "CREATE TABLE kept (amount INTEGER); INSERT INTO kept SELECT amount FROM sales",
    ),
    sqlCell("answers", "SELECT 200 AS total"),
    sqlCell("same", "FROM (VALUES (7), (7), (7)) AS t(x)"),
  ].join("\n"),
);
const withExercise = (settings, notebook = tables) => ({
  ...notebook,
  cells: [...notebook.cells, toEntry(newCell("exercise", settings))],
});

async function markingOf(notebook) {
  runner.update(notebook, new Map());
  const { output, failure } = (await runner.settled()).steps.get(notebook.cells.at(-1).id);
  return output ?? failure;
}

const verdictOf = async (notebook) => {
  const { requirements } = await markingOf(notebook);
  return requirements.find(({ problem }) => problem)?.statement ?? "solved";
};
const [solved, caught] = ["solved", "Is right on other rows too"];
const sum = "SELECT sum(amount) FROM sales";

const total = (finish = "s", more = "") => `import { aggregator } from "foldbook"; ${more}
  export const total = aggregator({ zero: () => 0, reduce: (s, x: number) => s + x, merge: (a, b) => a + b, finish: (s) => ${finish} });`;
const calling = (from) => ({ name: "total", query: `SELECT total(amount) FROM ${from}` });

test.each([
  ["SELECT sum(s.amount) FROM main.sales AS s", solved],
  ["SELECT sum(sales.amount) FROM sales", solved],
  ["SELECT sum(amount) FROM by_shop", solved],
  ["SELECT sum(amount) FROM kept", solved],
  ["CREATE TABLE mine AS FROM sales; SELECT sum(amount) FROM mine", solved],
  ["CREATE MACRO all_of(x) AS sum(x); SELECT all_of(amount) FROM sales", solved],
  ["SELECT 200", caught],
  ["FROM answers", caught],
  ["SELECT max(amount) + 120 FROM sales", caught],
  ["DELETE FROM sales; SELECT 200", caught],
])("the answer %s: %s", async (source, verdict) => {
  expect(await verdictOf(withExercise({ source, expected: sum }))).toBe(verdict);
  const names = (await engine.tables()).map(({ name }) => name);
  expect(names).toEqual(["answers", "by_shop", "kept", "sales", "same"]);
  expect((await engine.query(sum)).rows).toEqual([[200]]);
});

test.each([
  ["a solution alone", { solution: sum }, sum, "SELECT 200"],
  ["a constant and a solution", { expected: "SELECT 200", solution: sum }, sum, "SELECT 200"],
  ["a table of answers", { expected: "FROM answers", solution: sum }, sum, "FROM answers"],
  [
    "rows that are all alike",
    { expected: "SELECT max(x) FROM same" },
    "SELECT min(x) FROM same",
    "SELECT 7",
  ],
  ["a function", { function: calling("sales"), expected: sum }, total(), total("200")],
  [
    "a function's solution",
    { function: calling("sales"), solution: total() },
    total(),
    total("200"),
  ],
  [
    "rows inside the query",
    { function: calling("range(6) AS t(amount)"), expected: "SELECT 15", solution: total() },
    total(),
    total("15"),
  ],
])("with %s, a constant fails and a right answer passes", async (_, settings, right, constant) => {
  expect(await verdictOf(withExercise({ ...settings, source: right }))).toBe(solved);
  expect(await verdictOf(withExercise({ ...settings, source: constant }))).toBe(caught);
});

const byCount = "SELECT amount > 40 AS large FROM sales GROUP BY large";
const dayOf = "DATE '2024-01-01' + amount";
test.each([
  [
    "keeps both sides of a tie that only varied rows have",
    `${byCount} ORDER BY count(*) DESC LIMIT 1`,
    `${byCount} QUALIFY rank() OVER (ORDER BY count(*) DESC) = 1`,
    "SELECT false",
  ],
  [
    "gives a date as its midnight",
    `SELECT min(${dayOf}) FROM sales`,
    `SELECT min(${dayOf})::TIMESTAMP FROM sales`,
    `SELECT min(${dayOf}) + INTERVAL 1 HOUR FROM sales`,
  ],
  [
    "gives a map in another order",
    "SELECT MAP { 'low': min(amount), 'high': max(amount) } FROM sales",
    "SELECT MAP { 'high': max(amount), 'low': min(amount) } FROM sales",
    "SELECT MAP { 'high': min(amount), 'low': max(amount) } FROM sales",
  ],
])("an answer is right though it %s", async (_, solution, right, wrong) => {
  expect(await verdictOf(withExercise({ solution, source: right }))).toBe(solved);
  expect(await verdictOf(withExercise({ solution, source: wrong }))).not.toBe(solved);
});

test.each(["SELECT 200", "FROM answers"])(
  "with only %s to go by, a right answer stays right, with a remark",
  async (expected) => {
    expect(await markingOf(withExercise({ source: sum, expected }))).toMatchObject({
      solved: true,
      remark: expect.stringContaining("a constant would pass"),
    });
  },
);

test("an answer cannot take over a function that the expected rows come from", async () => {
  const source = total(
    "1",
    "export const sum = aggregator({ zero: () => 0, reduce: (s, x) => s, merge: (a) => a, finish: () => 1 });",
  );
  const notebook = withExercise({ function: calling("sales"), expected: sum, source });
  for (let run = 0; run < 2; run++) {
    runner.run(notebook.cells.at(-1).id);
    expect((await markingOf(notebook)).requirements[0].problem).toContain("should be 200");
  }
});

test.each([
  ["SELECT 1", "The result is 1, and should be 70."],
  ["SELECT 1, 2", "It gives 2 columns, and should give 1."],
])("feedback on %s does not quote the reference", async (source, problem) => {
  const expected = "SELECT max(amount) - min(amount) FROM sales";
  const { requirements } = await markingOf(withExercise({ source: `${source} + 0`, expected }));
  expect(requirements).toEqual([{ statement: "Gives the right rows", problem }]);
});

test("rows with several keys match in any order", async () => {
  const expected = "SELECT shop, id, amount FROM sales ORDER BY id";
  expect(await verdictOf(withExercise({ source: `${expected} DESC`, expected }))).toBe(solved);
});

test.each([0, 1, 2, 3, 4])(
  "a key of version 1 still judges, by each variation (%i)",
  async (place) => {
    const { cells, ...header } = parseNotebook(fixture("student-copy-1.md"));
    const { cell } = cells[1];
    const key = JSON.parse(cell.key);
    const settings = { ...cell, key: JSON.stringify({ ...key, varied: [key.varied[place]] }) };
    const answered = (source) =>
      withExercise({ ...settings, source }, { ...header, cells: [cells[0]] });
    expect(await verdictOf(answered("SELECT sum(x), max(length(word)) FROM t"))).toBe(solved);
    expect(await verdictOf(answered("SELECT 210, 3"))).toBe(caught);
  },
);

test("a copy for students holds no solution, and judges as the original does", async () => {
  const teachers = withExercise(
    { source: "SELECT sum(amount + 0) FROM sales", expected: sum },
    withExercise({
      function: calling("sales"),
      solution: total(),
      source: total(),
      starter: total("0"),
    }),
  );
  const { notebook, warnings } = await makeStudentCopy(
    { notebook: teachers, files: new Map() },
    secondEngine,
  );
  expect(warnings).toEqual([
    "Exercise 2: Its starting code gave the answer away, so the copy starts blank.",
  ]);
  const text = serializeNotebook(notebook);
  expect(text).not.toMatch(/finish: \(s\) => s |SELECT sum\(amount/);

  const copy = parseNotebook(text);
  const answered = (place, source, cells = copy.cells) => ({
    ...copy,
    cells: [...cells.slice(0, -2), toEntry({ ...cells.at(place).cell, source })],
  });
  expect(await verdictOf(answered(-2, total()))).toBe(solved);
  expect(await verdictOf(answered(-2, total("200")))).toBe(caught);
  expect(await verdictOf(answered(-1, "SELECT sum(amount) FROM by_shop"))).toBe(solved);
  expect(await verdictOf(answered(-1, "SELECT 200"))).toBe(caught);

  const { cell } = copy.cells[0];
  const edited = copy.cells.with(0, toEntry({ ...cell, source: cell.source.replace("80", "81") }));
  expect(await verdictOf(answered(-1, sum, edited))).toBe("Has the data that it was set for");
});

test.each([
  [
    "moved",
    [
      { expected: "B", source: "b" },
      { expected: "A", source: "a" },
    ],
    [["a"], ["b"]],
  ],
  ["deleted", [{ expected: "B", source: "b" }], [[], ["b"]]],
  [
    "duplicated",
    [
      { expected: "A", source: "a" },
      { expected: "A", source: "a2" },
    ],
    [["a", "a2"], []],
  ],
  [
    "edited",
    [
      { expected: "1", source: "a" },
      { expected: "2", source: "b" },
    ],
    [["a"], ["b"]],
  ],
  ["from a copy", [{ title: "Exercise 2", source: "b" }], [[], ["b"]]],
])("exercises that were %s are found in a submission", (_, submitted, answers) => {
  const of = (cells) => exercisesOf({ cells: cells.map((it) => toEntry(newCell("exercise", it))) });
  expect(answersTo(of([{ expected: "A" }, { expected: "B" }]), of(submitted))).toEqual(answers);
});
