import { expect, test } from "vitest";
import { chartSettingsSchema } from "../../src/results/chart/settings.ts";
import { textWidth } from "../../src/results/figure/text-width.ts";
import { legendOf, noteOf } from "../../src/ui/results/chart/caption.ts";
import { loadChartData, maxPoints } from "../../src/ui/results/chart/chart-data.ts";
import { planChart } from "../../src/ui/results/chart/plan.ts";
import { rowPlot } from "../../src/ui/results/chart/row-plot.ts";
import { seriesPlot } from "../../src/ui/results/chart/series-plot.ts";
import { testEngine } from "../support/engine.ts";

const engine = testEngine();

async function chartOf(sql, choices = {}, roles?) {
  const table = await engine.store("result", sql);
  const settings = chartSettingsSchema.parse(choices);
  const plan = planChart(table, settings, roles);
  return plan && loadChartData(engine, table, plan, settings, roles);
}

const keysOf = ({ rows }) => rows.map(({ keys }) => keys[0]);
const day = "DATE '2024-01-01' + i::INTEGER AS day";

test.each([
  ["'g' || i AS key, i AS p50, 2 * i AS p99", "intervals"],
  [`${day}, i AS median, 2 * i AS p90`, "bands"],
  ["i AS hour, i AS p50, 2 * i AS p99", "bands"],
  ["i AS store_id, i AS p50, 2 * i AS p99", "intervals"],
  ["'g' || i AS key, i AS total", "bars"],
  [`${day}, i AS total`, "line"],
  ["i / 3 AS x, i AS y", "points"],
  ["'g' || i AS key", undefined],
])("%s is charted as %s", async (items, kind) => {
  expect((await chartOf(`SELECT ${items} FROM range(30) t(i)`))?.kind).toBe(kind);
});

test("many groups are sorted, cut off, and said to be", async () => {
  const sql =
    "SELECT 'g' || i AS key, i % 50 AS row_count, i AS p50, 1000 - i AS p99 FROM range(100) t(i)";
  const percentiles = [0.5, 0.99].map((q) => ({ q, column: `p${q * 100}` }));
  const roles = { keys: ["key"], percentiles, measure: "delay" };
  const first = (order) => chartOf(sql, { order, limit: 2 }, roles);
  expect(keysOf(await first("largest"))).toEqual(["g99", "g98"]);
  expect(keysOf(await first("tail"))).toEqual(["g0", "g1"]);
  expect(keysOf(await first("size"))).toEqual(["g49", "g99"]);
  expect(noteOf(await first("smallest"))).toBe(
    "Showing 2 of 100 groups: those with the lowest p50.",
  );
});

test("a column of digests is drawn as estimates, with bands outward from the median", async () => {
  const sql = "SELECT 'a' AS key, tdigest_build(i) AS digest FROM range(101) t(i)";
  const data = await chartOf(sql, { quantiles: [0.99, 0.1, 0.5, 0.9] });
  expect(data.rows[0].values).toEqual([10, 50, 90, 99]);
  expect(legendOf(data).map(({ label }) => label)).toEqual([
    "median (p50)",
    "p10 to p90",
    "p90 to p99",
  ]);
  expect(noteOf(data)).toBe("p10, p50, p90 and p99 are estimates.");
});

test("a long line is thinned without losing a spike", async () => {
  const data = await chartOf(
    "SELECT i AS step, if(i = 54321, 99, i % 7) AS load FROM range(100000) t(i)",
  );
  expect(data.rows.length).toBeLessThanOrEqual(maxPoints);
  expect(data.rows.find(({ values }) => values[0] === 99).keys).toEqual([54321]);
  expect(noteOf(data)).toContain("of 100,000 points");
});

test("series and rows that are left out are counted", async () => {
  const data = await chartOf(`
    SELECT DATE '2024-01-01' + (i // 9)::INTEGER AS day, 'h' || i % 9 AS host, i AS load FROM range(90) t(i)
    UNION ALL SELECT NULL, 'h0', 1`);
  expect(seriesPlot(data, 600, false).traces).toHaveLength(6);
  expect(noteOf(data)).toMatch(/6 of 9 series.*Not shown: 1 row with no finite day/);
});

test("series of numbers are in their numeric order", async () => {
  const sql = `SELECT DATE '2024-01-01' + (i // 5)::INTEGER AS day, i % 5 - 2 AS level, i AS load
    FROM range(20) t(i)`;
  const data = await chartOf(sql, { keys: ["day", "level"], values: ["load"], kind: "line" });
  expect(seriesPlot(data, 600, false).groups).toEqual(["-2", "-1", "0", "1", "2"]);
});

test.each([320, 900])("every label has room at %i pixels", async (width) => {
  const data = await chartOf(`
    SELECT unnest([repeat('WIDE/', 40), NULL, '', 'NULL']) AS key, 1 AS p50, 123456789 AS p99`);
  const { rows, axis, inset } = rowPlot(data, width, false);
  expect(rows.slice(1).map(({ label }) => label)).toEqual(["NULL", '""', '"NULL"']);
  expect(textWidth(rows[0].label)).toBeLessThan(inset.left);
  const pitch =
    ((axis.ticks[1] - axis.ticks[0]) / (axis.domain[1] - axis.domain[0])) *
    (width - inset.left - inset.right);
  expect(Math.max(...axis.ticks.map((tick) => textWidth(axis.label(tick))))).toBeLessThan(pitch);
});
