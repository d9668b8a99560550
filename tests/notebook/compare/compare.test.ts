import { beforeAll, describe, expect, test, vi } from "vitest";
import { compareKind } from "../../../src/notebook/cells/compare.ts";
import { newCell } from "../../../src/notebook/cells/kinds.ts";
import { searchBudget } from "../../../src/notebook/compare/budget.ts";
import { mostGroups } from "../../../src/notebook/compare/compared-rows.ts";
import {
  errorCurves,
  errorRows,
  summarize,
  worstFirst,
} from "../../../src/notebook/compare/errors.ts";
import { budgetFigure, errorFigure } from "../../../src/notebook/compare/figures.ts";
import { defaultBudget } from "../../../src/notebook/compare/settings.ts";
import { answerTable, scopeOf, verdictOf } from "../../../src/notebook/compare/words.ts";
import { shapes, shapeSql } from "../../../src/notebook/synthetic.ts";
import { testEngine } from "../../support/engine.ts";

const engine = testEngine();
const byKey = { keys: [{ column: "key" }], value: "value" };

async function compare(table, settings = {}, previous?) {
  const options = { signal: new AbortController().signal, onProgress() {}, partitions: 4 };
  const [tables, signatures] = await Promise.all([engine.tables(), engine.signatures()]);
  const context = { id: "cell", engine, options, tables, signatures, previous };
  return compareKind.run(newCell("compare", { table, ...byKey, ...settings }), context);
}

const answersOf = ({ judged }) => judged.map((each) => each?.answer);

beforeAll(async () => {
  await engine.store("latency", shapeSql(shapes[2], 30_000, 3));
  await engine.store(
    "servers",
    "SELECT 'a' AS key, if(i < 900, 10, 1000) AS value FROM range(1000) t(i)",
  );
});

test("its figures are plain data", async () => {
  const comparison = await compare("servers");
  const search = await searchBudget(engine, comparison, defaultBudget);
  const figures = [errorFigure(comparison, "rank", 600), budgetFigure(search, 600)];
  expect(JSON.parse(JSON.stringify(figures))).toEqual(figures);
});

test("each method gives its own known answer", async () => {
  await engine.store(
    "pair",
    "FROM (VALUES (1, 10.0::DOUBLE), (1, NULL), (1, 'NaN'), (1, 20), (2, NULL)) t(key, value)",
  );
  const comparison = await compare("pair", { percentiles: [0.5], partitions: 1 });
  const [row, ...others] = errorRows(comparison);
  expect([row.exact, others]).toEqual([15, []]);
  expect(answersOf(row)).toEqual([15, 15, 15, 15, 10]);
  expect(row.judged[4]).toEqual({ answer: 10, value: 1 / 3, rank: 0 });
});

test("averaging the partitions' percentiles is shown to be wrong", async () => {
  const comparison = await compare("servers", { percentiles: [0.99], partitions: 10 });
  const [{ exact, judged }] = errorRows(comparison);
  expect([exact, judged[0].answer, judged[2].answer, judged[2].value]).toEqual([
    1000, 1000, 109, 0.891,
  ]);
  expect(judged[2].rank).toBeCloseTo(0.09);
});

test("exact values, estimates and rank errors agree with SQL's", async () => {
  const comparison = await compare("latency", { compression: 20 });
  const rows = worstFirst(errorRows(comparison), 0, "rank");
  const ranks = rows.map(({ judged }) => judged[0].rank);
  expect(ranks).toHaveLength(12);
  expect(ranks).toEqual(ranks.toSorted((a, b) => b - a));

  const [{ group, q, exact, judged }] = rows;
  const result = await engine.query(
    `SELECT quantile_cont(value, ${q}), get_quantile(tdigest_build(value, 20), ${q}),
       avg((value < ${judged[0].answer})::INTEGER)
     FROM latency GROUP BY key HAVING key = '${group.key[0]}'`,
    { partitions: 8 },
  );
  const [truth, estimate, shareBelow] = result.rows[0];
  expect(exact).toBeCloseTo(truth, 9);
  expect(judged[0].answer).toBe(estimate);
  expect(judged[0].rank).toBeCloseTo(Math.abs(shareBelow - q), 9);
  expect(judged[0].rank).toBeGreaterThan(0);
  expect(summarize(comparison, rows)[0].errors.worstRank).toBe(ranks[0]);
  expect(answerTable(comparison, rows).rows).toHaveLength(12 * 5);
  expect(errorCurves(comparison, "rank").find((point) => point.q === q).errors[0]).toBeLessThan(
    ranks[0],
  );
});

test("a slider repeats only the queries that it changes, and leaves no table behind", async () => {
  await engine.store("sliding", shapeSql(shapes[2], 100_001, 3));
  const first = await compare("sliding");
  const query = vi.spyOn(engine, "query");
  const second = await compare("sliding", { partitions: 16 }, first);
  expect(query).toHaveBeenCalledTimes(2);
  await compare("sliding", {}, second);
  expect(query).toHaveBeenCalledTimes(2);
  query.mockRestore();
  const other = await compare("sliding", { keys: [] }, second);
  expect(scopeOf(other)).toBe("100,001 values in 1 group, at compression 100 in 8 partitions.");
  expect((await engine.tables()).filter(({ name }) => name.includes("compared"))).toEqual([]);
});

describe("with NULL, NaN and rare keys", () => {
  const answersByGroup = ({ methods }) => methods.map(({ answers }) => answers.byGroup);

  beforeAll(() =>
    engine.store(
      "patchy",
      `SELECT CASE WHEN i % 997 = 0 THEN 'rare' WHEN i % 7 = 0 THEN NULL WHEN i % 11 = 0 THEN 'blank'
          WHEN i < 3000 THEN 'early' ELSE 'k' || hash(i) % 3 END AS key, i AS place,
        CASE WHEN key = 'blank' OR i % 5 = 0 THEN NULL WHEN i BETWEEN 9000 AND 14000 THEN 'NaN'
          ELSE round(sqrt(hash(i) % 100000), (i % 3)::INT)::DOUBLE END AS value FROM range(40000) t(i)`,
    ),
  );

  test.each([
    ["keys", {}],
    ["no keys", { keys: [] }],
    ["a filter", { filters: [{ column: "place", test: ">", value: "1234" }] }],
  ])("with %s, a slider gives what a new cell and SQL would", async (_, settings) => {
    const first = await compare("patchy", settings);
    for (const [compression, partitions] of [
      [5, 1],
      [30, 7],
      [2000, 64],
    ]) {
      const moved = { ...settings, compression, partitions };
      const slid = await compare("patchy", moved, first);
      expect(answersByGroup(slid)).toEqual(answersByGroup(await compare("patchy", moved)));
      const call = `get_quantile(tdigest_build(value, ${compression}), [${slid.quantiles}])`;
      const { rows } = await engine.query(slid.compared.perGroup(call), { partitions });
      expect(slid.methods[0].answers.byGroup.map(({ values }) => values)).toEqual(
        slid.compared.groups.map(({ row }) => rows[row][0]),
      );
    }
  });

  test("the partial digests are asked for once, however many they are", async () => {
    const query = vi.spyOn(engine, "query");
    await compare("patchy", { partitions: 256 });
    const asked = query.mock.calls.filter(([sql]) => sql.includes("tdigest_partitions"));
    query.mockRestore();
    expect(asked).toHaveLength(1);
  });

  test("a view whose order changes is queried again for each digest", async () => {
    await engine.query("CREATE VIEW shuffled AS FROM latency ORDER BY random()");
    const first = await compare("shuffled");
    const query = vi.spyOn(engine, "query");
    await compare("shuffled", { compression: 30 }, first);
    expect(query).toHaveBeenCalledTimes(3);
    query.mockRestore();
  });
});

test("of very many groups only the largest are compared, which guards approx_quantile", async () => {
  await engine.store(
    "crowd",
    "SELECT if(i < 600000, i, NULL) AS value, i AS size FROM range(600009) t(i)",
  );
  const settings = { keys: [{ column: "value" }], value: "size", percentiles: [0.5] };
  const comparison = await compare("crowd", settings);
  expect(scopeOf(comparison)).toContain(`the ${mostGroups} largest of 600,001 groups`);
  const last = errorRows(comparison).at(-1);
  expect([last.group.key, last.exact, last.judged[3].answer]).toEqual([[null], 600_004, 600_004]);
  expect(last.judged[0].answer).toBe(600_004);
  const search = await searchBudget(engine, comparison, defaultBudget);
  expect(verdictOf(search)).toContain("in each of the 500 largest groups");
});

test("users' aggregates are judged too, and one that fails leaves the others", async () => {
  const source = `import { aggregator, TDigest } from "foldbook";
    const sum = { zero: () => 0, merge: (a, b) => Math.max(a, b), finish: (b) => b };
    export const highest = aggregator({ ...sum, reduce: (b, x) => Math.max(b, x) });
    export const scaled = aggregator({ ...sum, reduce: (b, x, q) => Math.max(b, x * q) });
    export const broken = aggregator({ ...sum, reduce(b, x) { throw new Error("no luck"); } });
    export const sketch = aggregator({ zero: () => new TDigest(), reduce: (d, x) => d.add(x),
      merge: (a, b) => a.merge(b), finish: (d) => d });`;
  await engine.define({ id: "own", source });
  const aggregates = ["highest", "scaled", "broken", "sketch"].map((name) => ({
    function: name,
    percentile: 0.99,
  }));
  const comparison = await compare("servers", { percentiles: [0.5, 0.99], aggregates });
  expect(errorRows(comparison).map((row) => answersOf(row).slice(5))).toEqual([
    [undefined, 500, undefined, 10],
    [1000, 990, undefined, 1000],
  ]);
  expect(comparison.methods[7].failure).toContain("no luck");
});

describe("an error budget", () => {
  const budget = { percentile: 0.99, error: 0.005, measure: "value" };

  test("finds the first compression that meets it in every group", async () => {
    const search = await searchBudget(engine, await compare("latency"), budget);
    const worstAt = async ({ compression }) => {
      const miss = `abs(get_quantile(tdigest_build(value, ${compression}), 0.99) / quantile_cont(value, 0.99) - 1)`;
      const sql = `SELECT max(miss) FROM (SELECT ${miss} AS miss FROM latency GROUP BY key)`;
      return (await engine.query(sql, { partitions: 8 })).rows[0][0];
    };
    const smaller = search.trials.slice(0, search.trials.indexOf(search.smallest));
    expect(smaller.length).toBeGreaterThan(0);
    for (const trial of smaller) expect(await worstAt(trial)).toBeGreaterThan(0.005);
    expect(await worstAt(search.smallest)).toBeLessThanOrEqual(0.005);
    expect(verdictOf(search)).toContain(
      `Compression ${search.smallest.compression} is the smallest`,
    );
  });

  test("says when none does", async () => {
    await engine.store("large", shapeSql(shapes[0], 100_000, 1));
    const search = await searchBudget(engine, await compare("large"), {
      ...budget,
      percentile: 0.5,
      error: 0,
    });
    expect(verdictOf(search)).toMatch(/^No compression up to 10,000 keeps p50 within 0% in value/);
  });
});

test("what cannot be compared says why", async () => {
  await engine.store(
    "stored",
    "SELECT key, tdigest_build(value) AS value FROM servers GROUP BY key",
  );
  await expect(compare("stored")).rejects.toThrow(/holds digests.*column of numbers/);
  await expect(compare("servers", { value: "key" })).rejects.toThrow(/no percentiles/);
  await expect(compare("nowhere")).rejects.toThrow(/no table named nowhere/);
  const filters = [{ column: "value", test: "<", value: "0" }];
  expect(scopeOf(await compare("servers", { filters }))).toMatch(/no values here/);
});

test.each([
  ["uniform", 500],
  ["normal", 100],
  ["lognormal", 50],
  ["pareto", 10 * 2 ** (1 / 1.5)],
  ["sorted", 50],
])("synthetic %s values have the median %d", async (name, median) => {
  const sql = shapeSql(
    shapes.find((shape) => shape.name === name),
    100_000,
    5,
  );
  const { rows } = await engine.query(`SELECT median(value) FROM (${sql})`);
  expect(rows[0][0] / median).toBeCloseTo(1, 1);
});
