import { afterAll, beforeEach, expect, test, vi } from "vitest";
import { startNodeEngine } from "../../../src/engine/node.ts";
import { declaredNames } from "../../../src/functions/declared-names.ts";
import { withCellAt, withCellChanged, withoutCell } from "../../../src/notebook/edits.ts";
import { parseNotebook, serializeNotebook } from "../../../src/notebook/file.ts";
import {
  withFormerFunctions,
  withoutFormerFunction,
} from "../../../src/notebook/former-functions.ts";
import { lookCloser } from "../../../src/notebook/group-by/closer-look.ts";
import { emptyNotebook, toEntry } from "../../../src/notebook/notebook.ts";
import { Runner } from "../../../src/notebook/run/runner.ts";
import { planJob } from "../../../src/notebook/spark-plan.ts";
import { profileColumn } from "../../../src/results/profile.ts";
import { notebookOf, sqlCell } from "../../support/notebook.ts";

const engine = startNodeEngine();
const runner = new Runner(engine);
const printouts = new Map();
engine.onPrint((printout) => printouts.set(printout.module, printout));
let notebook = emptyNotebook();

// The workers also write what functions print to standard error.
vi.spyOn(process.stderr, "write").mockReturnValue(true);
afterAll(() => engine.close());
beforeEach(() => open(""));

async function show(next) {
  runner.update((notebook = next), new Map(), false);
  await runner.settled();
}
const open = (cells) => show(notebookOf(cells));
const edit = (next) => show(withFormerFunctions(next, runner.state));
const idAt = (index) => notebook.cells[index].id;
const stateAt = (index) => runner.state.steps.get(idAt(index));
const retyped = (index, source) =>
  withCellChanged(notebook, idAt(index), { ...notebook.cells[index].cell, source });
const answer = async (table) => (await engine.query(`FROM ${table}`)).rows[0][0];

const functionCell = (source) => `\`\`\`ts cell=function\n${source}\n\`\`\`\n`;
const hundreds = (name, reduce = "n + 100") => `import { aggregator } from "foldbook";
export const ${name} = aggregator({
  zero: () => 0, reduce: (n, x) => ${reduce}, merge: (a, b) => a + b, finish: (n) => n });`;
const data = sqlCell("t", "FROM (VALUES ('a', 1), ('a', 2), ('a', 4)) v(k, x)");

test("the app's own SQL never calls the user's functions or macros", async () => {
  await open(
    data +
      "```yaml cell=group-by\nname: g\ntable: t\nvalue: x\npercentiles: [0.5]\n" +
      "aggregates: [{function: count_distinct, columns: [x]}]\n" +
      "filters: [{column: k, test: contains, value: a}]\n```\n" +
      "```yaml cell=compare\ntable: t\nvalue: x\n```\n",
  );
  const traps = ["count", "min", "max", "quantile_cont", "list"].map((name) => hundreds(name));
  const more = notebookOf(
    traps.map(functionCell).join("") +
      sqlCell("m", "CREATE MACRO contains(a, b) AS false; CREATE MACRO isnan(x) AS true"),
  );
  await show({ ...notebook, cells: [...notebook.cells, ...more.cells] });
  const job = await planJob(notebook, runner.state, engine);
  expect(job.definitions.find(({ name }) => name === "g").sql).toContain("count(*) AS");

  const { id, cell } = notebook.cells[1];
  const aggregates = [...cell.aggregates, { function: "count", columns: ["x"] }];
  await show({ ...withCellChanged(notebook, id, { ...cell, aggregates }), partitions: 2 });
  expect((await engine.query("SELECT * EXCLUDE (digest) FROM g")).rows).toEqual([[3, 2, 3, 300]]);
  const { query, table } = stateAt(1).output;
  const look = await lookCloser(engine, { query, result: table, row: {} }, [0.5], {});
  expect(look.exact).toEqual([{ q: 0.5, value: 2 }]);
  expect([...stateAt(2).output.compared.groups[0].sorted]).toEqual([1, 2, 4]);
  const [t] = runner.state.tables.filter(({ name }) => name === "t");
  expect(await profileColumn(engine, t, t.columns[1])).toMatchObject({ distinct: 3 });
  expect((await engine.query("SELECT count(x), system.main.count(x) FROM t")).rows).toEqual([
    [300, 3],
  ]);
});

test("callers of a renamed function wait for the user, after a reload too", async () => {
  await open(data + functionCell(hundreds("geoMean")) + sqlCell("use", "SELECT geoMean(x) FROM t"));
  await edit(retyped(1, hundreds("geometric")));
  expect(stateAt(2).failure.message).toMatch(/^geoMean was your own function/);

  await show(parseNotebook(serializeNotebook(notebook)));
  expect(stateAt(2)).toMatchObject({ status: "failed", formerFunction: "geomean" });
  const renamed = notebook;
  await edit(retyped(1, hundreds("geoMean")));
  expect([await answer("use"), notebook.formerFunctions]).toEqual([300, undefined]);

  await show(renamed);
  await edit(withoutFormerFunction(notebook, "geomean"));
  expect(await answer("use")).toBeCloseTo(2);
});

test.each([
  "export function shout(text) { return text +; }",
  "export functon shout(text) { return text }",
  "// export function shout(text) { return text }",
  "function shout(text) { return text }",
  "throw new Error('no');\nconst loud = (text) => text;\nexport { loud as shout };",
])("the gallery does not stand in for %j", async (broken) => {
  await open(
    functionCell("export function shout(text) { return text + '!' }") +
      sqlCell("use", "SELECT shout('a')"),
  );
  await edit(retyped(0, broken));
  await show(parseNotebook(serializeNotebook(notebook)));
  expect(stateAt(1).failure.message).toMatch(/shout (from cell 1|was your own)/);
});

test("deleting a copy brings back the gallery's function", async () => {
  await open(functionCell("export const shout = (x) => x") + sqlCell("use", "SELECT shout('a')"));
  await edit(withoutCell(notebook, idAt(0)));
  expect(await answer("use")).toBe("A");
});

test("of two cells with one function, the lower is refused and names the upper", async () => {
  await open(data + functionCell(hundreds("mySum")) + sqlCell("use", "SELECT mySum(x) FROM t"));
  await edit(withCellAt(notebook, 2, toEntry(notebook.cells[1].cell)));
  expect(stateAt(2).failure.message).toMatch(/^mySum is already exported by cell 2/);
  expect([stateAt(2).culprit, await answer("use")]).toEqual([idAt(1), 300]);
  await edit(retyped(2, hundreds("mySum", "n + x")));
  await edit(withoutCell(notebook, idAt(1)));
  expect(await answer("use")).toBe(7);
  await edit(withCellAt(notebook, 0, toEntry({ kind: "function", source: hundreds("mySum") })));
  expect([await answer("use"), stateAt(2).status]).toEqual([300, "failed"]);
});

test("a CREATE FUNCTION that never worked takes no name, and one that did keeps it", async () => {
  const macro = "CREATE MACRO shout(x) AS x || '!'";
  await open(
    sqlCell("define", "CREATE FUNCTION shout AS 'com.example.Shout'") +
      sqlCell("use", "SELECT shout('a')"),
  );
  expect([stateAt(0).status, await answer("use")]).toEqual(["failed", "A"]);
  await edit(retyped(0, macro));
  await edit(withCellAt(notebook, 2, toEntry(notebook.cells[0].cell)));
  expect([stateAt(2).status, await answer("use")]).toEqual(["failed", "a!"]);
  await edit(withoutCell(notebook, idAt(2)));
  await edit(retyped(0, `${macro} ||`));
  await show(parseNotebook(serializeNotebook(notebook)));
  expect(stateAt(1).status).toBe("blocked");
});

test.each([
  ["CREATE FUNCTION mine AS 'com.example.Mine'", "in a Function cell"],
  ["create or replace temporary function db.f as 'a.B' using jar '/b.jar';", "in a Function cell"],
  ["ADD JAR /tmp/mine.jar", "in a Function cell"],
  ["CREATE FUNCTION area(x DOUBLE, y DOUBLE) RETURNS DOUBLE RETURN x * y", "CREATE MACRO name"],
  ["CREATE FUNCTION f(x) AS 'a' 'b'", "syntax error"],
])("%s is answered with: %s", async (statement, words) => {
  await expect(engine.query(statement)).rejects.toThrow(words);
});

test.each(["all", "any", "some", "array"])(
  "a function named %s is not passed over",
  async (name) => {
    await open(data + functionCell(hundreds(name)) + sqlCell("use", `SELECT "${name}"(x) FROM t`));
    expect(await answer("use")).toBe(300);
    await expect(engine.query(`SELECT ${name}(x) FROM t`)).rejects.toThrow(`Write "${name}"(…)`);
    const keywords = `SELECT 1 = ANY ([1]), 1 = SOME (SELECT 1), 2 > ALL (SELECT 1) UNION ALL (SELECT 1, 1, len(ARRAY(SELECT 1)))`;
    expect((await engine.query(keywords)).rows).toHaveLength(2);
  },
);

test("mending an endless loop replaces the run that is stuck in it", async () => {
  const looping = hundreds("f", "{ console.log('stuck'); for (;;); }");
  notebook = notebookOf(data + functionCell(looping) + sqlCell("use", "SELECT f(x) FROM t"));
  runner.update(notebook, new Map(), false);
  await vi.waitFor(() => expect(printouts.get(idAt(1)).calls[0].text).toBe("stuck"), 60_000);
  await edit(retyped(1, hundreds("f")));
  expect(await answer("use")).toBe(300);
});

test("what a module prints is kept for its cell, up to a limit", async () => {
  const source = `console.log("top", { a: 1 });\n${hundreds("f", "(x < 60 && console.debug(x), n)")}`;
  await open(functionCell(source) + sqlCell("use", "SELECT f(range) FROM range(1000)"));
  await engine.check({ name: "f" });
  const { topLevel, calls, inCheck } = printouts.get(idAt(0));
  expect(topLevel).toMatchObject([{ line: 1, text: "top {a: 1}" }]);
  expect([calls.length, calls[0].line, calls[0].text, inCheck]).toEqual([51, 4, "0", false]);
  await engine.query("SELECT f(7)");
  expect(printouts.get(idAt(0)).calls.map(({ text }) => text)).toEqual(["7"]);
});

test.each([
  ["(x) => { x * 2; }", /returned nothing/],
  ["function (x) { if (x) return; /* return x */ }", /returned nothing/],
  ["({ a }) => { a; }", /returned nothing/],
  ["(x) => ({ b: 1 })[x]", null],
  ["(x) => (x > 5 ? { a: 1 } : undefined)", null],
  ["(x) => x < 5 ? undefined : { a: 1 }", null],
  ["(x) => { if (x > 5) return x; }", null],
])("the udf %s", async (code, expected) => {
  await open(functionCell(`export const f = ${code};`) + sqlCell("use", "SELECT f(1)"));
  if (expected) expect(stateAt(1).failure.message).toMatch(expected);
  else expect(await answer("use")).toBe(null);
});

test.each([
  ["export const f = { zero: () => 0, reduce: (a) => a };", /plain object.* = aggregator\(/],
  ["export class F { update() {} evaluate() {} }", /plain class.*userDefinedAggregateFunction/],
  ["object Mean extends Aggregator[Long, Long, Double] {\n  def zero = 0L\n}", /Scala[^]*→/],
  ["public class Mean extends Aggregator<Long, Long, Double> {\n}", /Java[^]*aggregator\(/],
  ["import org.apache.spark.sql.Encoder\n", /Scala/],
  ["def mean(values):\n  return 1", /Python/],
  ["const val = (;", /Syntax error/],
])("%j is told what to write", async (source, message) => {
  await open(functionCell(source));
  expect(stateAt(0).failure.message).toMatch(message);
});

test("a module's declared functions leave out constants, comments and text", () => {
  const source = `export const limit: number = 5, /* export const no = f() */
    export const shape = { a: "export const never = f()" };
    export var one = udf(f); export async function two() {} export { three, a as four }`;
  expect(declaredNames(source)).toEqual(["one", "two", "three", "four"]);
});
