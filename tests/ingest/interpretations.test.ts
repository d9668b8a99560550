import { int64, tableFromArrays, tableToIPC, timestamp, TimeUnit } from "@uwdata/flechette";
import { describe, expect, test } from "vitest";
import { mergeOptions, type ReadOptions, withInterpretations } from "../../src/ingest/request.ts";
import { file, load } from "./loading.ts";

const interpret = { interpret: true };
const table = (name: string, cells: string): string =>
  `key\t${name}\n${cells
    .split("|")
    .map((cell) => `k\t${cell}\n`)
    .join("")}`;

/** Loads cells that are written with | between them as a column, and gives them the same way. */
async function column(name: string, cells: string, options?: ReadOptions) {
  const loaded = await load(table(name, cells), options);
  const values = loaded.rows.map(([, value]) => value?.replace(/\.0$/, "") ?? "NULL").join("|");
  return { ...loaded, values, type: loaded.types[1], unit: loaded.columns[1].unit };
}

describe("an interpretation is offered, accepted, kept in the options and undone", () => {
  test.each([
    ["v", "88 ms|12 s|1.005s|NA|0", "88|12000|1005|NULL|0", "ms"],
    ["v", "1.5 s|2 sec|3 Seconds", "1.5|2|3", "s"],
    ["v", "1,5 s|250 ms|1 250,5 ms", "1500|250|1250.5", "ms"],
    [
      "v",
      "1m2.5s|350µs|350μs|12us|1h0m0s|-1.5h|0s",
      "62500|0.35|0.35|0.012|3600000|-5400000|0",
      "ms",
    ],
    ["v", "1 h 10 min|2 days, 3 hours|5e-1s", "4200000|183600000|500", "ms"],
    ["wait", "5m|10m", "5|10", "min"],
    ["v", "00:01:23.456|26:15:00|1:23.5|4:13", "83456|94500000|83500|253000", "ms"],
    ["elapsed", "01:10:00|09:30:30,5", "4200000|34230500", "ms"],
    ["v", "PT4M13S|P1DT2H|-PT0.5S|PT-5S|P2W", "253000|93600000|-500|-5000|1209600000", "ms"],
    [
      "v",
      "0 days 00:01:23.500000|-1 days +23:59:59|1 day, 2:03:04|NaT|2 days",
      "83500|-1000|93784000|NULL|172800000",
      "ms",
    ],
    ["v", "1.02:03:04|1-02:03:04", "93784000|93784000", "ms"],
    ["v", "1 kB|1 KiB|1.5GiB|12 B|2MB|128Mi", "1000|1024|1610612736|12|2000000|134217728", "B"],
    ["v", "512 MB|64 MB", "512|64", "MB"],
    ["size", "4.0K|1.5M|0", "4096|1572864|0", "B"],
    ["v", "6.5|:|..|7", "6.5|NULL|NULL|7", undefined],
    ["v", "4|.|9007199254740993", "4|NULL|9007199254740993", undefined],
    ["v", "2,400.00 CR|45.50 DR|Dr 3.25", "2400|-45.5|-3.25", undefined],
    ["v", "12.50|3.25 CR", "12.5|-3.25", undefined],
    ["v", "12.50|3.25 DR", "12.5|-3.25", undefined],
    ["v", "12.5|'-4.5|'+3", "12.5|-4.5|3", undefined],
    ["v", "Dec 3, 2026 @ 10:15:00.123|-", "2026-12-03 10:15:00.123|NULL", undefined],
    ["v", "[10/Oct/2026:13:55:36 +0200]", "2026-10-10 11:55:36", undefined],
    ["v", "[Sat Oct 10 13:55:36.5 2026]", "2026-10-10 13:55:36.5", undefined],
    ["v", "2026-10-10 13:55:36 +0200 CEST", "2026-10-10 11:55:36", undefined],
    [
      "ts",
      "1790848800|1790848800.25|1.7908488E9",
      "2026-10-01 10:00:00|2026-10-01 10:00:00.25|2026-10-01 10:00:00",
      undefined,
    ],
    ["timeStamp", "1790848800123", "2026-10-01 10:00:00.123", undefined],
    ["created_at", "1790848800123456", "2026-10-01 10:00:00.123456", undefined],
    ["startTimeUnixNano", "1790848800123456789", "2026-10-01 10:00:00.123456", undefined],
  ])("%s: %s", async (name, cells, values, unit) => {
    const plain = await column(name, cells);
    const offer = plain.notices.find(({ interpretation }) => interpretation)!;
    expect(offer.message).toContain(`Column "${name}" can be read as`);
    expect(offer.level).toBe(plain.type === "VARCHAR" ? "warning" : "info");
    if (plain.type === "VARCHAR") expect(plain.rows.map(([, it]) => it).join("|")).toBe(cells);

    const accepted = await column(name, cells, interpret);
    expect(accepted).toMatchObject({ values, unit, warnings: [] });
    const kept = withInterpretations(interpret, accepted);
    expect(kept).toEqual(offer.alternatives[0].options);
    const again = await column(name, cells, kept);
    expect(again).toMatchObject({ values, columns: accepted.columns, said: accepted.said });
    const undo = again.notices.find(({ interpretation }) => interpretation)!.alternatives[0];
    expect(mergeOptions(kept, undo.options)).toEqual({});
  });
});

test.each([
  ["v", "10:15:00|09:30:00"],
  ["time", "00:00:01|00:00:02"],
  ["v", "16:10|4:30"],
  ["depth", "5m|10m"],
  ["length", "5 m|10 m"],
  ["decade", "80s|1990s"],
  ["seat", "12B|4B"],
  ["views", "5M|12K"],
  ["speed", "100 Mb|1 Gb"],
  ["v", "P1Y|P2M"],
  ["v", "?|:"],
  ["v", "0|0"],
  ["disk_bytes", "1790000000|1790004096"],
  ["response_time", "1790000000|1790004096"],
  ["time_ns", "1790000000|1790004096"],
  ["time", "1790000000|12"],
  ["time", "2024030410|2024030411"],
])("%s of %s is not interpreted", async (name, cells) => {
  expect(await column(name, cells, interpret)).toMatchObject({ values: cells, said: "" });
});

test.each([
  ["0|86400|-86400", "1970-01-01 00:00:00|1970-01-02 00:00:00|1969-12-31 00:00:00"],
  ["5000|200000000000", "1970-01-01 00:00:05|1976-05-03 19:33:20"],
  ["1790848800|1790848800123|0", "2026-10-01 10:00:00|2026-10-01 10:00:00.123|1970-01-01 00:00:00"],
  ["32503680000.000001", "3000-01-01 00:00:00.000001"],
  ["20240304|20240304101500", "2024-03-04 00:00:00|2024-03-04 10:15:00"],
])("the type timestamp reads %s under any name", async (cells, values) => {
  expect((await column("v", cells, { columns: { v: { type: "timestamp" } } })).values).toBe(values);
});

describe("next week's file", () => {
  const optionsOf = async (cells: string) =>
    withInterpretations(interpret, await column("v", cells, interpret));

  test("is read in this week's unit", async () => {
    const options = await optionsOf("1.5 s|2 s");
    expect(await column("v", "250 ms|1 min", options)).toMatchObject({
      values: "0.25|60",
      unit: "s",
    });
    expect(await column("v", "250 ms", options)).toMatchObject({ values: "0.25", unit: "s" });
  });

  test.each([
    ["1.5 s", "250|300", "without a unit, which were taken to be in s"],
    ["1|:", "2|3|2.5", 'NULL for "2.5"'],
  ])("after %s, warns of %s", async (before, cells, message) => {
    const { warnings } = await column("v", cells, await optionsOf(before));
    expect(warnings[0].message).toContain(message);
  });

  test("keeps the unit of a type that was chosen without one", async () => {
    const options: ReadOptions = { columns: { v: { type: "duration" } } };
    const kept = withInterpretations(options, await column("v", "2 s", options));
    expect(kept).toEqual({ columns: { v: { type: "duration", unit: "s" } } });
  });
});

test("a second unit in a later file or a late row converts the rows before it", async () => {
  const files = [file(table("v", "2 s")), file(table("v", "5 ms"))];
  expect((await load(files, interpret)).rows.map(([, v]) => v)).toEqual(["2000.0", "5.0"]);
  const late = await load(`key,v\n${"key,2 s\n".repeat(400_000)}k,5 ms\n`, interpret);
  expect([late.rows[0][1], late.columns[1].unit]).toEqual(["2000.0", "ms"]);
});

test("a cell that is no duration keeps the column text, and is named", async () => {
  const cells = "88 ms|12 s|3 s|4 s|timeout";
  const { values, warnings } = await column("v", cells, interpret);
  expect([values, warnings[0].message]).toEqual([
    cells,
    expect.stringContaining('"timeout" (line 6)'),
  ]);
  const chosen = await column("v", cells, warnings[0].alternatives[0].options);
  expect(chosen.values).toBe("88|12000|3000|4000|NULL");
});

test("3:45 is ambiguous", async () => {
  const { values, warnings } = await column("duration", "3:45", interpret);
  expect(values).toBe("225000");
  const hours = mergeOptions(interpret, warnings[0].alternatives[0].options);
  expect(await column("duration", "3:45", hours)).toMatchObject({
    values: "13500000",
    warnings: [],
  });
});

describe("ticked options are not decimals", () => {
  test.each([
    'id,q1\n1,"2,1"\n2,"2,10"\n',
    'id,q1,hours\n1,"2,1",1.5\n2,3,2\n',
    "id;tools (select all that apply)\n1;2,1\n2;3\n",
  ])("%j", async (text) => {
    const { rows, notices } = await load(text);
    expect([rows[0][1], notices[0].message]).toEqual(["2,1", expect.stringContaining("ticked")]);
    expect((await load(text, notices[0].alternatives[0].options)).rows[0][1]).toBe("2.1");
  });

  test("but beside decimal commas they are, with a warning if two become one", async () => {
    const { rows, warnings } = await load("a;b\n2,1;0,05\n2,10;1,5\n");
    expect([rows[1][0], warnings[0].message]).toEqual(["2.1", expect.stringContaining('"2,10"')]);
  });
});

test.each([
  ["1.076|980|2.350", "1076"],
  ["1.076|12|2.350", "1076"],
  ["1.076|2|2.355", "1.076"],
])("in a semicolon file, %s starts with %s, and a warning says so", async (cells, first) => {
  const { rows, warnings } = await load(table("v", cells).replaceAll("\t", ";"));
  expect([rows[0][1], warnings[0].message]).toEqual([first, expect.stringContaining("ambiguous")]);
});

describe("in a typed file", () => {
  const arrow = (columns, types = {}) =>
    file(tableToIPC(tableFromArrays(columns, { types }), { format: "file" })!, "data.arrow");

  test("durations and epochs are offered and accepted as in text", async () => {
    const took = [...Array<string>(300).fill("2 s"), "5 ms"].with(1, null);
    const ts = took.map(() => 1790848800123456789n);
    const data = arrow({ took, ts, bytes: ts }, { ts: int64(), bytes: int64() });
    const plain = await load(data);
    expect(plain.types).toEqual(["VARCHAR", "BIGINT", "BIGINT"]);
    expect(plain.said).toMatch(/"took" can be read as durations[^]*"ts" can be read as times/);

    const accepted = await load(data, interpret);
    const rest = ["2026-10-01 10:00:00.123456", "1790848800123456789"];
    expect([0, 1, 300].map((row) => accepted.rows[row])).toEqual([
      ["2000.0", ...rest],
      [null, ...rest],
      ["5.0", ...rest],
    ]);
    const again = await load(data, withInterpretations(interpret, accepted));
    expect([again.rows, again.columns[0].unit]).toEqual([accepted.rows, "ms"]);
  });

  test("times of another zone are said to be moved", async () => {
    const types = { at: timestamp(TimeUnit.MILLISECOND, "Europe/Berlin") };
    const { columns, said } = await load(arrow({ at: [0] }, types));
    expect([columns[0].movedToUtc, said]).toEqual([
      true,
      'Column "at" has times in "Europe/Berlin", now all in UTC.',
    ]);
  });

  test("the type timestamp reads any number", async () => {
    const { rows } = await load(arrow({ n: [86_400, 0.5] }), {
      columns: { n: { type: "timestamp" } },
    });
    expect(rows).toEqual([["1970-01-02 00:00:00"], ["1970-01-01 00:00:00.5"]]);
  });

  test("a late cell that is no duration leaves the column as it is", async () => {
    const { types, rowCount } = await load(
      arrow({ v: [...Array(300).fill("2 s"), "soon"] }),
      interpret,
    );
    expect([types, rowCount]).toEqual([["VARCHAR"], 301]);
  });
});

test("the sign of CR is kept for next week's file, and can be turned", async () => {
  const card = await column("v", "12.50|3.25 CR", interpret);
  const kept = withInterpretations(interpret, card);
  expect((await column("v", "4.00 CR|1.00 CR", kept)).values).toBe("-4|-1");
  expect((await column("v", "4.00 CR|1.00 DR", kept)).values).toBe("-4|1");

  const bank = withInterpretations(interpret, await column("v", "4.00 CR|1.00 DR", interpret));
  const next = await column("v", "0.00|3.25 CR", bank);
  expect(next.values).toBe("0|3.25");
  const turn = next.notices.flatMap((it) => it.alternatives).find((it) => /CR/.test(it.label))!;
  expect((await column("v", "3.25 CR", mergeOptions(bank, turn.options))).values).toBe("-3.25");
});

test.each([
  ["last_login", "TIMESTAMP"],
  ["t", "TIMESTAMP"],
  ["created_on", "TIMESTAMP"],
  ["start_s", "TIMESTAMP"],
  ["created_by", "BIGINT"],
  ["end_user", "BIGINT"],
  ["start_population", "BIGINT"],
])("ten digits under the name %s are a %s", async (name, type) => {
  expect((await column(name, "1400000000|1390000000", interpret)).type).toBe(type);
});
