import { beforeEach, expect, test } from "vitest";
import { loadTable } from "../../src/sql/load/load-table.ts";
import * as duckDb from "../../src/sql/stage/duckdb-functions.ts";
import { dropTable, listTables } from "../../src/sql/tables.ts";
import { fileRequest } from "../support/engine.ts";
import { openTwins } from "./twins.ts";

const { database, counts, scanKeys, run, rows, store, expectTwins } = await openTwins();

beforeEach(() => run("CREATE OR REPLACE TABLE u AS SELECT k, x FROM t"));

async function workOf(sql) {
  const before = { ...counts };
  await run(sql);
  return Object.fromEntries(Object.keys(counts).map((key) => [key, counts[key] - before[key]]));
}

test("one scan and one digest serve several quantiles", async () => {
  const sql = `SELECT k, get_quantile(tdigest_build(x), 0.5), get_quantile(TDIGEST_BUILD((u.x)), 0.9),
    my_avg(x) FILTER (k > 0) FROM u GROUP BY k ORDER BY get_quantile(tdigest_build(x), 0.99)`;
  expect(await workOf(sql)).toEqual({ scans: 1, folds: 2, maps: 0 });
  const withDigest = sql.replace("SELECT k,", "SELECT tdigest_build(x),");
  expect(await workOf(withDigest)).toEqual({ scans: 0, folds: 2, maps: 0 });
});

test.each(["u", "u WHERE x > 0", "u JOIN d USING (k)", "(FROM u WHERE x > 0)"])(
  "another compression or function does not read %s again",
  async (from) => {
    const over = (calls) => `SELECT k, ${calls} FROM ${from} GROUP BY k`;
    expect((await workOf(over("tdigest_build(x)"))).scans).toBe(1);
    await store("elsewhere", "SELECT 1");
    const newest = "SELECT max(table_oid) FROM duckdb_tables()";
    const tables = await rows(newest);
    expect((await workOf(over("count(*), tdigest_build(x, 50), percentile(x, 0.5)"))).scans).toBe(
      0,
    );
    expect(await rows(newest)).toEqual(tables);
    expect((await workOf(over("my_avg(x), max(x)"))).scans).toBe(0);
    await expectTwins(over("my_avg(x), max(x)"), [4]);
  },
);

const query = "SELECT k, my_sum(x), count(*) FROM u GROUP BY k";

/** The answer changes, and is right both times. */
async function expectFresh(sql, change) {
  const before = await expectTwins(sql);
  await (typeof change === "string" ? run(change) : change());
  expect(await expectTwins(sql)).not.toEqual(before);
}

test.each([
  "INSERT INTO u VALUES (1, 100)",
  "UPDATE u SET x = x + 1",
  "WITH a AS (SELECT 1) UPDATE u SET k = 2 - k",
  "DELETE FROM u WHERE x > 20",
  "TRUNCATE u",
  "MERGE INTO u USING (SELECT 1 AS k) v USING (k) WHEN MATCHED THEN UPDATE SET x = 0",
  "EXPLAIN ANALYZE UPDATE u SET x = 1",
  "PREPARE p AS UPDATE u SET x = 2; EXECUTE p",
  "ALTER TABLE u ALTER x TYPE DOUBLE USING x / 2",
  "CREATE OR REPLACE TABLE u AS SELECT k, -x AS x FROM u",
  "DROP TABLE u; CREATE TABLE u AS SELECT k, -x AS x FROM t",
])("no stale answer after %s", (change) => expectFresh(query, change));

test("no stale answer after a table is stored, loaded or appended to", async () => {
  await expectFresh(query, () => store("U", "SELECT k, x + 1 AS x FROM u"));
  await expectFresh(query, () => loadTable(database, fileRequest("u", "k,x\n1,5\n"), {}));
  await expectFresh(query, () => database.query("INSERT INTO u VALUES (1, 2)"));
});

test("no stale answer when a temporary table or another schema takes the name", async () => {
  await expectFresh(query, "CREATE TEMP TABLE u AS SELECT k, -x AS x FROM t");
  await expectFresh(query, "DROP TABLE temp.u");
  await run("CREATE VIEW shadowed AS FROM u; CREATE TEMP TABLE shadowed AS FROM u");
  const replace = "CREATE OR REPLACE TEMP TABLE shadowed AS SELECT -x AS x FROM t";
  await expectFresh("SELECT my_sum(x) FROM shadowed", replace);
  await run("CREATE SCHEMA other; CREATE TABLE other.u AS FROM u");
  const change = "CREATE OR REPLACE TABLE other.u AS SELECT k, -x AS x FROM t";
  await expectFresh("SELECT my_sum(x) FROM other.u", change);
  await run("CREATE TABLE other.d AS FROM u; CREATE VIEW other.v AS FROM d");
  await expectFresh("SELECT my_sum(x) FROM other.v", change.replace("other.u", "other.d"));
});

test("no stale answer through views, macros and variables", async () => {
  await run(`CREATE VIEW v AS FROM u; CREATE VIEW w AS FROM v; SET VARIABLE low = 0;
    CREATE MACRO m(a) AS a + 1; CREATE MACRO top() AS (SELECT max(x) FROM u);
    CREATE MACRO all_of_u() AS TABLE FROM u`);
  const replaceTable = () => store("u", "SELECT k, x + 1 AS x FROM u");
  await expectFresh("SELECT my_sum(x) FROM w", replaceTable);
  await expectFresh("SELECT my_sum(x) FROM w", "CREATE OR REPLACE VIEW v AS FROM u WHERE k = 1");
  await expectFresh("SELECT my_sum(m(x)) FROM u", "CREATE OR REPLACE MACRO m(a) AS a + 2");
  await expectFresh("SELECT my_sum(top()) FROM d", replaceTable);
  await expectFresh("SELECT my_sum(x) FROM all_of_u()", replaceTable);
  await expectFresh("SELECT my_sum(x) FROM query_table('u')", replaceTable);
  await expectFresh("SELECT my_sum(x) FROM u WHERE x > getvariable('low')", "SET VARIABLE low = 9");
  await dropTable(database, "w");
});

test.each(["u", "u JOIN d USING (k)"])("what was kept for %s is let go with u", async (from) => {
  const stagedIds = async () =>
    (
      await rows("SELECT table_oid FROM duckdb_tables() WHERE schema_name = 'foldbook_staging'")
    ).flat();
  const before = await stagedIds();
  await run(`SELECT k, my_sum(x) FROM ${from} GROUP BY k`);
  const key = scanKeys.at(-1);
  const made = (await stagedIds()).filter((id) => !before.includes(id));

  await store("elsewhere", "SELECT my_sum(id) FROM t");
  expect([key.isOutdated(), made.length > 0]).toEqual([false, true]);
  expect(await stagedIds()).toEqual(expect.arrayContaining(made));

  await store("u", "FROM u");
  await listTables(database);
  await run("SELECT 1");
  expect(key.isOutdated()).toBe(true);
  expect((await stagedIds()).filter((id) => made.includes(id))).toEqual([]);
});

test("no stale answer after a rollback", async () => {
  const before = await rows(query);
  await run(`BEGIN; UPDATE u SET x = 0; SELECT my_sum(x) FROM u GROUP BY k; ROLLBACK`);
  expect(await rows(query)).toEqual(before);
});

test.each([
  "SELECT my_sum(random()) FROM u",
  "SELECT my_sum(noise(x)) FROM u",
  "SELECT my_sum(r) FROM noisy",
  "SELECT my_sum(id) FROM t WHERE random() < 0.5",
  "SELECT my_sum(id) FROM t TABLESAMPLE 50 ROWS",
  "SELECT my_sum(id) FROM t USING SAMPLE 50 ROWS",
  "SELECT my_sum(epoch_ms(current_timestamp::TIMESTAMP)) FROM u",
])("%s is worked out afresh", async (sql) => {
  await run(`CREATE OR REPLACE MACRO noise(a) AS a + random();
    CREATE OR REPLACE VIEW noisy AS SELECT random() AS r FROM u`);
  expect((await workOf(sql)).scans).toBe(1);
  expect((await workOf(sql)).scans).toBe(1);
});

test.each([
  "SELECT my_sum(id) = sum(id) FROM t WHERE random() < 0.5 GROUP BY k",
  "SELECT my_sum(id) = sum(id) FROM t TABLESAMPLE 50 ROWS GROUP BY k",
  "SELECT ours = theirs FROM (SELECT random() < 0.5 AS b, my_sum(id) ours, sum(id) theirs FROM t GROUP BY b)",
  "SELECT my_sum(r) = sum(r) FROM (SELECT floor(random() * 99) AS r, k FROM t) GROUP BY k",
  "WITH c AS (SELECT floor(random() * 99) AS r FROM t) SELECT (SELECT my_sum(r) FROM c) = sum(r) FROM c",
  "SELECT my_sqrt(r) = sqrt(r) FROM (SELECT random() AS r FROM t)",
  "SELECT CASE WHEN random() < 0.5 THEN my_sqrt(id) = sqrt(id) ELSE true END FROM t",
  "SELECT my_count(id) OVER (PARTITION BY random() < 0.5) > 9 FROM t",
])("all parts of %s see the same random rows", async (sql) => {
  expect(new Set((await rows(sql)).flat())).toEqual(new Set([true]));
});

test("our lists of DuckDB's aggregates and volatile functions leave none out", async () => {
  const named = async (test) =>
    (await rows(`SELECT DISTINCT function_name FROM duckdb_functions() WHERE ${test}`)).flat();
  const aggregates = await named("function_type = 'aggregate'");
  const volatile = await named("stability <> 'CONSISTENT' AND function_name <> 'error'");
  expect([...duckDb.aggregates]).toEqual(expect.arrayContaining(aggregates));
  expect([...duckDb.volatile]).toEqual(expect.arrayContaining(volatile));
});
