import { describe, expect, test } from "vitest";
import { openSql } from "./support.ts";

const { run, rows, failure } = await openSql();
await run(`
  CREATE TABLE counted AS SELECT i % 3 AS k, nullif(hash(i) % 60, 7)::INT / 4 AS x,
    nullif(hash(i, 1) % 9, 8)::INT AS n FROM range(400) r(i);
  CREATE TABLE repeated AS SELECT k, x, unnest(range(n)) FROM counted`);
const shares = "[0, 0.01, 0.25, 0.5, 0.9, 0.999, 1]";

describe("weights", () => {
  test.each([1, 4, 64])("count as repeated rows, in %i partitions", async (partitions) => {
    const exact = await rows(
      `SELECT quantile_cont(x, ${shares}), count(x) FROM repeated GROUP BY k ORDER BY k`,
    );
    const found = await rows(
      `SELECT percentile(x, ${shares}, n), get_quantile(tdigest_build(x, 100, n), ${shares}),
        tdigest_count(tdigest_build(x, 100, n)) FROM counted GROUP BY k ORDER BY k`,
      partitions,
    );
    const near = (values) => values.map((value) => expect.closeTo(value, 9));
    expect(found).toEqual(exact.map(([values, count]) => [near(values), near(values), count]));
  });

  test("Spark's answers for a table of hits", async () => {
    const sql = `SELECT percentile(ms, 0.5, hits), percentile(ms, 0.9, hits) FROM (VALUES
      (1, 10, 5), (1, 20, 3), (1, 100, 2), (2, 50, 1), (2, 80, 2), (2, 400, 1), (3, 1, 0), (3, 2, NULL)
    ) t(route, ms, hits) GROUP BY route ORDER BY route`;
    expect(await rows(sql)).toEqual([
      [15, 100],
      [80, expect.closeTo(304, 9)],
      [null, null],
    ]);
  });

  test("a constant weight counts too", async () => {
    const sql = `SELECT percentile(i, 0.001, 3), tdigest_count(tdigest_build(i, 100, 3)),
      tdigest_count(tdigest_partitions(i, 100, 2)[1]), tdigest_count(tdigest_build(i, 100, 0)),
      percentile(i, 0.5, NULL) FROM range(400) r(i)`;
    expect(await rows(sql)).toEqual([[0, 1200, 200, 0, null]]);
  });

  test("trillions of values are counted exactly, and survive their bytes", async () => {
    const sql = `WITH c AS (SELECT i + 1 AS x, (i % 7) * 1e10::BIGINT + 1 AS n FROM range(20000) r(i))
      SELECT tdigest_count(tdigest_merge(d)) = (SELECT sum(n) FROM c), get_quantile(tdigest_merge(d), 0.9),
        (SELECT percentile(x, 0.9, n) FROM c)
      FROM (SELECT tdigest_build(x, 100, n) AS d FROM c GROUP BY x % 5)`;
    const [[counted, estimate, exact]] = await rows(sql);
    expect(counted).toBe(true);
    expect(Math.abs(exact - 18_000)).toBeLessThan(7);
    expect(Math.abs(estimate - exact)).toBeLessThan(20);
  });

  test.each([
    ["-n", "a whole number from 0 up, not -"],
    ["n / 2", "Scale fractional weights up"],
    ["'nan'::DOUBLE", "not NaN"],
    ["n::TEXT", "Cast it to BIGINT"],
    ["n * 1e15::BIGINT", "2^53"],
    ["n * 1e17::BIGINT", "2^53"],
  ])("%s is refused", async (weight, message) => {
    for (const call of [`percentile(x, 0.5, ${weight})`, `tdigest_build(x, 100, ${weight})`]) {
      const found = await failure(`SELECT ${call} FROM counted`);
      expect(found).toEqual({ message: expect.stringContaining(message), at: call });
    }
  });
});

describe("percentile_approx", () => {
  const days = `FROM (VALUES (DATE '2026-01-15'), ('2026-04-30'), (NULL), ('2026-02-01'), ('2026-02-11')) t(day)`;

  test("of dates and times keeps their type and their microseconds", async () => {
    const { columns, rows } = await run(`SELECT percentile_approx(day, 0.5),
      approx_percentile(day + INTERVAL 7 MICROSECONDS, array(0, 0.51), 100) AS times,
      percentile_approx(day, 1) FILTER (WHERE month(day) < 3), approx_percentile(month(day), 0.5) ${days}`);
    expect(columns.map(({ type }) => type)).toEqual(["DATE", "TIMESTAMP[]", "DATE", "DOUBLE"]);
    expect(columns[3].name).toBe("approx_percentile(month(day), 0.5)");
    expect(rows).toEqual([
      ["2026-02-01", ["2026-01-15T00:00:00.000007", "2026-02-11T00:00:00.000007"], "2026-02-11", 2],
    ]);
  });

  test("of dates checks its settings", async () => {
    expect((await failure(`SELECT percentile_approx(day, -0.5) ${days}`)).message).toContain(
      "from 0 to 1",
    );
    expect((await failure(`SELECT percentile_approx(day, 0.5, 0) ${days}`)).message).toContain(
      "above 0",
    );
  });

  test("takes any constant as its accuracy, and no column", async () => {
    const sql = `SELECT 100 AS a, percentile_approx(i, 0.5, a), percentile_approx(i, 0.5, 1e3),
      percentile_approx(i, 0.5, 10 * 10), percentile_approx(i, 0.5, (SELECT 100)) FROM range(5) r(i)`;
    expect(await rows(sql)).toEqual([[100, 2, 2, 2, 2]]);
    expect((await failure("SELECT approx_percentile(x, 0.5, n) FROM counted")).message).toContain(
      "The accuracy of approx_percentile must be a constant",
    );
  });
});
