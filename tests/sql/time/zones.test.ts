import { beforeAll, describe, expect, test } from "vitest";
import { runSql } from "../../../src/sql/run.ts";
import { openSql } from "../support.ts";
import recorded from "./fixtures/duckdb.json" with { type: "json" };

let db: Awaited<ReturnType<typeof openSql>>;
let notices: string[];

async function rows(sql: string, zone = "UTC") {
  notices = [];
  const onNotice = (message: string) => notices.push(message);
  return (await runSql(db.database, db.runtime, sql, { partitions: 4, zone, onNotice })).rows;
}
const row = async (sql: string, zone?: string) => (await rows(sql, zone))[0];
const quoted = (text: string | null) => (text === null ? "NULL" : `'${text}'`);

beforeAll(async () => {
  db = await openSql();
  // Each hour of 1 May 2026, in UTC.
  await rows(`CREATE TABLE log AS
    SELECT TIMESTAMP '2026-05-01' + to_hours(i) AS ts, ts::TIMESTAMPTZ AS z, i AS ms FROM range(24) r(i)`);
});

test.each(Object.entries(recorded.zones))(
  "agrees with native DuckDB in %s",
  async (zone, native) => {
    const values = native.rows.map((it) => `(${it.map(quoted)})`);
    await rows(`CREATE OR REPLACE TABLE t (z TIMESTAMPTZ, w TIMESTAMPTZ, r TIMESTAMP);
    INSERT INTO t VALUES ${values}`);
    for (const [index, expression] of recorded.expressions.entries()) {
      // Here native DuckDB starts a day of 1985 at 00:15, and we start it at midnight.
      if (zone === "Asia/Kathmandu" && expression.includes("1 DAY, z, '$zone'")) continue;
      const found = await rows(
        `SELECT (${expression.replace("$zone", zone)})::VARCHAR FROM t`,
        zone,
      );
      expect.soft(found.flat(), expression).toEqual(native.answers[index]);
    }
  },
  60_000,
);

test("takes the zone from a column, in any year", async () => {
  const cases = recorded.far.map((it) => `(${it.map(quoted)})`);
  const found =
    await rows(`WITH cases(zone, utc, local) AS (VALUES ${cases}, (NULL, '2026-01-01', NULL))
    SELECT utc::TIMESTAMP::TIMESTAMPTZ AT TIME ZONE zone FROM cases`);
  expect(found.flat()).toEqual([...recorded.far.map((it) => it[2]), null]);
  expect(await row("SELECT TIMESTAMPTZ 'infinity' AT TIME ZONE 'Europe/Berlin'")).toEqual([
    "infinity",
  ]);
});

describe("an offset in a literal", () => {
  test.each([
    ["ts >= '2026-05-01 10:00:00+02:00'", 16],
    ["'2026-05-01T10:00+0530' > ts", 5],
    ["ts >= TIMESTAMP '2026-05-01 10:00:00-03'", 11],
    ["ts >= '2026-05-01 10:00:00 +02:00'::TIMESTAMP", 16],
    ["ts >= TRY_CAST('2026-05-01 10:00 Asia/Tokyo' AS DATETIME)", 23],
    ["ts::TIMESTAMP_MS BETWEEN '2026-05-01 00:00:00+02' AND '2026-05-01 05:00:00+02'", 4],
    ["ts IN ('2026-05-01 01:00:00+02', '2026-05-02 01:00:00+02', '2026-05-02 00:00:00+02')", 2],
    ["CASE ts WHEN '2026-05-02 01:00:00+02' THEN true END", 1],
    ["least(ts, '2026-05-01 10:00:00+02') = ts", 9],
    ["date_diff('hour', ts, '2026-05-01 10:00:00+02') > 0", 8],
    ["ts >= (SELECT s::TIMESTAMP FROM (VALUES ('2026-05-01 10:00:00+02')) v(s))", 16],
    ["ts::TIMESTAMP_MS < z + INTERVAL 1 SECOND", 24],
    ["ms IN (SELECT count(*) OVER (ORDER BY z RANGE INTERVAL 2 HOUR PRECEDING) FROM log)", 3],
    ["ts::VARCHAR || '+02:00' = '2026-05-01 00:00:00+02:00'", 1],
  ])("%s", async (condition, count) => {
    expect(await row(`SELECT count(*) FROM log WHERE ${condition}`)).toEqual([count]);
  });

  test("is honoured in INSERT and UPDATE, and text stays text", async () => {
    const time = "2026-05-01 10:00:00+02:00";
    const found = await rows(`CREATE TABLE kept (s VARCHAR, a TIMESTAMP, b TIMESTAMP);
      INSERT INTO kept (a, s) VALUES ('${time}', '${time}'); UPDATE kept SET b = '${time}'; FROM kept`);
    expect(found).toEqual([[time, "2026-05-01T08:00:00", "2026-05-01T08:00:00"]]);
  });
});

test("knows the time now, in the notebook's zone", async () => {
  for (const timeZone of ["Pacific/Kiritimati", "Pacific/Pago_Pago", "UTC"]) {
    const [ms, today, same, hour] = await row(
      `SELECT epoch_ms(now()), current_date, today() = localtimestamp::DATE,
        epoch(now() - (now() - INTERVAL 1 HOUR))`,
      timeZone,
    );
    expect([today, same, hour]).toEqual([
      new Date(ms).toLocaleDateString("sv", { timeZone }),
      true,
      3600,
    ]);
  }
  expect(await row(`SELECT current_date FROM (SELECT 7 AS "current_date")`)).toEqual([7]);
});

test("works beside our aggregates, and keeps no rows from another zone", async () => {
  const sql =
    "SELECT z::DATE AS d, tdigest_median(ms), hour(max(z)) FROM log GROUP BY z::DATE ORDER BY d";
  expect(await rows(sql)).toEqual([["2026-05-01", 11.5, 23]]);
  expect(await rows(sql, "Asia/Tokyo")).toEqual([
    ["2026-05-01", 7, 23],
    ["2026-05-02", 19, 8],
  ]);
  expect(await row("SELECT hour(percentile_approx(z, 0)) FROM log", "Asia/Tokyo")).toEqual([9]);
  await rows("SELECT tdigest_median(ms) FROM log WHERE ts < current_date");
  expect(db.scanKeys.at(-1)).toBeUndefined();
});

test("works in macros, lambdas, views and table functions", async () => {
  const found = await row(
    `CREATE MACRO h(x) AS hour(x + INTERVAL 1 HOUR);
    CREATE MACRO berlin(x) AS x AT TIME ZONE 'Europe/Berlin';
    CREATE VIEW first AS SELECT ts, z, date_trunc('day', z) AS day FROM log WHERE ms = 0;
    SELECT h(z), h(ts), h(TIME '03:00'), berlin(z), berlin(ts), day, [hour(x) FOR x IN [z]],
      (SELECT count(*) FROM range(TIMESTAMPTZ '2026-05-01', '2026-05-04', INTERVAL 1 DAY))
    FROM first`,
    "Asia/Tokyo",
  );
  expect(found).toEqual([
    10,
    1,
    4,
    "2026-05-01T02:00:00",
    "2026-04-30T22:00:00Z",
    "2026-04-30T15:00:00Z",
    [9],
    3,
  ]);
});

test("says where a TIMESTAMP is not read as its table shows it", async () => {
  expect(await row("SELECT hour(ts), hour(ts::TIMESTAMPTZ) FROM log", "Asia/Tokyo")).toEqual([
    0, 9,
  ]);
  expect(notices).toEqual([
    expect.stringContaining("For those of Asia/Tokyo, write ts::TIMESTAMPTZ"),
  ]);
  await rows("FROM log WHERE ts > '2026-05-01 10:00'", "Asia/Tokyo");
  expect(notices).toHaveLength(1);
  await rows("SELECT hour(ts) FROM log");
  expect(notices).toEqual([]);
  await rows("SELECT ts AT TIME ZONE 'Asia/Tokyo' FROM log");
  expect(notices).toEqual([expect.stringContaining("ts::TIMESTAMPTZ AT TIME ZONE 'Asia/Tokyo'")]);
});

test.each([
  ["SELECT z AT TIME ZONE 'Europe/Berln' FROM log", "“Europe/Berln” is not a time zone"],
  ["SELECT z AT TIME ZONE ms::VARCHAR FROM log", "“0” is not a time zone"],
  ["SET TimeZone = 'Asia/Tokyo'", "--time-zone"],
  ["SELECT date_trunc('d' || 'ay', z) FROM log", "in quotes, such as 'day'"],
])("refuses %s", async (sql, words) => {
  expect((await db.failure(sql)).message).toContain(words);
});

test("a macro's parameter may be NULL, a date, or text with an offset", async () => {
  const found = await row(
    `CREATE MACRO parts(x) AS [x::DATE, x::TIMESTAMP, x::TIMESTAMPTZ, x AT TIME ZONE 'UTC'];
    CREATE MACRO since(x) AS (SELECT [count_if(ts >= x), count_if(z >= x), hour(x::TIMESTAMP)] FROM log);
    SELECT parts(NULL), since('2026-05-01 10:00:00+02'), since(DATE '2026-05-02'), since(NULL)`,
    "Asia/Tokyo",
  );
  expect(found).toEqual([
    [null, null, null, null],
    [16, 16, 8],
    [0, 9, 0],
    [null, null, null],
  ]);
});

test("takes zones and times from what our aggregates give", async () => {
  const found = await row(`CREATE TABLE places AS SELECT 'Asia/Kathmandu' AS name;
    WITH span AS (
      SELECT name, percentile_approx(z, 0) AS first, percentile_approx(z, 1) - percentile_approx(z, 0) AS length
      FROM log, places GROUP BY name)
    SELECT first AT TIME ZONE name, length::VARCHAR FROM span`);
  expect(found).toEqual(["2026-05-01T05:45:00", "23:00:00"]);
});

describe("a date is its midnight in the notebook's zone", () => {
  // 2 May begins in Tokyo at 15:00 UTC on 1 May.
  const day = "DATE '2026-05-02'";
  test.each([
    [`z IN (SELECT ${day})`, 15],
    [`z = ANY (SELECT ${day} UNION SELECT NULL)`, 15],
    [`z >= ALL (SELECT ${day})`, 15],
    [`ms >= 15 AND z NOT IN (SELECT ${day})`, 16],
    [`(z, 1) = (${day}, 1)`, 15],
    [`is_after(z, ${day})`, 16],
    ["is_after(z, '2026-05-02 02:00')", 18],
  ])("in %s", async (condition, first) => {
    const sql = `CREATE OR REPLACE MACRO is_after(a, b) AS a > b; SELECT min(ms) FROM log WHERE ${condition}`;
    expect(await row(sql, "Asia/Tokyo")).toEqual([first]);
  });

  test.each([
    `SELECT z FROM log UNION SELECT ${day}`,
    `SELECT ms, z FROM log UNION BY NAME SELECT ${day} AS z`,
    `WITH days AS (SELECT ${day} AS z) FROM log JOIN days USING (z)`,
    `FROM log NATURAL JOIN (SELECT ${day} AS z)`,
    `INSERT INTO log (z) SELECT ${day} WHERE false`,
  ])("or a notice says that it is not: %s", async (sql) => {
    await rows(sql, "Asia/Tokyo");
    expect(notices).toEqual([expect.stringContaining("at midnight in UTC")]);
    await rows(sql.replace(day, `${day}::TIMESTAMPTZ`), "Asia/Tokyo");
    expect(notices).toEqual([]);
  });
});

test("a macro takes its zone as a parameter, beside our aggregates", async () => {
  await rows(`CREATE MACRO hour_in(t, zone := 'Asia/Tokyo') AS hour(t AT TIME ZONE zone);
    CREATE MACRO daily(zone) AS TABLE
      SELECT from_utc_timestamp(ts, zone)::DATE AS day, myAverage(ms) FROM log GROUP BY ALL`);
  expect(
    await db.run("SELECT hour_in(z), hour_in(z, zone := 'America/Lima') FROM log LIMIT 1"),
  ).toMatchObject({
    columns: [{ name: "hour_in(z)" }, { name: "hour_in(z, zone := 'America/Lima')" }],
    rows: [[9, 19]],
  });
  expect(await rows("FROM daily('Asia/Tokyo') ORDER BY day")).toEqual([
    ["2026-05-01", 7],
    ["2026-05-02", 19],
  ]);
});

test("PIVOT takes the days of the zone", async () => {
  const found = await rows(
    "PIVOT (SELECT z, ms FROM log) ON z::DATE USING myAverage(ms)",
    "Asia/Tokyo",
  );
  expect(found).toEqual([[7, 19]]);
});

test("an offset counts in a column of text too, and text that meets text stays as it is", async () => {
  const written = "'2026-05-01 10:00:00+02:00'";
  expect(await rows(`SELECT ms FROM log, (VALUES (${written})) v(s) WHERE ts = s`)).toEqual([[8]]);
  const found = await row(`CREATE MACRO is_start(x) AS x = ${written};
    SELECT is_start(${written}), is_start(TIMESTAMP '2026-05-01 08:00'), shout(${written}) = ${written},
      list_transform([NULL::TEXT], x -> coalesce(x, ${written}))[1]`);
  expect(found).toEqual([true, true, true, written.slice(1, -1)]);
});

describe("SQL that DuckDB can run by itself has DuckDB's columns and rows", () => {
  beforeAll(() =>
    rows("CREATE TABLE texts AS SELECT ts::TEXT AS s, ms % 2 AS odd FROM log LIMIT 4"),
  );
  test.each([
    "SELECT s::TIMESTAMP, date_trunc('day', s::TIMESTAMP), [x::TIMESTAMP FOR x IN [s]] FROM texts",
    `SELECT "CAST(s AS TIMESTAMP)" FROM (SELECT s::TIMESTAMP FROM texts)`,
    "SELECT s::TIMESTAMP FROM texts UNION SELECT ts FROM log ORDER BY s::TIMESTAMP",
    "FROM texts PIVOT (max(s::TIMESTAMP), count(*) FOR odd IN (0, 1))",
    `CREATE OR REPLACE TABLE checked (s TEXT CHECK (year(s::TIMESTAMP) > 2000),
      ts TIMESTAMP GENERATED ALWAYS AS (CAST(s AS TIMESTAMP)));
      INSERT INTO checked VALUES ('2026-05-01'); FROM checked`,
  ])("%s", async (sql) => {
    const found = await db.run(sql);
    const own = await db.database.query(sql);
    expect(found.columns.map(({ name }) => name)).toEqual(own.names);
    expect(found.rows).toHaveLength(own.numRows);
  });
});
