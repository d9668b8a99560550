import { beforeAll, expect, test } from "vitest";
import { openSql } from "../support.ts";
// Real Spark's rows, or null where it fails. spark/tests/test_time.py holds them against Spark.
import answers from "./fixtures/spark.json" with { type: "json" };

let db: Awaited<ReturnType<typeof openSql>>;
beforeAll(async () => {
  db = await openSql();
});

const asSparkWrites = (value: unknown) =>
  typeof value === "string" ? value.replace(/(?<=^[\d-]{10})T/, " ") : value;

test.each(answers.map(({ sql, rows }) => [sql.slice(-150), sql, rows]))(
  "%s",
  async (_, sql, rows) => {
    if (rows) expect((await db.rows(sql)).map((row) => row.map(asSparkWrites))).toEqual(rows);
    else expect((await db.failure(sql)).message).not.toMatch(/Binder|Parser|Catalog|extension/);
  },
);

test("to_timestamp of one number stays DuckDB's, and all work in macros", async () => {
  const [row] = await db.rows(`CREATE MACRO stamp(x) AS to_timestamp(x);
    CREATE MACRO month_of(x) AS date_format(x, 'yyyy-MM') || to_date(x) || unix_timestamp(x);
    SELECT to_timestamp(1.5), stamp(60), stamp('1970-01-02'), month_of('1970-01-02'), month_of(stamp(60))`);
  expect(row).toEqual([
    "1970-01-01T00:00:01.5Z",
    "1970-01-01T00:01:00Z",
    "1970-01-02T00:00:00Z",
    "1970-011970-01-0286400",
    "1970-011970-01-0160",
  ]);
});

test("window() names its columns, works in a view, and leaves the WINDOW clause alone", async () => {
  const { columns, rows } = await db.run(`CREATE VIEW hourly AS
    SELECT window, window.start, count(*) OVER w AS n FROM (SELECT TIMESTAMP '2026-05-01 10:20' AS t)
    GROUP BY window(t, "1 hour") WINDOW w AS (); FROM hourly`);
  expect(columns.map(({ name }) => name)).toEqual(["window", "start", "n"]);
  const start = "2026-05-01T10:00:00";
  expect(rows).toEqual([[{ start, end: "2026-05-01T11:00:00" }, start, 1]]);
  const named =
    "SELECT window(DATE '2026-05-01', '2 days', '1 day') AS w GROUP BY w ORDER BY w.start DESC";
  expect((await db.rows(named)).map(([w]) => w.start)).toEqual([
    "2026-05-01T00:00:00",
    "2026-04-30T00:00:00",
  ]);
  expect((await db.failure("SELECT window(now(), '1 month')")).message).toContain("date_trunc");
});
