import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openPath } from "../../../src/cli/open-path.ts";
import { firstChart, untouchedFirstChart } from "../../../src/notebook/group-by/first-chart.ts";
import { newFilter } from "../../../src/notebook/group-by/new-filter.ts";
import { suggestKeys } from "../../../src/notebook/group-by/suggest-key.ts";
import { testEngine } from "../../support/engine.ts";

const engine = testEngine();
const fixtures = "tests/ingest/fixtures/";
const expected = JSON.parse(readFileSync("tests/notebook/group-by/first-charts.json", "utf8"));

const keyText = ({ column, unit, every }) => [column, every, unit].filter(Boolean).join(" ");

async function chartOf(table) {
  const { value, keys, weight } = await firstChart(engine, table);
  const by = keys.length > 0 ? ` by ${keys.map(keyText).join(" and ")}` : "";
  return `${value || "rows"}${by}${weight ? `, weighted by ${weight}` : ""}`;
}

async function load(path, options = { interpret: true }) {
  const files = [await openPath(path)].flat();
  return (await engine.load({ table: "t", files, options })).table;
}

const cases = [
  ...readdirSync(fixtures).filter((name) => name.includes(".")),
  ...["field", "typed"].flatMap((folder) =>
    readdirSync(fixtures + folder).map((name) => `${folder}/${name}`),
  ),
].filter((name) => !/cases\.json$|\.py$/.test(name));

test.each(cases)("the first chart of %s", async (name) => {
  expect(await chartOf(await load(fixtures + name))).toBe(expected[name]);
});

test.each(["field/jmeter-results.jtl", "field/epoch-seconds.csv"])(
  "%s, with its epochs left as numbers",
  async (name) => {
    expect(await chartOf(await load(fixtures + name, {}))).toBe(expected[name]);
  },
);

const route = "'/r' || i % 4 AS route";
const everySecond = "TIMESTAMP '2026-05-01' + to_seconds(i) AS ts";

test.each([
  [
    `i AS userId, 'r' || i AS request, 'zone' || i % 4 AS zone, 200 + i % 2 AS status, i * 1.5 AS ms`,
    "ms by zone",
  ],
  ["i % 2 AS key, i AS value", "value by key"],
  ["i AS x", "x"],
  ["if(i = 0, 2000000000, i % 900) AS latency_ns", "latency_ns"],
  ["'a' || i % 3 AS word", "rows by word"],
  ["DATE '2024-01-01' + (i // 200)::INT AS day, i AS sales", "sales by day day"],
  [
    `${everySecond}, ['GET', 'PUT'][i % 2 + 1] AS method, ${route}, i % 999 AS bytes, i % 97 AS latency`,
    "latency by ts 5 minute and route",
  ],
  [`${everySecond}, i % 97 AS latency`, "latency by ts minute"],
  [`${everySecond}, ${route}, i % 97 AS price`, "price by route"],
  [`1790000000000 + i AS time, ${route}, i % 7 AS x`, "x by route"],
  [
    `1790000000.5 + i AS t, [200, 404, 500][i % 3 + 1] AS result, 1024 + i AS src_port, i AS trace_id, ${route}`,
    "rows by route",
  ],
  [`i AS a, (i * i) % 1000 AS b, ${route}`, "b by route"],
  [`i % 50 + 1 AS count, ${route}, i % 90 AS latency_ms`, "latency_ms by route, weighted by count"],
  [`i % 3 AS retry_count, ${route}, i % 90 AS latency_ms`, "latency_ms by route"],
  [`i % 3 - 1 AS count, ${route}, i % 90 AS latency_ms`, "latency_ms by route"],
  [`i % 30 AS timeout_ms, i % 40 AS db_ms, i % 90 AS latency_ms, ${route}`, "latency_ms by route"],
  [`i % 2 AS k, count(*) AS count, max(i) AS ms, tdigest_build(i) AS digest`, "digest by k"],
])("the first chart of %s", async (columns, chart) => {
  const isGrouped = columns.includes("tdigest");
  const sql = `SELECT ${columns} FROM range(7200) r(i) ${isGrouped ? "GROUP BY i % 2, i % 5" : ""}`;
  expect(await chartOf(await engine.store("t", sql))).toBe(chart);
});

test.each([
  ["TIMESTAMP '2026-05-01' + to_milliseconds(i * 10)", "", "x second"],
  ["TIMESTAMP '2026-05-01' + to_minutes(i)", "", "x hour"],
  ["TIMESTAMP '2026-05-01' + to_minutes(i)", "2026-05-01 02:00", "x 30 minute"],
  ["if(i = 0, TIMESTAMP '1970-01-01', TIMESTAMP '2026-05-01' + to_seconds(i))", "", "x minute"],
  ["TIMESTAMPTZ '2026-05-01' + to_hours(i % 24)", "", "x hour"],
  ["DATE '2020-01-01' + (i // 3)::INT", "", "x month"],
  ["NULL::TIMESTAMP", "", "x day"],
  ["i / 10000", "", "x 0.05"],
  ["i", "100", "x 5"],
  ["i % 12", "", "x"],
])("a key on %s, below “%s”", async (expression, value, key) => {
  const table = await engine.store("t", `SELECT ${expression} AS x FROM range(7200) r(i)`);
  const keys = await suggestKeys(engine, table, table.columns, [{ column: "x", test: "<", value }]);
  expect(keys.map(keyText)).toEqual([key]);
});

test("a first chart is untouched until any of its settings changes", async () => {
  const table = await load(`${fixtures}field/percentile-frequency.csv`);
  const cell = await firstChart(engine, table);
  const find = async (changes) =>
    (await untouchedFirstChart(engine, table, [{ id: "a", cell: { ...cell, ...changes } }]))?.id;
  expect(await find({})).toBe("a");
  for (const changes of [
    { weight: undefined },
    { percentiles: [0.5] },
    { name: "mine" },
    { chart: { ...cell.chart, log: true } },
  ]) {
    expect(await find(changes)).toBeUndefined();
  }
});

test("a new filter starts on a test that suits its column", async () => {
  const { columns } = await load(`${fixtures}field/logfmt.log`);
  expect(
    Object.fromEntries(columns.map((column) => [column.name, newFilter(column).test])),
  ).toMatchObject({
    time: ">=",
    msg: "contains",
    route: "=",
    status: "=",
    duration_ms: ">=",
  });
});
