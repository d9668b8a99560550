import { beforeAll, describe, expect, test } from "vitest";
import { testEngine } from "../support/engine.ts";

const engine = testEngine();
const lastOf = async (sql) => (await engine.store("result", sql)).columns.at(-1);
const columnsOf = async (table) =>
  (await engine.tables()).find(({ name }) => name === table).columns;
const estimatesIn = async (table) =>
  (await columnsOf(table)).filter((it) => it.estimate).map(({ name }) => name);

// The shop "large" has more distinct prices than a digest holds exactly, and "small" has five.
beforeAll(async () => {
  const rows = Array.from({ length: 605 }, (_, i) => `${i < 600 ? "large" : "small"},€${i}.50`);
  const blob = new Blob([["shop,Price", ...rows].join("\n")]);
  await engine.load({ table: "sales", files: [{ name: "sales.csv", blob }], options: {} });
});

test.each([
  ["SELECT get_quantile(tdigest_build(price), 0.5) FROM sales", true, "€"],
  ["SELECT median(price) FROM sales", undefined, "€"],
  ["SELECT max(price) - min(price) FROM sales", undefined, "€"],
  ["SELECT stddev(coalesce(price, 0)) FROM sales", undefined, "€"],
  ["SELECT price + length(shop) FROM sales", undefined, undefined],
  ["SELECT variance(price) FROM sales", undefined, undefined],
  ["SELECT tdigest_median(price) / 2 FROM sales", true, undefined],
  ["WITH m AS (SELECT approx_quantile(price, 0.9) AS p FROM sales) SELECT * FROM m", true, "€"],
  ["SELECT count(p) FROM (SELECT tdigest_median(price) AS p FROM sales)", undefined, undefined],
  [
    "SELECT price FROM sales UNION ALL SELECT tdigest_median(i) FROM range(999) t(i)",
    true,
    undefined,
  ],
  ["SELECT approxDistinct(price) FROM sales", true, undefined],
  ["SELECT bytesMedian(price) FROM sales", true, "€"],
  ["SELECT tdigest_udaf(price) FROM sales", true, "€"],
  ["SELECT myAverage(price) FROM sales", undefined, "€"],
  ["SELECT percentile_approx(price, 0.5) FROM sales", undefined, "€"],
  ["SELECT tdigest_count(tdigest_build(price)) FROM sales", undefined, undefined],
  ["SELECT tdigest_cdf(tdigest_build(price), 9) FROM sales", true, undefined],
  ["SELECT *, tdigest_median(price) OVER (PARTITION BY shop) FROM sales", true, "€"],
  ["SELECT * RENAME (p AS typical) FROM (SELECT tdigest_median(price) AS p FROM sales)", true, "€"],
  ["SELECT tdigest_median(p) FROM (SELECT approx_quantile(price, 0.5) AS p FROM sales)", true, "€"],
])("%s: estimate %s, unit %s", async (sql, estimate, unit) => {
  const column = await lastOf(sql);
  expect([column.estimate, column.unit]).toEqual([estimate, unit]);
});

describe("what a digest holds exactly is no estimate", () => {
  test.each([
    "get_quantile(tdigest_build(price), 0.5)",
    "get_quantile(tdigest_build(price), [0.5, 0.9])",
    "tdigest_cdf(tdigest_build(price), 601)",
    "tdigest_median(price)",
    "bytesMedian(price)",
    "tdigest_udaf(price)",
  ])("%s", async (call) => {
    const sql = (where) => `SELECT ${call} FROM sales WHERE ${where} GROUP BY shop`;
    expect((await lastOf(sql("shop = 'small'"))).estimate).toBeUndefined();
    expect((await lastOf(sql("true"))).estimate).toBe(true);
  });

  test("each call is judged by itself, and a repeated one each time", async () => {
    await engine.store(
      "mixed",
      `SELECT get_quantile(tdigest_build(price), 0.5) AS a, get_quantile(tdigest_build(price), 0.9) AS b,
      get_quantile(tdigest_build(price, 1000), 0.5) AS fine, tdigest_median(price) AS c, tdigest_median(price) AS d,
      tdigest_median(price) FILTER (WHERE shop = 'small') AS few FROM sales`,
    );
    expect(await estimatesIn("mixed")).toEqual(["a", "b", "c", "d"]);
  });

  test("stored digests are judged when they are read", async () => {
    await engine.store("kept", "SELECT shop, tdigest_build(price) AS d FROM sales GROUP BY shop");
    expect(await estimatesIn("kept")).toEqual([]);
    for (const digest of ["d", "tdigest_merge(d)"]) {
      const sql = (shop) => `SELECT get_quantile(${digest}, 0.9) FROM kept WHERE shop = '${shop}'`;
      expect((await lastOf(sql("small"))).estimate).toBeUndefined();
      expect(await lastOf(sql("large"))).toMatchObject({
        estimate: true,
        unit: "€",
        quantiles: [0.9],
      });
    }
  });
});

test("a user's function is an estimate by its digest, its tolerance or its word", async () => {
  const source = `import { aggregator, Encoders, TDigest, udf } from "foldbook";
    const sum = { zero: () => 0, reduce: (b, x) => b + x, merge: (a, b) => a + b, finish: (b) => b };
    const digest = { zero: () => ({ d: new TDigest() }), reduce: (b, x) => (b.d.add(x), b),
      merge: (a, b) => ({ d: a.d.merge(b.d) }) };
    export const plain = aggregator(sum);
    export const loose = aggregator({ ...sum, tolerance: 0.01 });
    export const declared = aggregator({ ...sum, approximate: true });
    export const tail = aggregator({ ...digest, finish: (b) => b.d.quantile(0.99) });
    export const howMany = aggregator({ ...digest, finish: (b) => b.d.count, approximate: false });
    export const spread = udf((d) => d.quantile(0.9) - d.quantile(0.1), { inputEncoders: [Encoders.tdigest] });`;
  await engine.define({ id: "own", source });
  const items = ["plain", "loose", "declared", "tail", "howMany"].map(
    (it) => `${it}(price) AS ${it}`,
  );
  await engine.store("own", `SELECT ${items}, spread(tdigest_build(price)) AS spread FROM sales`);
  expect(await estimatesIn("own")).toEqual(["loose", "declared", "tail", "spread"]);
});

test("a percentile knows what it is of, through a digest", async () => {
  const sql =
    "SELECT get_quantile(tdigest_merge(d), 0.9) FROM (SELECT tdigest_build(Price) AS d FROM sales)";
  expect((await lastOf(sql)).quantity).toBe("Price");
});

test.each([
  ["get_quantile(tdigest_build(price), 0.9) AS slow", [0.9]],
  ["get_quantile(tdigest_build(price), 0.9) AS p50", [0.9]],
  ["round(quantile_cont(price, 0.25), 1)", [0.25]],
  ["quantile_cont(price, [0.5, 0.9]::DOUBLE[])", [0.5, 0.9]],
  ["percentile(price, array(0.5, 0.9))[2] AS slow", [0.9]],
  ["bytesMedian(price) AS typical", [0.5]],
  ["median(price) - avg(price)", undefined],
  ["max(price)", [1]],
  ["1 AS p99_9", [0.999]],
  ["1 AS latency_p50", [0.5]],
  ["1 AS median_delay", [0.5]],
  ["1 AS top10", undefined],
])("%s is at the quantiles %j", async (item, quantiles) => {
  expect((await lastOf(`SELECT ${item} FROM sales`)).quantiles).toEqual(quantiles);
});

test("meaning stays with a column through tables, views and their changes", async () => {
  await engine.query(`CREATE TABLE made AS SELECT shop, tdigest_median(price) AS m, 0.0::DOUBLE AS n FROM sales GROUP BY shop;
    CREATE VIEW seen AS SELECT m AS typical FROM made`);
  expect(await columnsOf("seen")).toMatchObject([{ estimate: true, unit: "€", quantiles: [0.5] }]);
  await engine.query(
    "ALTER TABLE made RENAME m TO mid; ALTER TABLE made RENAME TO moved; ALTER TABLE moved DROP shop",
  );
  expect(await estimatesIn("moved")).toEqual(["mid"]);
  await engine.query("CREATE OR REPLACE TABLE moved (mid DOUBLE, n DOUBLE)");
  expect(await estimatesIn("moved")).toEqual([]);
});

test.each([
  ["SELECT 1, tdigest_median(price)", ["b"]],
  ["(b, a) SELECT 1, tdigest_median(price)", ["a"]],
  ["BY NAME SELECT 1 AS b, tdigest_median(price) AS a", ["a"]],
])("INSERT INTO filled %s marks %j", async (rows, marked) => {
  await engine.query(
    `CREATE OR REPLACE TABLE filled (a DOUBLE, b DOUBLE); INSERT INTO filled ${rows} FROM sales`,
  );
  expect(await estimatesIn("filled")).toEqual(marked);
});

test("a very long condition is followed too", async () => {
  const tests = Array.from({ length: 5000 }, (_, i) => `p = ${i}`).join(" OR ");
  const sql = `SELECT ${tests} AS found FROM (SELECT approx_quantile(price, 0.5) AS p FROM sales)`;
  expect((await lastOf(sql)).estimate).toBe(true);
});
