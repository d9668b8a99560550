import { expect, test } from "vitest";
import { binsFor } from "../../../src/results/chart/distribution/bin-edges.ts";
import { chartKindNames } from "../../../src/results/chart/kinds.ts";
import { selectionBetween, selectionOf } from "../../../src/results/figure/selection.ts";
import { stopAfter } from "../../../src/results/figure/stops.ts";
import { sketchKinds } from "../../../src/sketch/kinds.ts";
import { chartMaker } from "../../support/charts.ts";
import { testEngine } from "../../support/engine.ts";

const { ofRows, ofGroups } = chartMaker(testEngine());
const kinds = ["heatmap", "histogram", "cdf"];
const keys = [{ column: "ts", unit: "minute" }, { column: "host" }];
const logOf = (ms: string, rows: number, seconds = 20) =>
  `SELECT TIMESTAMP '2026-05-01 12:00' + to_seconds(${seconds} * i) AS ts, 'h' || i % 2 AS host, ${ms} AS ms FROM range(${rows}) t(i)`;
const countOf = ({ lines, series }) =>
  Number(
    (lines.find(({ label }) => label === "Count") ?? lines[series]).value.replace(
      / \(.*|[≈ ,]/g,
      "",
    ),
  );
const sum = (counts) => counts.reduce((a, b) => a + b, 0);

test.each([
  [0, 0],
  [7, 7],
  [0.1, 0.3],
  [-5, -5],
  [-1e9, 3],
  [-900, -0.5],
  [0, 30_000],
  [1e-200, 1e200],
  [1e15, 1e15 + 2],
])("the bins hold all from %d to %d, and are few", (min, max) => {
  const smallest = Math.min(...[min, max].map((end) => Math.abs(end) || 1));
  for (const log of [false, true]) {
    for (const whole of [false, [min, max].every(Number.isInteger)]) {
      const { edges } = binsFor({ min, max, smallest, whole }, log, 40);
      expect([
        edges[0] <= min,
        edges[1] > min,
        edges.at(-2)! <= max,
        edges.at(-1)! > max,
      ]).not.toContain(false);
      expect(edges.length).toBeLessThan(48);
    }
  }
});

test.each([
  ["heatmap", "(i % 30 / 10)::FLOAT", false],
  ["heatmap", "i * i % 97 - 20", true],
  ["histogram", "(i % 30 / 10)::DECIMAL(4, 1)", false],
  ["histogram", "i * i % 97 / 10", true],
])("each mark of a %s of %s counts the rows that it opens", async (kind, ms, log) => {
  const chart = { kind, log };
  const [sql, zone] = [logOf(ms, 90, 7), "Asia/Kathmandu"];
  const makers = [() => ofRows(sql, chart, zone), () => ofGroups(sql, { keys, chart }, zone)];
  // A digest holds a FLOAT as a DOUBLE, which may lie on the other side of an edge.
  for (const make of makers.slice(0, ms.includes("FLOAT") ? 1 : 2)) {
    const { figure, countBehind } = await make();
    expect(sum(figure.stops.map(countOf))).toBe(90);
    for (const stop of figure.stops.filter((_, index) => index % 9 === 0)) {
      expect(await countBehind(selectionOf(stop))).toBe(countOf(stop));
    }
  }
});

test("a heatmap of many buckets keeps one outlier, and a region selects it to be explained", async () => {
  const sql = logOf("if(i = 30000, 9000, 10 + i % 50)", 60_000, 1);
  const chart = { kind: "heatmap", log: true };
  const { figure, behind, countBehind } = await ofGroups(sql, { keys, chart });
  expect(sum(figure.stops.map(countOf))).toBe(60_000);
  expect(new Set(figure.stops.map(({ x }) => x)).size).toBeLessThanOrEqual(150);
  expect(figure.note).toContain("All values of host are taken together.");
  const { x, y, width } = figure.area;
  const region = selectionBetween(figure, [x, y], [x + width, y + 60]);
  expect(await countBehind(region)).toBe(1);
  expect(behind(region).region!.map(({ column, test }) => column + test)).toEqual([
    "ts>=",
    "ts<",
    "ms>=",
    "ms<",
  ]);

  const outlier = figure.stops.find(({ span }) => span!.high! > 9000)!;
  expect(stopAfter(figure, stopAfter(figure, outlier, "ArrowDown"), "ArrowUp")).toBe(outlier);
  expect(Object.keys(selectionBetween(figure, [x, y + 50], [x + 90, y + 52])!)).toEqual([
    "from",
    "to",
  ]);
});

test("a CDF has each series' percentiles, with a step of equal height for each nine", async () => {
  const { figure, legend, countBehind } = await ofRows(logOf("i // 2 * (1 + i % 2)", 20_002), {
    kind: "cdf",
  });
  expect(legend).toEqual(["h0", "h1"]);
  const [p90, p99, p999] = ["p90", "p99", "p99.9"].map((name) =>
    figure.stops.find(({ title }) => title === name)!,
  );
  expect(p99.lines.map(({ value }) => value)).toEqual(["9,900", "19,800"]);
  expect(p90.y! - p99.y!).toBeCloseTo(p99.y! - p999.y!, 0);
  expect(await countBehind(selectionOf(p99))).toBe(101);
});

test("a rolling window does not count a value more than once", async () => {
  const cell = { keys: keys.slice(0, 1), window: 5, chart: { kind: "histogram" } };
  expect(sum((await ofGroups(logOf("i", 90), cell)).figure.stops.map(countOf))).toBe(90);
});

test("a SQL cell's column of digests is drawn too", async () => {
  const sql = `SELECT date_trunc('hour', ts) AS hour, tdigest_build(ms) AS digest FROM (${logOf("i % 10", 900)}) GROUP BY 1`;
  const { figure } = await ofRows(sql, { kind: "heatmap" });
  expect(figure.stops.map(countOf)).toEqual(Array(50).fill(18));
});

const awkward =
  "CASE i WHEN 1 THEN 'inf' WHEN 2 THEN 'nan' WHEN 3 THEN NULL ELSE i::DOUBLE - 9 END";

test.each(kinds)("a %s is plain data and has its threshold, whatever the values", async (kind) => {
  for (const [ms, rows] of [
    [awkward, 40],
    ["0", 1],
    ["NULL::INTEGER", 5],
  ] as const) {
    const chart = { kind, log: rows > 1, panels: rows === 40 };
    const raw = await ofRows(logOf(ms, rows), chart);
    const grouped = await ofGroups(logOf(ms, rows), { keys, chart, threshold: 20 });
    for (const { figure } of [raw, grouped]) {
      expect(JSON.parse(JSON.stringify(figure))).toEqual(figure);
      expect(figure.stops.length > 0).toBe(rows !== 5);
    }
    expect(grouped.texts.includes("threshold 20")).toBe(rows !== 5);
    if (rows === 40) expect(raw.figure.note).toContain("Not shown: 3 rows with no finite ms");
  }
});

test.each(sketchKinds)(
  "stored sketches of the kind $name keep their count and their outlier",
  async ({ name }) => {
    const log = logOf("if(i = 77, 5000, 10 + i % 50)", 6000, 1);
    const sql = `SELECT date_trunc('minute', ts) AS ts, ${name}_build(ms) AS ms FROM (${log}) GROUP BY 1`;
    const { figure } = await ofGroups(sql, {
      keys: [{ column: "ts", unit: "hour" }],
      chart: { kind: "heatmap" },
    });
    expect(sum(figure.stops.map(countOf))).toBe(6000);
    expect(figure.stops.some(({ span }) => span!.low! > 4500)).toBe(true);
  },
);

test.each(chartKindNames)("a %s that is zoomed in on no rows says so", async (kind) => {
  const chart = { kind, panels: true, zoom: { from: "2020-01-01", to: "2020-01-02" } };
  const { figure } = await ofGroups(logOf("i", 9), { keys, chart });
  expect([figure.stops, figure.note]).toEqual([
    [],
    expect.stringMatching(/^There is nothing to draw/),
  ]);
});
