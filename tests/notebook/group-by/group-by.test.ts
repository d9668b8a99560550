import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startNodeEngine } from "../../../src/engine/node.ts";
import { newCell } from "../../../src/notebook/cells/kinds.ts";
import { lookCloser } from "../../../src/notebook/group-by/closer-look.ts";
import { groupByQuery } from "../../../src/notebook/group-by/query.ts";
import { TDigest } from "../../../src/sketch/tdigest/tdigest.ts";
import { parsePercentiles } from "../../../src/values/percentiles.ts";

const engine = startNodeEngine();
let table;

afterAll(() => engine.close());
beforeAll(async () => {
  table = await engine.store(
    'my "table"',
    `FROM (VALUES
      ('it''s', TIMESTAMP '2024-03-04 09:30', 10, true), ('it''s', TIMESTAMP '2024-03-04 23:10', 20, false),
      ('b', TIMESTAMP '2024-03-10 09:00', 30, true), ('b', TIMESTAMP '2024-04-01 00:00', 40, true),
      (NULL, TIMESTAMP '2024-04-01 00:20', 2, NULL)
    ) AS t("group", "when", "wait (s)", ok)`,
  );
});

const queryOf = (settings) =>
  groupByQuery(newCell("group-by", { value: "wait (s)", percentiles: [0.5], ...settings }), table);

/** Without the digest, which is the last column. */
async function answer(settings) {
  const { rows } = await engine.query(queryOf(settings).sql);
  return rows.map((row) => row.slice(0, -1));
}

test("percentiles and aggregates by key, whatever the names hold", async () => {
  const aggregates = [
    { function: "max", columns: ["wait (s)"] },
    { function: "count_distinct", columns: ["ok"] },
  ];
  expect(
    await answer({ keys: [{ column: "group" }], percentiles: [0.5, 0.9], aggregates }),
  ).toEqual([
    ["b", 2, 35, 39, 40, 1],
    ["it's", 2, 15, 19, 20, 2],
    [null, 1, 2, 2, 2, 0],
  ]);
});

test("an aggregate can take the whole row", async () => {
  const staff = await engine.store("my staff", "FROM (VALUES (3000), (4500)) AS t(salary)");
  const aggregates = [{ function: "averageSalary", columns: ["my staff"] }];
  const { sql } = groupByQuery(newCell("group-by", { aggregates }), staff);
  expect((await engine.query(sql)).rows).toEqual([[2, 3750]]);
});

test.each([
  ["hour", [1, 1, 1, 2]],
  ["day", [2, 1, 2]],
  ["week", [3, 2]],
  ["month", [3, 2]],
  ["year", [5]],
])("dates by %s", async (unit, counts) => {
  expect((await answer({ keys: [{ column: "when", unit }] })).map((row) => row[1])).toEqual(counts);
});

describe("filters", () => {
  test.each([
    ["wait (s)", ">", "9.6", 4],
    ["wait (s)", "=", "10.4", 0],
    ["wait (s)", ">", "", 5],
    ["group", "=", "it's", 2],
    ["group", "=", "x' OR '1' = '1", 0],
    ["group", "!=", "b", 2],
    ["group", "contains", "T'", 2],
    ["group", "contains", "%", 0],
    ["group", "is null", "", 1],
    ["when", "=", "2024-03-04", 2],
    ["when", "<=", "2024-03-10", 3],
    ["when", "<", "2024-03-04 10:00", 1],
    ["ok", "=", "True", 3],
  ])("%s %s %j keeps %i rows", async (column, test, value, count) => {
    expect((await answer({ filters: [{ column, test, value }] }))[0][0]).toBe(count);
  });

  test.each([
    ["wait (s)", "1 OR true", /needs a number/],
    ["when", "03/04/2024", /needs a date/],
    ["gone", "1", /no column “gone”/],
  ])("%s = %j is refused", (column, value, message) => {
    expect(() => queryOf({ filters: [{ column, test: "=", value }] })).toThrow(message);
  });
});

test("percentiles are read as people write them", () => {
  expect(parsePercentiles("p99.9, 50 90%; 50")).toEqual([0.5, 0.9, 0.999]);
  expect(() => parsePercentiles("50, 150")).toThrow(/150 is out of range/);
  expect(() => parsePercentiles("median")).toThrow(/“median” is not a percentile/);
});

test("a closer look finds the partitions' digests and the exact percentiles", async () => {
  const query = queryOf({ keys: [{ column: "group" }, { column: "when", unit: "year" }] });
  const result = await engine.store("result", query.sql);
  const look = (group) =>
    lookCloser(engine, { query, result, row: { group, when_year: "2024-01-01" } }, [0, 0.25], {
      partitions: 5,
    });
  const { parts, exact } = await look("it's");
  expect(parts.map(({ bytes }) => TDigest.fromBytes(bytes).quantile(0.5))).toEqual([10, 20]);
  expect(exact).toEqual([
    { q: 0, value: 10 },
    { q: 0.25, value: 12.5 },
  ]);
  expect((await look(null)).exact[0].value).toBe(2);
});

test("stored digests are merged, and shown one by one", async () => {
  const daily = await engine.store(
    "daily",
    queryOf({ keys: [{ column: "group" }, { column: "when", unit: "day" }] }).sql,
  );
  const query = groupByQuery(
    newCell("group-by", { keys: [{ column: "group" }], value: "digest" }),
    daily,
  );
  const result = await engine.store("result", query.sql);
  expect((await engine.query(`SELECT p50 FROM result`)).rows).toEqual([[35], [15], [2]]);
  const { parts } = await lookCloser(engine, { query, result, row: { group: "b" } }, [], {});
  expect(parts.map(({ label }) => label)).toEqual(["2024-03-10", "2024-04-01"]);
});
