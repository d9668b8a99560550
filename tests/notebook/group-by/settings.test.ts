import { beforeAll, describe, expect, test } from "vitest";
import { newCell } from "../../../src/notebook/cells/kinds.ts";
import { lookCloser } from "../../../src/notebook/group-by/closer-look.ts";
import { groupFilters } from "../../../src/notebook/group-by/group-filters.ts";
import { groupByQuery } from "../../../src/notebook/group-by/query.ts";
import { filterSql } from "../../../src/results/filters.ts";
import { TDigest } from "../../../src/sketch/tdigest/tdigest.ts";
import { withZone } from "../../../src/values/column-zone.ts";
import { sqlName } from "../../../src/values/quote.ts";
import { testEngine } from "../../support/engine.ts";

const engine = testEngine();

async function group(table, settings, zone = "UTC") {
  const query = groupByQuery(newCell("group-by", settings), withZone(table, zone));
  const result = await engine.store("result", query.sql, { zone });
  const { columns, rows } = await engine.query("FROM result");
  const records = rows.map((row) =>
    Object.fromEntries(columns.map(({ name }, i) => [name, row[i]])),
  );
  return { query, result, rows: records, column: (name) => records.map((row) => row[name]) };
}

/** Each result row's filters must pick as many rows as it counted. */
async function expectFiltersToMatch(table, { query, rows, column }, zone = "UTC") {
  const { columns } = withZone(table, zone);
  const counts = rows.map((row) => {
    const conditions = groupFilters(query.keys, row).map((filter) =>
      filterSql(
        filter,
        columns.find(({ name }) => name === filter.column),
        sqlName(filter.column),
      ),
    );
    return `count(*) FILTER (WHERE ${conditions.join(" AND ")})`;
  });
  const found = await engine.query(`SELECT ${counts.join(", ")} FROM ${table.name}`, { zone });
  expect(found.rows[0]).toEqual(column("row_count"));
}

/** A row every 10 minutes from a time in UTC. */
const logFrom = (start, hours, type = "TIMESTAMP") =>
  engine.store(
    "log",
    `SELECT CAST(TIMESTAMP '${start}' + to_minutes(10 * i) AS ${type}) AS ts, i AS ms FROM range(${hours * 6}) r(i)`,
  );

describe("time keys", () => {
  test.each([
    ["second", undefined, ["10:04:59", "10:05:00", "10:05:20"]],
    ["second", 30, ["10:04:30", "10:05:00"]],
    ["minute", undefined, ["10:04:00", "10:05:00"]],
    ["minute", 5, ["10:00:00", "10:05:00"]],
    ["hour", 4, ["08:00:00"]],
  ])("by %s, every %s", async (unit, every, starts) => {
    const table = await engine.store(
      "log",
      `SELECT CAST('2026-05-01 ' || unnest(['10:04:59.999', '10:05:00', '10:05:20.5']) AS TIMESTAMP_NS) AS ts`,
    );
    const grouped = await group(table, { keys: [{ column: "ts", unit, every }] });
    expect(grouped.column(`ts_${unit}`)).toEqual(starts.map((time) => `2026-05-01T${time}`));
    await expectFiltersToMatch(table, grouped);
  });

  // Berlin's clocks go back at 01:00 UTC on 25 October 2026, and forward at 01:00 UTC on 29 March.
  test.each([
    ["Europe/Berlin", "2026-10-24 22:00", 13, "hour", 6, { "22:00": 42, "05:00": 36 }],
    ["Europe/Berlin", "2026-03-28 23:00", 5, "hour", 2, { "23:00": 12, "01:00": 6, "02:00": 12 }],
    ["Europe/Berlin", "2026-10-24 22:00", 5, "hour", 2, { "22:00": 12, "00:00": 18 }],
    [
      "Europe/Berlin",
      "2026-10-25 00:00",
      2,
      "minute",
      30,
      { "00:00": 3, "00:30": 3, "01:00": 3, "01:30": 3 },
    ],
    ["Asia/Kathmandu", "2026-05-01 00:00", 1, "minute", 30, { "23:45": 2, "00:15": 3, "00:45": 1 }],
  ])(
    "in %s from %s for %i hours, by %s every %i",
    async (zone, start, hours, unit, every, counts) => {
      for (const type of ["TIMESTAMP", "TIMESTAMPTZ"]) {
        const table = await logFrom(start, hours, type);
        const grouped = await group(table, { keys: [{ column: "ts", unit, every }] }, zone);
        const found = grouped.rows.map((row) => [row[`ts_${unit}`].slice(11, 16), row.row_count]);
        expect(found).toEqual(Object.entries(counts));
        expect(grouped.result.columns[0].clock).toBeUndefined();
      }
    },
  );

  test.each([
    ["Europe/Berlin", "2026-10-24 20:00"],
    ["America/New_York", "2026-03-08 03:00"],
    ["Australia/Lord_Howe", "2026-04-04 11:00"],
  ])(
    "the rows behind a bucket or a window are found across a clock change in %s",
    async (zone, start) => {
      const table = await logFrom(start, 9);
      for (const [unit, every, window] of [
        ["hour", 1],
        ["minute", 45],
        ["minute", 30, 3],
        ["hour", 2, 2],
        ["day", 1, 2],
      ]) {
        const settings = { keys: [{ column: "ts", unit, every }], window };
        await expectFiltersToMatch(table, await group(table, settings, zone), zone);
      }
    },
  );

  test("quarters and fortnights", async () => {
    const table = await engine.store(
      "days",
      "SELECT DATE '2024-01-01' + i::INT AS day FROM range(200) r(i)",
    );
    const quarters = await group(table, {
      keys: [{ column: "day", unit: "month", every: 3 }],
      window: 2,
    });
    expect(quarters.column("day_month")).toEqual(["2024-01-01", "2024-04-01", "2024-07-01"]);
    expect(quarters.column("row_count")).toEqual([91, 182, 109]);
    await expectFiltersToMatch(table, quarters);
    await expectFiltersToMatch(
      table,
      await group(table, { keys: [{ column: "day", unit: "week", every: 2 }] }),
    );
  });
});

describe("keys of other kinds", () => {
  test.each([
    ["[-1, 0, 49, 50]", 50, [-50, 0, 50]],
    [
      "[0.3, 0.7, 0.79, -0.01, 0.29999999999999993e0, NULL]::DOUBLE[]",
      0.1,
      [-0.1, 0.2, 0.3, 0.7, null],
    ],
    ["[0.7, 0.75]::FLOAT[]", 0.1, [0.7]],
    ["[0.30, 0.55]", 0.25, [0.25, 0.5]],
    ["['nan', 'inf', '-inf', '12']::DOUBLE[]", 5, [-Infinity, 10, Infinity, NaN]],
  ])("%s in bins of %d", async (list, every, edges) => {
    const table = await engine.store("t", `SELECT unnest(${list}) AS x`);
    const grouped = await group(table, { keys: [{ column: "x", every }] });
    expect(grouped.column("x_bin")).toEqual(edges);
    await expectFiltersToMatch(table, grouped);
  });

  test("plain keys give back their rows", async () => {
    const table = await engine.store(
      "t",
      `SELECT ['', ' a ', 'it''s', NULL][i % 4 + 1] AS word, i % 3 = 0 AS flag, (i % 7) / 7 AS share, share::FLOAT AS small,
        9007199254740993 + i % 2 AS big, DATE '2024-01-01' + (i % 5)::INT AS day,
        TIMESTAMP '2026-10-25 00:30:00.25' + to_hours(i % 2) AS ts FROM range(20) r(i)`,
    );
    for (const { name } of table.columns) {
      const grouped = await group(table, { keys: [{ column: name }] }, "Europe/Berlin");
      await expectFiltersToMatch(table, grouped, "Europe/Berlin");
    }
  });
});

describe("weights, thresholds and windows", () => {
  const standard = ["avg", "sum", "min", "max", "median", "count", "count_distinct"];
  const aggregates = standard.map((name) => ({ function: name, columns: ["ms"] }));
  const byMinute = [{ column: "route" }, { column: "ts", unit: "minute" }];
  let counted;
  let expanded;
  beforeAll(async () => {
    counted = await engine.store(
      "counted",
      `SELECT route, TIMESTAMP '2026-05-01' + to_minutes(m) AS ts, ms::DOUBLE AS ms, hits FROM (VALUES
        ('a', 0, 10, 5), ('a', 0, 999, 0), ('a', 1, 20, 3), ('a', 1, NULL, 4), ('a', 2, 100, 2), ('a', 2, 1, NULL),
        ('a', 9, 300, 1), ('b', 1, 7, 2), ('b', 3, 50, 2)) t(route, m, ms, hits)`,
    );
    expanded = await engine.store(
      "expanded",
      "SELECT route, ts, ms FROM counted, range(5) r(i) WHERE i < hits",
    );
  });

  test.each([undefined, 3])(
    "a weight equals repeating its row, with a window of %s",
    async (window) => {
      const settings = { keys: byMinute, value: "ms", threshold: 20, aggregates, window };
      const repeated = await group(expanded, settings);
      const weighted = await group(counted, { ...settings, weight: "hits" });
      for (const { name } of repeated.result.columns.filter(
        ({ name }) => !["row_count", "digest"].includes(name),
      )) {
        expect(weighted.column(name), name).toEqual(repeated.column(name));
      }
      expect(weighted.column("value_count")).toEqual(repeated.column("count_ms"));
    },
  );

  test("a window goes by time, for each other key", async () => {
    const { column, query, result, rows } = await group(expanded, {
      keys: byMinute,
      value: "ms",
      threshold: 20,
      aggregates,
      window: 3,
    });
    expect(column("row_count")).toEqual([5, 12, 14, 1, 2, 4]);
    expect(column("p50")).toEqual([10, 10, 15, 300, 7, 28.5]);
    expect(column("share_within")).toEqual([1, 1, 0.8, 0, 1, 0.5]);
    expect(column("avg_ms")).toEqual([10, 13.75, 31, 300, 7, 28.5]);
    expect(column("median_ms_in_bucket")).toEqual([10, 20, 100, 300, 7, 50]);
    expect(query.caveats).toEqual([expect.stringContaining("median_ms_in_bucket")]);
    const { exact } = await lookCloser(engine, { query, result, row: rows[2] }, [0.5], {});
    expect(exact[0].value).toBe(15);
  });

  test("an aggregate that cannot be weighted says so, and a closer look is weighted", async () => {
    const { rows, query, result } = await group(counted, {
      filters: [{ column: "ms", test: "<", value: "200" }],
      keys: [{ column: "route" }],
      value: "ms",
      weight: "hits",
      aggregates: [
        { function: "sum", columns: ["hits"] },
        { function: "weightedMean", columns: ["ms", "hits"] },
        { function: "topK", columns: ["ms"], arguments: [2] },
      ],
    });
    expect(rows[0]).toMatchObject({
      p50: 15,
      sum_hits: 10,
      weightedMean_ms_hits: 31,
      topK_ms_2_unweighted: [100, 20],
    });
    expect(query.caveats).toEqual([
      "Each row counts once, whatever its weight, in topK_ms_2_unweighted.",
    ]);
    const { exact, parts } = await lookCloser(engine, { query, result, row: rows[0] }, [0.5], {
      partitions: 1,
    });
    expect([exact[0].value, TDigest.fromBytes(parts[0].bytes).count]).toEqual([15, 10]);
  });

  test("stored digests give their count of values and their share, and roll", async () => {
    const stored = await engine.store(
      "stored",
      (await group(expanded, { keys: byMinute, value: "ms" })).query.sql,
    );
    const merged = await group(stored, {
      keys: [{ column: "route" }],
      value: "digest",
      threshold: 20,
    });
    expect(merged.rows[0]).toMatchObject({ row_count: 4, value_count: 11, share_within: 8 / 11 });
    const keys = [{ column: "ts_minute", unit: "minute" }];
    expect(
      (await group(stored, { keys, value: "digest", window: 2 })).column("value_count"),
    ).toEqual([5, 10, 7, 4, 1]);
    await expect(group(stored, { value: "digest", weight: "row_count" })).rejects.toThrow(
      /count their own values/,
    );
  });

  test("NaN is no value, and a group without values has no share", async () => {
    const table = await engine.store(
      "t",
      "FROM (VALUES (1, 1e0), (1, 'nan'), (1, 'inf'), (2, NULL)) t(k, x)",
    );
    const { column } = await group(table, { keys: [{ column: "k" }], value: "x", threshold: 1 });
    expect(column("share_within")).toEqual([0.5, null]);
  });

  test.each([
    [{ keys: [{ column: "ts", every: 5 }] }, /no unit/],
    [{ keys: [{ column: "ts", unit: "hour", every: 1.5 }] }, /whole number of hours/],
    [{ keys: [{ column: "route", every: 5 }] }, /cannot be put in bins/],
    [{ keys: [{ column: "route" }], window: 5 }, /needs a key with a unit of time/],
    [{ value: "ms", weight: "route" }, /cannot be a weight/],
    [{ threshold: 5 }, /needs a value/],
  ])("%j is refused", async (settings, message) => {
    await expect(group(counted, settings)).rejects.toThrow(message);
  });
});
