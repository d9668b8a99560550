import { beforeAll, expect, test } from "vitest";
import { TDigest } from "../../src/sketch/tdigest/tdigest.ts";
import { fileRequest, testEngine } from "../support/engine.ts";

// These go through the whole engine: files, workers, and the gallery's functions.
const engine = testEngine();
const rows = async (sql, partitions = 4) => (await engine.query(sql, { partitions })).rows;
const values = (list) => `FROM (SELECT unnest(${list}) AS x)`;

beforeAll(() => engine.load(fileRequest("data", "key,value\n1,10\n1,20\n2,30\n2,40\n")));

test.each(["tdigest_median", "tdigest_udaf", "bytesMedian"])("%s by key", async (median) => {
  for (const partitions of [1, 3, 8]) {
    const sql = `SELECT key, ${median}(value) FROM data GROUP BY key ORDER BY key`;
    expect(await rows(sql, partitions)).toEqual([
      [1, 15],
      [2, 35],
    ]);
  }
});

test("digests are stored by batch, merged by key, and set beside percentile_approx", async () => {
  const digests = await engine.store(
    "digests",
    "SELECT key, value % 20 AS batch, tdigest_build(value) AS digest FROM data GROUP BY ALL",
  );
  expect(digests).toMatchObject({ rowCount: 4, columns: [{}, {}, { kind: "sketch" }] });
  const sql = `
    WITH merged AS (SELECT key, tdigest_merge(digest) AS digest FROM digests GROUP BY key),
      spark AS (SELECT key, percentile_approx(value, 0.5) AS approx FROM data GROUP BY key)
    SELECT key, get_quantile(digest, 0.5), get_quantile(digest, 0.9), approx
    FROM merged JOIN spark USING (key) ORDER BY key`;
  expect(await rows(sql)).toEqual([
    [1, 15, 19, 10],
    [2, 35, 39, 30],
  ]);
});

test("the average salary, from JSON Lines, by column and by whole row", async () => {
  const lines = [3000, 4500, 3500, 4000].map((salary, id) => JSON.stringify({ id, salary }));
  await engine.load(fileRequest("employees", lines.join("\n"), "employees.jsonl"));
  const sql = "SELECT myAverage(salary), averageSalary(employees) FROM employees";
  expect(await rows(sql)).toEqual([[3750, 3750]]);
});

test("both forms of Pearson's correlation give DuckDB's", async () => {
  const [[older, stable, corr]] = await rows(`SELECT pearsonUdaf(x, y), pearson(x, y), corr(x, y)
    FROM (SELECT i AS x, i + 40 * sin(i) AS y FROM range(100) r(i))`);
  expect([older, stable]).toEqual([expect.closeTo(corr, 12), expect.closeTo(corr, 12)]);
});

test.each([
  [`maxLength(x) ${values("['Hello', 'World', 'Spark']")}`, [5]],
  [`shout(x) ${values("['hello', 'world']")}`, ["HELLO", "WORLD"]],
  ["euclideanDistance([1, 2], array(3, 4))", [Math.sqrt(8)]],
])("SELECT %s", async (sql, expected) => {
  expect((await rows(`SELECT ${sql}`)).flat()).toEqual(expected);
});

const repeated = (...pairs) => pairs.map(([count, x]) => `repeat([${x}], ${count})`).join(" || ");

test.each([
  ["[2, 8]", 0.5, 5],
  ["[7, NULL, 9, NULL, NULL, 11, NULL]", 0.5, 9],
  ["[1, 2, 'infinity'::DOUBLE]", 0.5, 2],
  ["[1, 'nan'::DOUBLE, 3]", 0.5, 2],
  [repeated([900, 5], [100, 500]), 0.95, 500],
  [repeated([20, 1], [15, 3], [5, 9]), 0.75, 3],
  ["[NULL::INT]", 0.5, null],
])("the digest of %s at %d is %d", async (list, q, expected) => {
  for (const partitions of [1, 4]) {
    const sql = `SELECT get_quantile(tdigest_build(x), ${q}) ${values(list)}`;
    expect(await rows(sql, partitions)).toEqual([[expected]]);
  }
});

test("counts beyond 2^31 stay right in SQL", async () => {
  const hex = (x) => Buffer.from(new TDigest().add(x, 3e9).toBytes()).toString("hex");
  const sql = `SELECT tdigest_merge(unhex(x)) AS d, tdigest_count(d), get_quantile(d, 0.25)
    ${values(`['${hex(1)}', '${hex(9)}']`)}`;
  expect((await rows(sql))[0].slice(1)).toEqual([6e9, 1]);
});

test("a small digest's quantiles are the exact ones, up to its maximum", async () => {
  const found = await rows(`SELECT get_quantile(d, q), exact[step + 1]
    FROM (SELECT tdigest_build(x) AS d, quantile_cont(x, [${Array.from({ length: 11 }, (_, i) => (90 + i) / 100)}]) AS exact
      ${values("[1, 2, 3, 50]")}), (SELECT range AS step, (90 + step) / 100 AS q FROM range(11))
    ORDER BY q`);
  expect(found).toEqual(found.map(([, exact]) => [expect.closeTo(exact, 9), exact]));
  expect(found.at(-1)).toEqual([50, 50]);
});

test("percentile interpolates, and percentile_approx gives an element", async () => {
  const sql = `SELECT percentile_approx(x, 0.2), percentile_approx(x, array(0.5, 1), 100),
    percentile(x, 0.2), percentile(x, [0, 0.5]) ${values("[10, 20, 30, 40]")}`;
  expect(await rows(sql)).toEqual([[10, [20, 40], 16, [10, 25]]]);
});

test("a digest tells its count, centroids, shares and several quantiles", async () => {
  const sql = `SELECT tdigest_count(d), tdigest_cdf(d, 0), tdigest_cdf(d, 20), tdigest_centroids(d),
    get_quantile(d, [0, 1]), get_quantile(d, 0), get_quantile(d, 1), get_quantile(d, NULL)
    FROM (SELECT tdigest_build(x, 50) AS d ${values("[10, 20]")} UNION ALL SELECT NULL)`;
  const centroids = [10, 20].map((mean) => ({ mean, weight: 1 }));
  expect(await rows(sql)).toEqual([
    [2, 0, 1, centroids, [10, 20], 10, 20, null],
    Array(8).fill(null),
  ]);
});

test("the workers' kept rows follow the table", async () => {
  const sql = "SELECT myAverage(value) FROM changing GROUP BY key ORDER BY key";
  await engine.store("changing", "FROM data");
  expect([await rows(sql), await rows(sql)]).toEqual(Array(2).fill([[15], [35]]));
  await rows("UPDATE changing SET key = 3 - key");
  expect(await rows(sql)).toEqual([[35], [15]]);
  await engine.load(fileRequest("changing", "key,value\n1,1\n1,2\n2,3\n2,4\n"));
  expect(await rows(sql)).toEqual([[1.5], [3.5]]);
});

test("keys that a hash cannot tell apart still reach their own groups", async () => {
  const sql = `SELECT myAverage(i) FROM (SELECT i, CASE WHEN i < 100000 THEN 'a' ELSE 'A' END
    COLLATE nocase AS s, -(i % 2)::HUGEINT AS h FROM range(200000) r(i)) GROUP BY `;
  expect(await rows(`${sql} s`)).toEqual([[99999.5]]);
  expect(await rows(`${sql} h ORDER BY h`)).toEqual([[100000], [99999]]);
});

test("a throw names the group in the user's words, and points at the call", async () => {
  const sql =
    "SELECT key + 1, topK(value, value) FROM data WHERE key = 2 GROUP BY 1, nullif(key, 2)";
  await expect(engine.query(sql, { partitions: 1 })).rejects.toMatchObject({
    message: expect.stringContaining("group key + 1 = 3, nullif(key, 2) = NULL; input 40, 40"),
    span: { start: sql.indexOf("topK"), end: sql.indexOf(" FROM") },
  });
});

test("very many groups get their own rows, in order, whatever the types", async () => {
  const source = `import { aggregator, Encoders } from "foldbook";
    export const joined = aggregator({
      zero: () => "", reduce: (text, n, s) => text + n + s, merge: (a, b) => a + b,
      finish: (text) => (text.length < 16 ? { text } : { text, long: true }),
      inputEncoders: [Encoders.long, Encoders.string],
    });`;
  await engine.define({ id: "joined", source });
  await engine.store(
    "many",
    `SELECT i * 7919 % 40000 AS k, CASE WHEN i % 11 > 0 THEN i % 97 END AS x, chr(97 + i::INT % 26) AS s,
      CASE i WHEN 99999 THEN 9007199254740993 ELSE i END AS n FROM range(150000) r(i)`,
  );
  const differing = (
    ours,
    theirs,
    from = "many",
  ) => `SELECT count(*), count_if(a IS DISTINCT FROM b)
    FROM (SELECT ${ours} AS a, ${theirs} AS b FROM ${from} GROUP BY k)`;
  const text = ["joined(n, s).text", "string_agg(n || s, '' ORDER BY rowid)"];
  const median = ["get_quantile(tdigest_build(x), 0.5)", "median(x)"];
  const merged = ["tdigest_count(tdigest_merge(d))", "count(*)"];
  const digests = "(SELECT k, tdigest_build(1) AS d FROM many GROUP BY k, s)";
  expect(await rows(differing(...text), 3)).toEqual([[40000, 0]]);
  expect(await rows(differing(...median), 3)).toEqual([[40000, 0]]);
  expect(await rows(differing(...median), 3)).toEqual([[40000, 0]]);
  expect(await rows(differing(...merged, digests), 3)).toEqual([[40000, 0]]);
});

test("a digest that is asked at once answers as one that was stored first", async () => {
  const from =
    "FROM (SELECT i % 3 AS k, nullif(i % 3, 0) * sin(i) AS x FROM range(9000) r(i)) GROUP BY k";
  await engine.store("built", `SELECT k, tdigest_build(x, 20) AS d ${from}`);
  for (const q of ["0", "0.37", "[0.5, 0.999]"]) {
    expect(
      await engine.query(`SELECT get_quantile(tdigest_build(x, 20), ${q}) AS v ${from}`),
    ).toEqual(await engine.query(`SELECT get_quantile(d, ${q}) AS v FROM built`));
  }
});
