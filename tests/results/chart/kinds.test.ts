import { expect, test, vi } from "vitest";
import { loadChart } from "../../../src/results/chart/plan.ts";
import { maxPoints } from "../../../src/results/chart/series-rows.ts";
import { chartSettingsSchema } from "../../../src/results/chart/settings.ts";
import { stopAfter, stopNear } from "../../../src/results/figure/stops.ts";
import { textWidth } from "../../../src/results/figure/text-width.ts";
import { testEngine } from "../../support/engine.ts";

const engine = testEngine();

async function chartOf(sql, choices = {}, roles?) {
  const table = await engine.store("result", sql);
  const settings = chartSettingsSchema.parse(choices);
  const chart = await loadChart({ engine, table, settings, roles });
  if (!chart) return undefined;
  const { kind } = chart.plan;
  const figure = (view = {}) =>
    kind.figure(chart.data, { title: "Test", width: 600, log: false, ...view });
  return { kind: kind.name, rows: chart.data.rows, figure };
}

const noteOf = (chart) => chart.figure().note;
const legendOf = (chart) => chart.figure().legend;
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
  expect(data.figure().marks.filter(({ shape }) => shape === "lines")).toHaveLength(6);
  expect(noteOf(data)).toMatch(/6 of 9 series.*Not shown: 1 row with no finite day/);
});

test("series of numbers are in their numeric order", async () => {
  const sql = `SELECT DATE '2024-01-01' + (i // 5)::INTEGER AS day, i % 5 - 2 AS level, i AS load
    FROM range(20) t(i)`;
  const data = await chartOf(sql, { keys: ["day", "level"], values: ["load"], kind: "line" });
  expect(legendOf(data).map(({ label }) => label)).toEqual(["-2", "-1", "0", "1", "2"]);
});

test.each([320, 900])("every label has room at %i pixels", async (width) => {
  const data = await chartOf(`
    SELECT unnest([repeat('WIDE/', 40), NULL, '', 'NULL']) AS key, 1 AS p50, 123456789 AS p99`);
  const { marks, axes, area } = data.figure({ width });
  const [, ...labels] = marks.filter(({ shape }) => shape === "text").map(({ text }) => text);
  expect(labels.slice(1)).toEqual(["NULL", '""', '"NULL"']);
  expect(textWidth(labels[0])).toBeLessThan(area.x);
  const [{ ticks }] = axes;
  const pitch = ticks[1].at - ticks[0].at;
  expect(Math.max(...ticks.map(({ label }) => textWidth(label)))).toBeLessThan(pitch);
});

const awkward = `SELECT ${day}, 'h' || i % 2 AS host, nullif(i, 4) - 5 AS p50,
  CASE i WHEN 6 THEN 'inf' WHEN 7 THEN 'nan' ELSE 2.0::DOUBLE * i END AS p99 FROM range(12) t(i)`;

test.each(["intervals", "bands", "bars", "line", "points"])(
  "a figure of %s is plain data, with a stop for each row",
  async (kind) => {
    const chart = await chartOf(awkward, { kind, values: ["p50", "p99"] });
    expect(chart.kind).toBe(kind);
    for (const log of [false, true]) {
      const figure = chart.figure({ log });
      expect(JSON.parse(JSON.stringify(figure))).toEqual(figure);
      expect(figure.stops.map(({ id }) => id).sort((a, b) => a - b)).toEqual([...Array(12).keys()]);
    }
  },
);

test("keys follow a line or cross to the next, and a click takes the nearest point", async () => {
  const figure = (await chartOf(awkward, { kind: "line" })).figure();
  const stop = (id) => figure.stops.find((each) => each.id === id);
  const after = (id, key) => stopAfter(figure, stop(id), key)?.id;
  expect(["ArrowLeft", "ArrowRight", "Home", "End", "a"].map((key) => after(2, key))).toEqual([
    0,
    4,
    0,
    10,
    undefined,
  ]);
  expect([after(0, "ArrowDown"), after(11, "ArrowUp"), after(undefined, "ArrowDown")]).toEqual([
    1, 10, 0,
  ]);
  expect(stopNear(figure, [stop(9).x + 3, 0]).id).toBe(9);
});

test("a group whose own sketch is exact is not marked as an estimate", async () => {
  const stored = await engine.store(
    "result",
    `SELECT if(i < 3, 'few', 'many') AS key, count(*) AS row_count, tdigest_median(i) AS p50,
       approx_count_distinct(i) AS kinds, tdigest_build(i) AS digest FROM range(50000) t(i) GROUP BY 1`,
  );
  const roles = {
    keys: ["key"],
    percentiles: [{ q: 0.5, column: "p50" }],
    measure: "i",
    sketch: "digest",
  };
  async function draw(estimate, choices) {
    const table = { ...stored, columns: stored.columns.map((column) => ({ ...column, estimate })) };
    const settings = chartSettingsSchema.parse({ order: "key", ...choices });
    const query = vi.fn((sql) => engine.query(sql));
    const { plan, data } = await loadChart({ engine: { query }, table, settings, roles });
    const { stops, note } = plan.kind.figure(data, { title: "Test", width: 600, log: false });
    return {
      labels: stops.map(({ region }) => region.label),
      note,
      queries: query.mock.calls.length,
    };
  }
  expect(await draw(true, {})).toEqual({
    labels: ["few: p50 1", expect.stringMatching(/^many: p50 ≈ /)],
    note: "p50 is an estimate in 1 group, and exact in the rest.",
    queries: 2,
  });
  expect((await draw(true, { limit: 1 })).note).toBe("Showing 1 of 2 groups: the first by name.");
  expect(await draw(false, {})).toMatchObject({ note: "", queries: 1 });
  expect(await draw(true, { kind: "bars", values: ["kinds"] })).toMatchObject({
    note: "kinds is an estimate.",
    queries: 1,
  });
});
