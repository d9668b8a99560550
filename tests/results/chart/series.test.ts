import { expect, test } from "vitest";
import { selectionBetween } from "../../../src/results/figure/selection.ts";
import { stopAfter, stopNear } from "../../../src/results/figure/stops.ts";
import { chartMaker } from "../../support/charts.ts";
import { testEngine } from "../../support/engine.ts";

const { ofRows, ofGroups } = chartMaker(testEngine());
const at = (minutes: string) => `TIMESTAMP '2026-05-01 12:00' + to_minutes(${minutes})`;
const byMinute = { column: "ts", unit: "minute" };

/** Twenty busy routes, of which eight spike once, and one rare route that is always slow. */
const routes = `SELECT ${at("i // 20")} AS ts, '/r' || i % 20 AS route, if(i < 8, 1000 + i, 10 + i % 20) AS ms
  FROM range(600) t(i) UNION ALL SELECT ${at("i")}, '/slow', 900 FROM range(3) t(i)`;

test("the worst series are kept, whether they spike or are always slow", async () => {
  const { legend, figure } = await ofRows(routes);
  expect(legend).toEqual(expect.arrayContaining(["/slow", "/r7", "/r6"]));
  expect(figure.note).toContain("6 of 21 series: those with the highest ms");
  expect((await ofRows(routes, { series: "size" })).legend).not.toContain("/slow");
});

test("series are chosen by name, and one that is gone is named", async () => {
  const { legend, figure } = await ofRows(routes, { series: ["/r19", "/gone", "/r2"] });
  expect(legend).toEqual(["/r2", "/r19"]);
  expect(figure.note).toBe("Showing 2 of 21 series: those chosen. Chosen, but not found: /gone.");
});

test("the bands are the worst series', and the worst share within a threshold is the lowest", async () => {
  const sql = `SELECT ${at("i // 200")} AS ts, 'h' || i % 8 AS host,
    if(i % 8 = 7 AND i % 3 = 0, 500, 10) AS ms FROM range(1000) t(i)`;
  const cell = { keys: [byMinute, { column: "host" }], threshold: 100 };
  const bands = await ofGroups(sql, cell);
  expect(bands.figure.note).toContain("the bands are those of h7");
  expect(bands.texts).toContain("threshold 100");
  const shares = await ofGroups(sql, {
    ...cell,
    chart: { kind: "line", values: ["share_within"] },
  });
  expect(shares.legend).toContain("h7");
  expect(shares.texts).toEqual([]);
});

test("small multiples have a panel for each series, which takes its own clicks", async () => {
  const { figure, texts } = await ofRows(routes, { panels: true });
  expect(figure.panels).toHaveLength(12);
  expect(texts.slice(0, 2).sort()).toEqual(["/r7", "/slow"]);
  const { x, y } = figure.panels![4];
  const stop = stopNear(figure, [x + 1, y + 1])!;
  expect([stop.series, stop.x]).toEqual([4, x]);
  expect(stopAfter(figure, stop, "ArrowDown")).toMatchObject({ series: 5, x: figure.panels![5].x });
});

test.each([
  ["a number", "[200, 500][1 + i % 2] AS status", ["200", "500"]],
  ["a third word", "'eu' AS region, 'h' || i % 2 AS host", ["eu · h0", "eu · h1"]],
])("a further key makes series, though it is %s", async (_, keys, legend) => {
  const chart = await ofRows(
    `SELECT ${at("i // 2")} AS ts, ${keys}, i % 2 * 100 + i AS load FROM range(20) t(i)`,
  );
  expect(chart.legend).toEqual(legend);
  expect(chart.runs).toEqual([10, 10]);
});

test("rows that share an x are not joined into a spike", async () => {
  const sql = `SELECT ${at("i // 2")} AS ts, 'h' || i % 2 AS host, i % 2 * 100 AS load FROM range(20) t(i)`;
  const { runs, figure } = await ofRows(sql, { keys: ["ts"] });
  expect(runs).toEqual([10]);
  expect(figure.note).toContain("Where rows share their ts, the line joins the highest.");
});

test.each([
  ["a missing minute", `${at("i")} AS ts`, "range(10) t(i) WHERE i <> 4", [4, 5]],
  ["months of any length", "DATE '2026-01-01' + to_months(i) AS ts", "range(9) t(i)", [9]],
  ["uneven events", `${at("i * 5 + i * i % 4 + i // 8 * 900")} AS ts`, "range(12) t(i)", [8, 4]],
  ["sizes that double", "(2 ** i)::INTEGER AS size", "range(10) t(i)", [10]],
])("a line breaks only at a gap: %s", async (_, x, from, runs) => {
  expect((await ofRows(`SELECT ${x}, i AS load FROM ${from}`, { kind: "line" })).runs).toEqual(
    runs,
  );
});

test("a gap stays when a line is thinned, and between sparse buckets", async () => {
  const long = `SELECT ${at("i")} AS ts, i % 7 AS load FROM range(20000) t(i) WHERE i // 1000 <> 9`;
  expect((await ofRows(long)).runs).toHaveLength(2);
  const sparse = `SELECT ${at("3 * i")} AS ts, 1 AS ms FROM range(5) t(i)`;
  expect((await ofGroups(sparse, { keys: [byMinute] })).runs).toEqual([1, 1, 1, 1, 1]);
});

test("a chart's title names what it draws", async () => {
  const titleOf = async (settings) =>
    (await ofGroups(routes, { keys: [{ column: "route" }], ...settings })).figure.title;
  expect(await titleOf({})).toBe("ms by route");
  expect(await titleOf({ value: "" })).toBe("row_count by route");
  expect(await titleOf({ chart: { kind: "bars", values: ["row_count"] } })).toBe(
    "row_count by route",
  );
});

test("markers are placed and labelled in the notebook's zone", async () => {
  const markers = [
    { at: "2026-05-01 12:10Z", label: "deploy" },
    { at: "2026-05-01 14:20", label: "undo" },
    { at: "2026-05-01 12:10", label: "early" },
  ];
  const sql = `SELECT ${at("i")} AS ts, i AS load FROM range(30) t(i)`;
  const { figure, texts } = await ofRows(sql, { markers }, "Europe/Berlin");
  expect(texts).toEqual(["deploy, 14:10", "undo, 14:20"]);
  const lines = figure.marks.filter((mark) => mark.shape === "lines" && mark.strokeDasharray);
  expect(lines.map(({ runs }) => runs[0][0][0])).toEqual([10, 20].map((i) => figure.stops[i].x));
  expect(figure.note).toBe("Marked outside these times: early (2026-05-01 12:10).");
});

const seconds = `SELECT TIMESTAMP '2026-10-24 12:00' + to_seconds(10 * i) AS ts, i % 100 AS ms FROM range(30000) t(i)`;

test("a brush covers whole buckets, and the day of a clock change has 25 hours of rows", async () => {
  const { figure, countBehind, behind } = await ofGroups(
    seconds,
    { keys: [{ column: "ts", unit: "day" }] },
    "Europe/Berlin",
  );
  const { x, id } = figure.stops[1];
  const range = selectionBetween(figure, [x - 9, 50], [x + 9, 90]);
  expect(behind(range).region).toEqual([
    { column: "ts", test: ">=", value: "2026-10-25" },
    { column: "ts", test: "<", value: "2026-10-26" },
  ]);
  expect([await countBehind(range), await countBehind({ id })]).toEqual([25 * 360, 25 * 360]);
});

test("a zoom gives a Group by cell finer buckets, all whole, unless it has a rolling window", async () => {
  const zoom = { from: "2026-10-26 03:00", to: "2026-10-26 05:00" };
  const chart = { kind: "line", values: ["row_count"], zoom };
  const cell = { keys: [{ column: "ts", unit: "hour" }], chart };
  const { data, figure } = await ofGroups(seconds, cell, "Asia/Kolkata");
  const counts = data.rows.map(({ values }) => values[0]);
  expect(counts).toEqual(Array(24).fill(30));
  expect(figure.stops[0].span!.from).toBe(Date.parse("2026-10-26T03:00+05:30"));
  const rolling = await ofGroups(seconds, { ...cell, window: 3 });
  expect(rolling.data.rows.map(({ values }) => values[0])).toEqual([1080, 1080]);
});
