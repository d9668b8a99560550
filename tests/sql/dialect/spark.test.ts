import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openSql } from "../support.ts";

const { run, rows, failure } = await openSql();

// Real Spark's answers, which spark/tests/test_spellings.py checks again.
const recorded = JSON.parse(readFileSync("spark/tests/fixtures/spellings.json", "utf8"));

test.each(recorded.cases.map((it) => [it.sql, it.rows]))("as Spark: %s", async (sql, answer) => {
  const result = await run(`${recorded.with} ${sql}`);
  const named = (row) => Object.fromEntries(result.columns.map(({ name }, at) => [name, row[at]]));
  expect(result.rows.map(named)).toEqual(answer);
});

test.each([
  ["SELECT 1L, 2d", [1, 2], ["L", "d"]],
  ["SELECT 1 rlike, 2 regexp", [1, 2], ["rlike", "regexp"]],
  ["SELECT 2 = ANY (SELECT 2) AS a, 2 > SOME ([3]) AS b", [true, false], ["a", "b"]],
  ["SELECT map(['a'], [1])['a'] AS a, [1, 0] <=> [1, 0] AS b", [1, 0], ["a", "b"]],
  ["SELECT col0 FROM VALUES (1, 2) t", [1], ["col0"]],
  [
    "CREATE TABLE typed (s STRUCT(a INT), m MAP(INT, INT)); SELECT count(*) AS n FROM typed",
    [0],
    ["n"],
  ],
])("DuckDB's meaning stays: %s", async (sql, row, names) => {
  const result = await run(sql);
  expect([result.rows, result.columns.map(({ name }) => name)]).toEqual([[row], names]);
});

test("they mix with our functions", async () => {
  const from = "FROM VALUES (array(10, 20)), (array(60)) AS t(l) LATERAL VIEW explode(l) e AS x";
  const items = "tdigest_median(x), sort_array(collect_list(x)), size(percentile(x, array(0, 1)))";
  expect(await rows(`SELECT ${items} ${from}`)).toEqual([[20, [10, 20, 60], 2]]);
  expect(await rows(`SELECT explode(percentile(x, array(0, 1))) ${from}`)).toEqual([[10], [60]]);
  const centroids = `SELECT c.mean FROM (SELECT tdigest_build(x) AS d ${from})
    LATERAL VIEW explode(tdigest_centroids(d)) v AS c ORDER BY 1`;
  expect(await rows(centroids)).toEqual([[10], [20], [60]]);
});

test("they work in macros and views, and a user's own name wins", async () => {
  await run(`CREATE MACRO kinds(x) AS size(collect_set(x));
    CREATE VIEW items AS SELECT x FROM (SELECT [1, 1, 2] AS l) LATERAL VIEW explode(l) e AS x`);
  expect(await rows("SELECT kinds(x) FROM items")).toEqual([[2]]);
  const own =
    "CREATE MACRO size(x) AS 7; CREATE MACRO explode(x) AS 8; SELECT size([1]), explode(1)";
  expect(await rows(own)).toEqual([[7, 8]]);
  await run("DROP MACRO size; DROP MACRO explode; DROP MACRO kinds");
});

test.each([
  ["SELECT 1 + explode([1])", "cannot stand inside an expression", "explode([1])"],
  ["SELECT explode([1]), explode([2])", "only one explode", "explode([1])"],
  ["SELECT explode('[1]')", "takes a list or a map, not VARCHAR", "'[1]'"],
  ["SELECT posexplode([1]) AS a", "gives 2 columns. Name each, as in AS (pos, col)", "a"],
  [
    "FROM range(1) LATERAL VIEW stack(1, 2) s",
    "takes one of explode",
    "LATERAL VIEW stack(1, 2) s",
  ],
  ["SELECT named_struct('a')", "takes pairs", "named_struct('a')"],
  ["SELECT named_struct(1, 2)", "must be text", "1"],
  ["SELECT size('a')", "For text, use length", "size('a')"],
  ["SELECT collect_list(1, 2)", "takes 1 argument", "collect_list(1, 2)"],
])("%s is refused", async (sql, message, at) => {
  expect(await failure(sql)).toEqual({ message: expect.stringContaining(message), at });
});
