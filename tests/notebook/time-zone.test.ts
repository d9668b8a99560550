import { beforeAll, expect, test } from "vitest";
import { parseNotebook, serializeNotebook } from "../../src/notebook/file.ts";
import { lookCloser } from "../../src/notebook/group-by/closer-look.ts";
import { Runner } from "../../src/notebook/run/runner.ts";
import { planJob } from "../../src/notebook/spark-plan.ts";
import { columnLooks } from "../../src/results/column-looks.ts";
import { exportBlob } from "../../src/results/export/export-blob.ts";
import { timeAxis } from "../../src/results/figure/axis.ts";
import { profileColumn } from "../../src/results/profile.ts";
import { openRows, unarranged } from "../../src/results/row-source.ts";
import { testEngine } from "../support/engine.ts";
import { notebookOf, sqlCell } from "../support/notebook.ts";

const groupBy = (settings: object) =>
  `\`\`\`yaml cell=group-by\n${JSON.stringify({ table: "log", ...settings })}\n\`\`\`\n`;

// Berlin's clocks go back at 01:00 UTC on 25 October 2026, so that day has 25 hours.
const notebook = notebookOf(
  sqlCell(
    "log",
    `SELECT TIMESTAMP '2026-10-24' + to_hours(i) AS ts, ts::TIMESTAMPTZ AS z, i AS ms,
      z AT TIME ZONE 'Asia/Tokyo' AS tokyo, [ts] AS listed FROM range(72) r(i)`,
  ) +
    groupBy({ name: "days", keys: [{ column: "ts", unit: "day" }] }) +
    groupBy({
      name: "hours",
      keys: [{ column: "ts", unit: "hour" }],
      value: "ms",
      percentiles: [],
      filters: [
        { column: "ts", test: "=", value: "2026-10-25" },
        { column: "z", test: ">=", value: "2026-10-25 01:00" },
        { column: "ts", test: "<", value: "2026-10-25 07:30+05:30" },
      ],
    }) +
    sqlCell("by_calendar", "SELECT z + INTERVAL 1 DAY AS next FROM log"),
  "zone: Europe/Berlin",
);

const engine = testEngine();
const runner = new Runner(engine);
const outputOf = (cell: number) => runner.state.steps.get(notebook.cells[cell].id).output;

async function shown(cell: number, arrangement = {}) {
  const { table } = outputOf(cell);
  const source = await openRows(engine, table, { ...unarranged, ...arrangement });
  const looks = columnLooks(table.columns, source.sample);
  const rows = (await source.read(0, 100)).map(({ values }) =>
    values.map((it, at) => looks[at].format(it)),
  );
  return { source, rows, remarks: looks.map(({ remark }) => remark) };
}

beforeAll(async () => {
  runner.update(notebook, new Map());
  await runner.settled();
}, 60_000);

test("the file keeps the zone, leaves out UTC, and refuses what is no zone", () => {
  expect(parseNotebook(serializeNotebook(notebook)).zone).toBe("Europe/Berlin");
  expect(serializeNotebook(notebookOf(""))).not.toContain("zone");
  expect(() => notebookOf("", "zone: Berlin")).toThrow("such as Europe/Berlin");
});

test("a table shows and names the zone, and leaves a time that SQL has moved", async () => {
  const { rows, remarks } = await shown(0);
  expect(remarks).toEqual(["Europe/Berlin", "Europe/Berlin", "", "Asia/Tokyo", "Europe/Berlin"]);
  expect(rows[0]).toEqual([
    "2026-10-24 02:00",
    "2026-10-24 02:00",
    "0",
    "2026-10-24 09:00",
    "[2026-10-24T02:00:00+02:00]",
  ]);
});

test.each([
  [{ filters: [{ id: "ts", value: "2026-10-25" }] }, 25],
  [{ filters: [{ id: "z", value: "2026-10-25 02" }] }, 2],
  [{ filters: [{ id: "ts", value: "< 2026-10-24T10:00+05:30" }] }, 5],
  [{ filters: [{ id: "tokyo", value: "2026-10-24" }] }, 15],
  [{ search: "10-27 00:00" }, 2],
])("a table filters and searches what it shows: %j", async (arrangement, count) => {
  expect((await shown(0, arrangement)).source.count).toBe(count);
});

test("an export gives each time its offset", async () => {
  const { source } = await shown(0, { filters: [{ id: "ms", value: "24..25" }] });
  const file = await exportBlob(source, "json", {
    signal: new AbortController().signal,
    onShare() {},
  });
  expect(JSON.parse(await file.text()).map(({ ts, tokyo }) => [ts, tokyo])).toEqual([
    ["2026-10-25T02:00:00+02:00", "2026-10-25T09:00:00"],
    ["2026-10-25T02:00:00+01:00", "2026-10-25T10:00:00"],
  ]);
});

test("Group by cuts the zone's days, and keeps apart the two hours of one name", async () => {
  const days = await shown(1);
  expect(days.rows).toEqual([
    ["2026-10-24", "22"],
    ["2026-10-25", "25"],
    ["2026-10-26", "24"],
    ["2026-10-27", "1"],
  ]);
  expect(days.remarks[0]).toBe("Europe/Berlin");
  const hours = (await shown(2)).rows.map(([hour]) => hour);
  expect(hours).toEqual(["2026-10-25 01:00", "2026-10-25 02:00+02:00", "2026-10-25 02:00+01:00"]);

  const { query, table, scope, notices } = outputOf(2);
  expect(notices).toEqual([]);
  expect(scope).toContain("z ≥ 2026-10-25 01:00 (Europe/Berlin)");
  const row = { ts_hour: "2026-10-25T01:00:00" };
  expect((await lookCloser(engine, { query, result: table, row }, [0.5], {})).exact[0].value).toBe(
    25,
  );
});

test("a TIMESTAMPTZ has a profile", async () => {
  const { table } = outputOf(0);
  const { histogram } = await profileColumn(engine, table, table.columns[1]);
  expect(histogram.counts.reduce((a, b) => a + b)).toBe(72);
});

test("an axis has its ticks at the zone's midnights", () => {
  const times = [0, 1, 2, 3].map((day) => Date.UTC(2026, 9, 23 + day, 12));
  const { ticks, label } = timeAxis(times, 3, "Europe/Berlin");
  expect(ticks.map((tick) => [label(tick), tick])).toEqual([
    ["24 Oct 2026", Date.UTC(2026, 9, 23, 22)],
    ["25 Oct", Date.UTC(2026, 9, 24, 22)],
    ["26 Oct", Date.UTC(2026, 9, 25, 23)],
  ]);
});

test("the Spark job carries the zone, or says that it does not", async () => {
  const plain = notebookOf(
    sqlCell("t", "SELECT now() AS z, hour(z) AS h") +
      sqlCell("u", "SELECT z + INTERVAL 1 DAY AS d FROM t"),
    "zone: Asia/Tokyo",
  );
  const other = new Runner(engine);
  other.update(plain, new Map());
  const job = await planJob(plain, await other.settled(), engine);
  expect(job.definitions[0].sql).toContain(
    "hour(from_utc_timestamp(current_timestamp(), 'Asia/Tokyo'))",
  );
  expect(job.leftOut).toEqual([
    { name: "u", reason: expect.stringContaining("calendar of Asia/Tokyo") },
  ]);
});

test("another zone runs the cells again", async () => {
  runner.update({ ...notebook, zone: "UTC" }, new Map());
  await runner.settled();
  expect((await shown(1)).rows.map(([, count]) => count)).toEqual(["24", "24", "24"]);
  expect(runner.state.tables.find(({ name }) => name === "log").columns[0].zone).toBe("UTC");
});
