import { expect, test } from "vitest";
import { newCell } from "../../../src/notebook/cells/kinds.ts";
import { explain } from "../../../src/notebook/explain/explain.ts";
import { inWords, verdictInWords } from "../../../src/notebook/explain/words.ts";
import { withZone } from "../../../src/values/column-zone.ts";
import { testEngine } from "../../support/engine.ts";
import { causeOf, logSql, overlapOf } from "./planted-logs.ts";

const engine = testEngine();

async function explained(sql, settings = {}) {
  const table = withZone(await engine.store("log", sql), "UTC");
  return explain(engine, newCell("explain", { value: "ms", ...settings }), table, {});
}
const conditions = ({ findings }) => findings.map(({ condition }) => condition);
const uniform = (seed) => `(hash(i * 7 + ${seed}) % 1000) / 1000`;

test.each([0, 1, 2, 3, 4, 5, 6, 7].map((seed) => [causeOf(seed), seed]))(
  "%s is found, and no decoy",
  async (cause, seed) => {
    const { findings, columns } = await explained(logSql(seed, 20_000, cause));
    expect(findings).toHaveLength(1);
    expect(await overlapOf(engine, cause, findings[0].condition)).toBeGreaterThan(0.8);
    expect(columns.restating).toEqual(["seconds", "speed"]);
  },
);

test.each([101, 102, 103])("log %i has no cause, and gets no finding", async (seed) => {
  const explanation = await explained(logSql(seed, 10_000));
  expect((await engine.query("FROM findings")).rows).toEqual([]);
  expect(verdictInWords(explanation)).toMatch(/^Nothing sets these rows apart/);
});

test("the result's numbers are those of all rows, though the search drew some", async () => {
  const cause = "host = 'host-7' AND build = 'v2' AND time >= TIMESTAMP '2026-05-01 14:05'";
  const { findings, source } = await explained(logSql(6, 150_000, cause));
  expect(inWords(findings[0].filters, source)).toMatch(/time is from 2026-05-01 14:05 on \(UTC\)$/);
  const { rows } = await engine.query(`
    WITH marked AS (SELECT ms, ${cause} AS c, ms > quantile_cont(ms, 0.99) OVER () AS slow FROM log)
    SELECT avg(c::INT) FILTER (slow), avg(c::INT) FILTER (NOT slow), quantile_cont(ms, 0.99) FILTER (NOT c)
    FROM marked`);
  const found = await engine.query("SELECT * EXCLUDE (condition) FROM findings");
  expect(found.rows).toEqual([[1, ...rows[0].map((x) => expect.closeTo(x, 9))]]);
});

test("times are told in the notebook's zone, and the condition means the same rows", async () => {
  const cause = "time >= TIMESTAMP '2026-05-01 16:45'";
  const table = withZone(await engine.store("log", logSql(6, 20_000, cause)), "Asia/Kolkata");
  const { findings } = await explain(engine, newCell("explain", { value: "ms" }), table, {});
  expect(inWords(findings[0].filters, table)).toBe(
    "time is from 2026-05-01 22:15 on (Asia/Kolkata)",
  );
  expect(await overlapOf(engine, cause, findings[0].condition)).toBe(1);
});

test("pre-counted rows give what the rows themselves do", async () => {
  const rows = `SELECT host, build, round(ms, -1) AS ms FROM (${logSql(2, 20_000, causeOf(2))})`;
  await explained(rows);
  const expected = await engine.query("FROM findings");
  await explained(`SELECT *, count(*) AS n FROM (${rows}) GROUP BY ALL`, { weight: "n" });
  expect(expected.rows).toHaveLength(1);
  expect((await engine.query("FROM findings")).rows).toEqual(expected.rows);
});

test("a rare cause is found, though most selected rows are slow by chance", async () => {
  const found = await explained(logSql(6, 30_000, "customer_id = 1020"), { above: 0.8 });
  expect(conditions(found)).toEqual(["customer_id = 1020"]);
});

test("two causes are both listed, the stronger first", async () => {
  const found = await explained(logSql(6, 30_000, "route = '/api/r9' OR host = 'host-3'"));
  expect(conditions(found)).toEqual(["host = 'host-3'", "route = '/api/r9'"]);
});

test("time-outs that fill the tail are selected, and awkward values stay text", async () => {
  const found = await explained(`
    SELECT CASE i % 20 WHEN 0 THEN 'it''s "--' WHEN 1 THEN NULL ELSE 'c' || i % 20 END AS "the ""client""",
      CASE WHEN i % 20 < 2 AND ${uniform(1)} < 0.3 + 0.5 * (i % 20) THEN 30000 ELSE 100 * ${uniform(2)} END AS ms
    FROM range(4000) t(i)`);
  expect(conditions(found)).toEqual([`"the ""client""" IS NULL`, `"the ""client""" = 'it''s "--'`]);
});

test("a cause that has the slow values to itself is not taken for a label of them", async () => {
  const found = await explained(`
    SELECT i % 30 = 0 AS missed, if(missed, 150, 1) * (1 + ${uniform(1)}) AS ms FROM range(3000) t(i)`);
  expect(conditions(found)).toEqual(["missed = TRUE"]);
});

test("labels made from the value do not win, even where the cause leaves a gap", async () => {
  const found = await explained(`
    SELECT *, ms > 500 AS over_limit, ms::INTEGER || ' ms' AS shown FROM (
      SELECT 'h' || i % 7 AS host, 'r' || i % 5 AS route, if(i % 35 = 3, 600, 20) + 50 * ${uniform(1)} AS ms
      FROM range(7000) t(i))`);
  expect(conditions(found)).toEqual(["host = 'h3' AND route = 'r3'"]);
  expect(found.columns.restating).toEqual(["shown", "over_limit"]);
});

test("a range of times is explained by the other columns, within the filters", async () => {
  const sql = `SELECT * REPLACE (if(hour(time) = 12 AND method = 'GET', 'v3', build) AS build),
    time + INTERVAL 1 SECOND AS ended FROM (${logSql(1, 8000)})`;
  const region = [
    { column: "time", test: ">=", value: "2026-05-01 12:00" },
    { column: "time", test: "<", value: "2026-05-01 13:00" },
  ];
  const filters = [{ column: "method", test: "=", value: "GET" }];
  await explained(sql, { region, filters });
  const shares = await engine.query(
    "SELECT condition, selected_share, baseline_share FROM findings",
  );
  expect(shares.rows).toEqual([["build = 'v3'", 1, 0]]);
  expect(conditions(await explained(sql, { region, ignore: ["Build"] }))).toEqual([]);
});

test.each([
  "SELECT 1.5 AS ms, 'a' AS k WHERE false",
  "SELECT 7 AS ms, i FROM range(50) t(i)",
  "SELECT i AS ms FROM range(500) t(i)",
  "SELECT unnest(['1', 'inf', 'nan', NULL]::DOUBLE[]) AS ms, NULL::DATE AS day, 'nan'::DOUBLE AS x",
])("%s has nothing to find", async (sql) => {
  expect((await explained(sql)).table.rowCount).toBe(0);
});
