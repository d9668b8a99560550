import { afterAll, beforeEach, describe, expect, test, vi } from "vitest";
import { startNodeEngine } from "../../../src/engine/node.ts";
import { withCellChanged, withCellMoved, withoutCell } from "../../../src/notebook/edits.ts";
import { emptyNotebook } from "../../../src/notebook/notebook.ts";
import { Runner } from "../../../src/notebook/run/runner.ts";
import { notebookOf, sqlCell } from "../../support/notebook.ts";

const engine = startNodeEngine();
const runner = new Runner(engine);
let notebook = emptyNotebook();
let files = new Map();

afterAll(() => engine.close());
beforeEach(() => show(emptyNotebook()));

const idOf = (name) => notebook.cells.find(({ cell }) => cell.name === name).id;
const stateOf = (name) => runner.state.steps.get(idOf(name));
const rows = async (table) => (await engine.query(`FROM ${table}`)).rows;
const soon = (check) => vi.waitFor(check, { timeout: 60_000 });

/** Gives the names of the cells that ran. */
async function show(next) {
  const before = runner.state.steps;
  notebook = next;
  runner.update(notebook, files, false);
  const { steps } = await runner.settled();
  return notebook.cells
    .filter(({ id }) => steps.get(id) !== before.get(id))
    .map(({ cell }) => cell.name);
}

const cells = (sources) =>
  notebookOf(
    Object.entries(sources)
      .map(([name, sql]) => sqlCell(name, sql))
      .join(""),
  );
const changed = (name, settings) =>
  withCellChanged(notebook, idOf(name), {
    ...notebook.cells.find(({ cell }) => cell.name === name).cell,
    ...settings,
  });

describe("dependencies", () => {
  test("a change runs just the cells that depend on it, wherever they stand", async () => {
    await show(
      cells({
        c: "SELECT n + 1 FROM B",
        a: "SELECT 1 AS n",
        b: "SELECT n * 10 AS n FROM a",
        other: "SELECT 5 AS a",
      }),
    );
    expect(await rows("c")).toEqual([[11]]);
    expect(await show(changed("a", { source: "SELECT 2 AS n" }))).toEqual(["c", "a", "b"]);
    expect(await rows("c")).toEqual([[21]]);
    expect(await show(changed("b", { source: "SELECT 7 AS n" }))).toEqual(["c", "b"]);
    expect(await show(withCellMoved(notebook, idOf("a"), 3))).toEqual([]);
  });

  test("a chart's settings run nothing, and the partition count runs everything", async () => {
    await show(cells({ a: "SELECT 1" }));
    expect(
      await show(changed("a", { chart: { ...notebook.cells[0].cell.chart, log: true } })),
    ).toEqual([]);
    expect(await show({ ...notebook, partitions: 2 })).toEqual(["a"]);
  });

  test("a cycle is an error on its cells, and ends when it is broken", async () => {
    await show(
      cells({ a: "FROM b", b: "FROM a", after: "FROM a", self: "FROM self", fine: "SELECT 1" }),
    );
    expect(stateOf("a").failure.message).toContain("cycle: a → b → a");
    expect(stateOf("b").failure.message).toContain("cycle: b → a → b");
    expect(stateOf("self").failure.message).toContain("reads its own result");
    expect([stateOf("after").status, stateOf("fine").status]).toEqual(["blocked", "done"]);
    await show(changed("b", { source: "SELECT 3" }));
    expect(await rows("after")).toEqual([[3]]);
  });

  test("a name that is renamed or deleted is missing, not left over", async () => {
    await show(cells({ first: "SELECT 1", second: "FROM first" }));
    await show(changed("first", { name: "renamed" }));
    expect(stateOf("second").failure.message).toContain("first");
    await show(changed("renamed", { name: "first" }));
    expect(stateOf("second").status).toBe("done");
    await show(withoutCell(notebook, idOf("first")));
    expect(stateOf("second").status).toBe("failed");
    expect(await engine.tables()).toEqual([]);
  });

  test("a failure takes the old result with it", async () => {
    await show(cells({ a: "SELECT 1", b: "FROM a" }));
    await show(changed("a", { source: "SELEC 1" }));
    expect(stateOf("b")).toEqual({
      status: "blocked",
      failure: { message: expect.stringContaining("needs a") },
      culprit: idOf("a"),
    });
    expect(await engine.tables()).toEqual([]);
  });

  test("of two cells with one name, the lower is refused", async () => {
    await show(cells({ a: "SELECT 1", b: "SELECT 2" }));
    await show(changed("b", { name: "A" }));
    expect(stateOf("A").failure.message).toContain("already used by a cell above");
    expect(await rows("a")).toEqual([[1]]);
  });
});

describe("statements that make or change things", () => {
  test("CREATE can run again, and an INSERT is never applied twice", async () => {
    await show(
      cells({
        total: "SELECT sum(n) FROM t",
        make: "CREATE TABLE t AS SELECT 1 AS n",
        add: "INSERT INTO t VALUES (10)",
        twice: "UPDATE t SET n = 2 * n",
      }),
    );
    expect(await rows("total")).toEqual([[22]]);
    await show(changed("add", { source: "INSERT INTO t VALUES (20)" }));
    expect(await rows("total")).toEqual([[42]]);
    runner.run(idOf("twice"));
    await runner.settled();
    expect(await rows("total")).toEqual([[42]]);
    await show(withCellMoved(notebook, idOf("twice"), 0));
    expect(await rows("total")).toEqual([[22]]);
    await show(withoutCell(notebook, idOf("add")));
    expect(await rows("total")).toEqual([[2]]);
  });

  test("taking back a DELETE on a loaded file reads the file again", async () => {
    files = new Map([["t", [{ name: "t.csv", blob: new Blob(["n\n1\n2\n"]) }]]]);
    await show(
      notebookOf(
        sqlCell("cut", "DELETE FROM t WHERE n = 1") + sqlCell("total", "SELECT sum(n) FROM t"),
        "data: [{table: t, files: [t.csv]}]",
      ),
    );
    expect(await rows("total")).toEqual([[2]]);
    await show(withoutCell(notebook, idOf("cut")));
    expect(await rows("total")).toEqual([[3]]);
  });

  test.each([
    ["CREATE TYPE mood AS ENUM ('@', 'z')", "SELECT enum_first(NULL::mood)"],
    ["CREATE TYPE mood AS ENUM ('@')", "SELECT enum_first(CAST(NULL AS Mood))"],
    [
      "CREATE TYPE mood AS ENUM ('@')",
      "CREATE TABLE t (m mood); SELECT enum_first(any_value(m)) FROM t",
    ],
    ["CREATE SEQUENCE ids START @", "SELECT nextval('ids')"],
    [
      "CREATE SEQUENCE ids START @",
      "CREATE TABLE t (id INT DEFAULT nextval('ids')); INSERT INTO t DEFAULT VALUES; FROM t",
    ],
    ["SET VARIABLE cut = @", "SELECT getvariable('Cut')"],
    ["SET VARIABLE cut = @", "SELECT getvariable('c' || 'ut')"],
    ["CREATE SCHEMA s; CREATE TABLE s.t AS SELECT @", "FROM s.t"],
    [
      "CREATE SCHEMA s; CREATE TABLE s.t AS SELECT @ AS n",
      "CREATE TABLE s.u AS FROM s.t; FROM s.u",
    ],
    ["ATTACH ':memory:' AS z; CREATE TABLE z.t AS SELECT @", "FROM z.t"],
    ["PREPARE p AS SELECT @", "EXECUTE p"],
    ["CREATE TABLE t AS SELECT @ AS n", "CREATE INDEX i ON t (n); FROM t"],
  ])("%s runs again, is followed by %s, and goes with its notebook", async (make, use) => {
    const answer = async () => stateOf("use").failure ?? String((await rows("use_")).at(0));
    const stateOf = (name) => runner.state.steps.get(idOf(`${name}_`));
    await show(cells({ use_: use, make_: make.replace("@", "1") }));
    expect(await answer()).toBe("1");
    for (const name of ["use_", "make_"]) {
      runner.run(idOf(name));
      await runner.settled();
      expect(await answer()).toBe("1");
    }
    await show(changed("make_", { source: make.replace("@", "2") }));
    expect(await answer()).toBe("2");
    await show(cells({ use_: use }));
    expect(stateOf("use").status === "failed" || (await answer()) === "").toBe(true);
  });

  test("a variable that is set twice has, in each cell, the value from above", async () => {
    const read = "SELECT getvariable('x')";
    await show(cells({ a: "SET VARIABLE x = 1", b: read, c: "SET VARIABLE x = 2", d: read }));
    await show(changed("b", { source: `${read} * 10` }));
    expect([await rows("b"), await rows("d")]).toEqual([[[10]], [[2]]]);
    await show(withoutCell(notebook, idOf("c")));
    expect(await rows("d")).toEqual([[1]]);
  });

  test("a column named like the type or variable that is made from it is no cycle", async () => {
    await show(
      cells({
        a: "CREATE TABLE t (mood TEXT); SELECT 'sad' AS mood",
        b: "CREATE TYPE mood AS ENUM (SELECT mood FROM a); SET VARIABLE mood = (FROM a)",
        c: "SELECT getvariable('mood')::mood::TEXT",
      }),
    );
    expect(await rows("c")).toEqual([["sad"]]);
  });

  test("cells that make and read tables in one schema stand in any order", async () => {
    const schema = "CREATE SCHEMA IF NOT EXISTS s";
    await show(
      cells({
        a: `${schema}; CREATE TABLE s.t AS SELECT 1 AS n`,
        b: `${schema}; CREATE VIEW s.v AS FROM c; FROM s.v`,
        c: "SELECT n + 1 FROM s.t",
      }),
    );
    runner.run(idOf("b"));
    await runner.settled();
    expect(await rows("b")).toEqual([[2]]);
  });

  test("USE ends with its notebook", async () => {
    await show(cells({ a: "CREATE SCHEMA s; USE s" }));
    await show(cells({ b: "SELECT current_schema()" }));
    expect(await rows("b")).toEqual([["main"]]);
  });

  test("a macro's callers follow it", async () => {
    await show(cells({ use: "SELECT scale(2)", define: "CREATE MACRO scale(x) AS x * 10" }));
    await show(changed("define", { source: "CREATE MACRO scale(x) AS x * 100" }));
    expect(await rows("use")).toEqual([[200]]);
  });
});

describe("stopping", () => {
  const endless = {
    "a long scan": "SELECT sum(a.range * b.range % 7) FROM range(10000000) a, range(10000000) b",
    "a query that DuckDB cannot cancel":
      "SELECT levenshtein(repeat('ab', 500000), repeat('cd', 500000))",
  };

  test.each(Object.entries(endless))(
    "%s stays stopped while other cells carry on",
    async (_, slow) => {
      notebook = cells({ kept: "SELECT 4 AS n", slow, later: "SELECT n FROM kept" });
      runner.update(notebook, files, false);
      await soon(() => expect(stateOf("slow").status).toBe("running"));
      await new Promise((resolve) => setTimeout(resolve, 300));
      runner.stop();
      await runner.settled();
      expect(["slow", "later"].map((name) => stateOf(name).status)).toEqual(["stopped", "stopped"]);

      await show(changed("later", { source: "SELECT n + 1 FROM kept" }));
      expect(await rows("later")).toEqual([[5]]);
      expect(["kept", "slow"].map((name) => stateOf(name).status)).toEqual(["done", "stopped"]);
    },
  );

  test("changing a running cell ends its run", async () => {
    notebook = cells({ slow: endless["a long scan"] });
    runner.update(notebook, files, false);
    await soon(() => expect(stateOf("slow").status).toBe("running"));
    await show(changed("slow", { source: "SELECT 1" }));
    expect(await rows("slow")).toEqual([[1]]);
  });

  test("a paused notebook runs nothing", async () => {
    notebook = cells({ a: "SELECT 1" });
    runner.update(notebook, files, true);
    await runner.settled();
    expect(await engine.tables()).toEqual([]);
    expect(await show(notebook)).toEqual(["a"]);
  });
});

test("only a rerun of built-in functions on the same rows goes ahead of the save", async () => {
  const save = vi.fn(async () => {});
  const saving = new Runner(engine, save);
  const savesFor = async (next) => {
    save.mockClear();
    saving.update((notebook = next), files, false);
    const { steps } = await saving.settled();
    expect([...steps.values()].filter(({ status }) => status !== "done")).toEqual([]);
    return save.mock.calls.length;
  };
  const compare = "```yaml cell=compare\ntable: numbers\nvalue: n\n```\n";
  expect(await savesFor(notebookOf(sqlCell("numbers", "FROM range(9) t(n)") + compare))).toBe(2);
  const { id, cell } = notebook.cells[1];
  const comparing = (settings) => withCellChanged(notebook, id, { ...cell, ...settings });
  expect(await savesFor(comparing({ compression: 50 }))).toBe(0);
  expect(await savesFor(changed("numbers", { source: "FROM range(5) t(n)" }))).toBe(2);
  expect(await savesFor(comparing({ aggregates: [{ function: "avg", percentile: 0.5 }] }))).toBe(1);
  await savesFor(emptyNotebook());
});
