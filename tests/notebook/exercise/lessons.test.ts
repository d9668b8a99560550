import { readdirSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { parseNotebook } from "../../../src/notebook/file.ts";
import { emptyNotebook } from "../../../src/notebook/notebook.ts";
import { Runner } from "../../../src/notebook/run/runner.ts";
import { lessons } from "../../../src/ui/lessons/list.ts";
import { testEngine } from "../../support/engine.ts";

const engine = testEngine();
const runner = new Runner(engine);
const inPublic = (path) => new URL(`../../../public/${path}`, import.meta.url);
const flights = {
  name: "flights.csv.gz",
  blob: new Blob([readFileSync(inPublic("samples/flights.csv.gz"))]),
};
const files = new Map([["flights", [flights]]]);

const rowsOf = async (sql) => (await engine.query(sql)).rows;

/** What each lesson's prose says of its cells' results. */
const claims = {
  async "first-aggregator.md"() {
    expect(await rowsOf("FROM average, typed")).toEqual([[3750, 3750]]);
    expect(await rowsOf("SELECT team FROM shouted")).toEqual([
      ["DESIGN"],
      ["SALES"],
      ["DESIGN"],
      ["SALES"],
    ]);
  },
  async "why-merge-matters.md"() {
    const means = [];
    for (const partitions of [1, 2, 3, 4]) {
      means.push(
        (await engine.query("SELECT runningMean(amount) FROM orders", { partitions })).rows[0][0],
      );
    }
    expect(means[0]).toBe(40);
    expect(new Set(means).size).toBe(4);
  },
  async "older-form.md"() {
    expect(await rowsOf("FROM lengths")).toEqual([[5, 5]]);
  },
  async "medians-do-not-merge.md"() {
    expect(await rowsOf("SELECT of_a, of_b, of_both FROM medians")).toEqual([
      [2, 8, 3.5],
      [2, 8, 7.5],
    ]);
    const [[averaged, exact]] = await rowsOf("FROM tails");
    expect(averaged).toBeLessThan(0.95 * exact);
  },
  async "build-store-merge-query.md"() {
    expect(await rowsOf("FROM merged")).toEqual([
      [1, 15, 19, 10],
      [2, 35, 39, 30],
    ]);
    const [[days, error]] = await rowsOf(
      "SELECT count(*), max(abs(estimated_p99 / exact_p99 - 1)) FROM checked",
    );
    expect(days).toBe(7);
    expect(error).toBeLessThan(0.02);
  },
  async "moving-windows.md"() {
    expect(await rowsOf("SELECT DISTINCT mean FROM rolling")).toEqual([[30]]);
    expect((await rowsOf("SELECT DISTINCT mean_of_means FROM rolling")).length).toBeGreaterThan(2);
  },
  async "find-the-slow-tail.md"() {
    expect(await rowsOf("SELECT condition FROM causes")).toEqual([
      ["host = 'host-7' AND build = 'v2' AND time >= TIMESTAMP '2026-05-01 14:05'"],
    ]);
    const [[medians, tails]] = await rowsOf(
      "SELECT max(p50) / min(p50), max(p99) / min(p99) FROM by_time",
    );
    expect(medians).toBeLessThan(1.2);
    expect(tails).toBeGreaterThan(5);
  },
  async "buffers-and-encoders.md"() {
    const [[exact]] = await rowsOf("SELECT median(delay) FROM (FROM flights LIMIT 20000)");
    const medians = await rowsOf("SELECT median FROM timings WHERE milliseconds >= 0");
    expect(medians).toEqual([[expect.closeTo(exact, 0)], [expect.closeTo(exact, 0)]]);
  },
};

const constant = (name, value, parameters = "x") => `import { aggregator } from "foldbook";
  export const ${name} = aggregator({ zero: () => 0, reduce: (n, ${parameters}) => n + 1, merge: (a, b) => a + b, finish: () => ${value} });`;

const literal = (value) => (typeof value === "string" ? `'${value}'` : value);

/** An answer that only repeats the rows that the exercise expects. */
async function lookUp({ function: fn, expected }) {
  const rows = await rowsOf(expected);
  if (!fn) return `FROM (VALUES ${rows.map((row) => `(${row.map(literal)})`)})`;
  return constant(fn.name, rows[0][0], fn.name === "correlation" ? "x, y" : "x");
}

test("the sidebar lists every lesson", () => {
  expect(["tour.md", ...lessons.map(({ file }) => file)].sort()).toEqual(
    readdirSync(inPublic("lessons")).sort(),
  );
});

describe.each(lessons)("$title", ({ file, title }) => {
  const text = readFileSync(inPublic(`lessons/${file}`), "utf8");
  const notebook = parseNotebook(text);
  const exercise = notebook.cells.find(({ cell }) => cell.kind === "exercise");

  /** Runs the lesson with this answer, and gives the exercise's output. */
  async function answer(source) {
    const cells = notebook.cells.map((entry) =>
      entry === exercise ? { ...entry, cell: { ...entry.cell, source } } : entry,
    );
    runner.update({ ...notebook, cells }, files);
    const { steps } = await runner.settled();
    expect([...steps.values()].filter(({ status }) => status !== "done")).toEqual([]);
    return steps.get(exercise.id).output;
  }

  beforeAll(async () => {
    runner.update({ ...emptyNotebook(), data: notebook.data }, files);
    await runner.settled();
  });

  test("runs, rejects its starting code, and says what its prose says", async () => {
    expect((await answer(exercise.cell.source)).solved).toBe(false);
    await claims[file]();
  });

  test("accepts its solution", async () => {
    const { solved, requirements } = await answer(exercise.cell.solution);
    expect(requirements.filter(({ problem }) => problem)).toEqual([]);
    expect(solved).toBe(true);
  });

  test("rejects an answer that only repeats the expected rows", async () => {
    const { requirements } = await answer(await lookUp(exercise.cell));
    expect(requirements.find(({ problem }) => problem)?.statement).toBe(
      "Is right on other rows too",
    );
  });

  if (file === "why-merge-matters.md") {
    test("rejects a merge that divides by two counts of zero", async () => {
      const unguarded = exercise.cell.solution.replace("if (count === 0) return a;", "");
      const { solved, requirements } = await answer(unguarded);
      expect(solved).toBe(false);
      expect(requirements.flatMap(({ problem }) => problem ?? [])).toEqual([
        expect.stringMatching(/merging two empty buffers.* gives NaN/),
      ]);
    });
  }

  test("has its title, a hint and a link to the next", () => {
    const next = lessons[lessons.findIndex((lesson) => lesson.file === file) + 1];
    expect(notebook.title).toBe(title);
    expect(exercise.cell.hint).not.toBe("");
    if (next) expect(text).toContain(`[${next.title}](#lesson=${next.file.replace(".md", "")})`);
  });
});
