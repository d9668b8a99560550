import { beforeAll, expect, test } from "vitest";
import { toFailure } from "../../src/engine/failure.ts";
import { fileRequest, testEngine } from "../support/engine.ts";
import { probes } from "./fixtures.ts";

const engines = [testEngine({ workers: 1 }), testEngine({ workers: 3 })];
const [engine] = engines;

beforeAll(() => Promise.all(engines.map((engine) => engine.define(probes))));

const failureOf = (task) => task.then(() => expect.unreachable(), toFailure);

test("loads a file and folds it", async () => {
  const { table } = await engine.load(fileRequest("data", "key,value\n1,10\n1,20\n2,30\n2,40\n"));
  expect(table).toMatchObject({ name: "data", rowCount: 4 });
  const sql = "SELECT key, tdigest_median(value) FROM data GROUP BY key ORDER BY key";
  expect((await engine.query(sql)).rows).toEqual([
    [1, 15],
    [2, 35],
  ]);
});

test.each([
  [1, "01234567"],
  [3, "((01 234) 567)"],
  [4, "((01 23) (45 67))"],
  [20, "(((0 1) (2 3)) ((4 5) (6 7)))"],
])("%i partitions are ranges of rows, merged in a fixed order", async (partitions, shape) => {
  for (const engine of engines) {
    const { rows } = await engine.query("SELECT shape(range) FROM range(8)", { partitions });
    expect(rows).toEqual([[shape]]);
  }
});

test("digests and sums are the same to the bit with any number of workers", async () => {
  const sql = `SELECT range % 7 AS k, tdigest_build(sqrt(hash(range))), total(sqrt(hash(range)))
    FROM range(300000) GROUP BY k ORDER BY k`;
  const [one, three] = await Promise.all(engines.map((e) => e.query(sql, { partitions: 5 })));
  expect(one.rows).toHaveLength(7);
  expect(three).toEqual(one);
});

test("a merge that the workers share gives every group its own answer", async () => {
  // Group 7 has no value, and group g has g + 1 times those of group 0.
  const sql = `SELECT k, tdigest_median(x), tdigest_build(x), get_quantile(tdigest_build(x, 200), [0, 1])
    FROM (SELECT range % 50 AS k, if(k = 7, NULL, (k + 1) * (range // 50)) AS x FROM range(200050))
    GROUP BY k ORDER BY k`;
  const [one, three] = await Promise.all(engines.map((e) => e.query(sql)));
  expect(three).toEqual(one);
  expect(three.rows.map(([k, , , ends]) => [k, ends])).toEqual(
    Array.from({ length: 50 }, (_, k) => [k, k === 7 ? null : [0, (k + 1) * 4000]]),
  );
});

test.each([
  ["few large", 3, 60_000],
  ["some", 60, 200_000],
  ["very many small", 70_000, 350_000],
])("the fold answers for %s digests as their stored bytes do", async (_, groups, rows) => {
  const digests = [
    "tdigest_build(x)",
    "tdigest_build(x, 2)",
    "tdigest_build(y)",
    "tdigest_build(x) FILTER (y > 5)",
  ];
  const items = digests.map((d, i) => `${d} AS d${i}, get_quantile(${d}, [0.3, 0.9]) AS q${i}`);
  await engines[1].store(
    "answers",
    `SELECT k, count(x) AS n, ${items} FROM (SELECT range % ${groups} AS k,
      if(k = 1, NULL, sqrt(hash(range))) AS x, hash(range) % 11 AS y FROM range(${rows})) GROUP BY k`,
  );
  const agree = digests.map((_, i) => `q${i} IS NOT DISTINCT FROM get_quantile(d${i}, [0.3, 0.9])`);
  const { rows: found } = await engines[1].query(`
    SELECT count(*) FILTER (${agree.join(" AND ")} AND tdigest_count(d0) = n),
      bool_or(d1 <> d0), bool_and(d2 <> d0), bool_or(tdigest_count(d3) < n) FROM answers`);
  expect(found).toEqual([[groups, true, true, true]]);
});

test.each([
  ["no NULLs", "false"],
  ["as many NULLs in every batch, in other places", "range % 2048 = range // 2048"],
  ["NULLs in one batch of 32, a later one each time", "range % 65536 = range // 65536 * 2048 + 1"],
])("a long scan with %s reads every row", async (_, isNull) => {
  const { rows } = await engine.query(`SELECT total(x) = sum(x)
    FROM (SELECT range // 70000 AS k, if(${isNull}, NULL, range) AS x FROM range(327680)) GROUP BY k`);
  expect(rows.flat()).toEqual([true, true, true, true, true]);
});

test("of several failing rows the earliest is reported, with its line and its group", async () => {
  const sql = `SELECT 'k' || range % 10 AS k, total(CASE WHEN range >= 99993 THEN -range ELSE 1 END)
    FROM range(400000) GROUP BY k`;
  for (const engine of engines) {
    expect(await failureOf(engine.query(sql))).toMatchObject({
      message: expect.stringMatching(/^total failed in reduce .*k3.*-99993.*negative$/),
      source: { module: "probes", line: 11 },
    });
  }
});

test("an error in SQL keeps its place", async () => {
  const sql = "SELECT total(nope) FROM range(3)";
  const failure = await failureOf(engine.query(sql));
  expect(failure.message).toContain("nope");
  expect(failure.sql.start).toBe(sql.indexOf("nope"));
});

test("a module that no longer compiles names its line, and its functions are gone from every worker", async () => {
  const engine = engines[1];
  const source = `import { udf } from "foldbook";\nexport const twice = udf((x: number) => 2 * x);`;
  await engine.define({ id: "cell", source });
  expect((await engine.query("SELECT twice(21)")).rows).toEqual([[42]]);
  const failure = await failureOf(engine.define({ id: "cell", source: `${source}\n)` }));
  expect(failure.source).toMatchObject({ module: "cell", line: 3 });
  await expect(engine.query("SELECT twice(21)")).rejects.toThrow(/twice/);
});

test("a fold reports its progress", async () => {
  const seen = [];
  await engine.query("SELECT total(range) FROM range(3000000)", {
    onProgress: (progress) => seen.push(progress),
  });
  expect(seen.some(({ share }) => share > 0 && share <= 1)).toBe(true);
});
