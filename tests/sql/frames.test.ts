import { expect, test } from "vitest";
import { openSql } from "./support.ts";
import { openTwins } from "./twins.ts";

const { expectTwins } = await openTwins();

test.each(
  `
  SELECT id, my_sum(x) OVER (ORDER BY day), my_count(x) OVER (ORDER BY day DESC NULLS FIRST) FROM t
  SELECT id, my_list(x) OVER (PARTITION BY k ORDER BY id DESC ROWS BETWEEN 3 PRECEDING AND 1 FOLLOWING) FROM t
  SELECT id, my_list(id) OVER (ORDER BY id ROWS BETWEEN 2 PRECEDING AND 2 FOLLOWING EXCLUDE CURRENT ROW) FROM t
  SELECT id, my_avg(x) OVER (ORDER BY day RANGE INTERVAL 1 DAY PRECEDING EXCLUDE TIES) FROM t
  SELECT id, my_sum(x) OVER (ORDER BY k GROUPS BETWEEN 1 PRECEDING AND 1 FOLLOWING EXCLUDE GROUP) FROM t
  SELECT id, my_count(x) OVER (ORDER BY id ROWS BETWEEN 5 PRECEDING AND 7 PRECEDING) FROM t
  SELECT id, my_sum(x) OVER (ORDER BY s COLLATE NOCASE) FROM t
  SELECT id, my_sum(id) OVER (ROWS 2 PRECEDING) FROM t
  SELECT id, my_sum(x) OVER (w ROWS BETWEEN id % 5 PRECEDING AND id % 3 FOLLOWING) FROM t WINDOW w AS (ORDER BY id)
  SELECT day, my_avg(my_sum(x)) OVER (ORDER BY day ROWS 1 PRECEDING), my_sum(count(*)) OVER (ORDER BY day) FROM t GROUP BY day
  SELECT id FROM t QUALIFY x > my_avg(x) OVER (ORDER BY id ROWS 5 PRECEDING) + 0.01
  SELECT id, CASE WHEN k = 1 THEN my_sum(my_sqrt(y)) OVER (ORDER BY id) END FROM t
  SELECT id, CASE WHEN my_sum(x) OVER (ORDER BY id ROWS 1 PRECEDING) > 0 THEN my_sqrt(my_sum(x) OVER (ORDER BY id ROWS 1 PRECEDING)) END FROM t
  SELECT id, CASE WHEN my_sum(x) OVER w > 0 THEN my_sum(my_sqrt(y)) OVER w END FROM t WINDOW w AS (ORDER BY id)
  SELECT my_avg(x) OVER (ORDER BY id) FROM empty`
    .trim()
    .split(/\n\s*/),
)("as with DuckDB's own: %s", (statement) => expectTwins(statement).then(() => {}));

const { rows, run, store, failure } = await openSql(`
import { aggregator } from "foldbook";

// Every step changes all that it is given.
export const spoiler = aggregator({
  ordered: true,
  zero: (): number[][] => [],
  reduce: (rows, row: number[]) => (rows.push(row.splice(0)), rows),
  merge: (a, b) => (b.unshift(...a.splice(0)), b),
  finish: (rows) => rows.splice(0).flat().reduce((hash, x) => (hash * 31 + x) % 1000003, 0),
});

let calls = 0;
export const steps = aggregator({
  zero: () => 0,
  reduce: (n, x: number) => (calls++, n),
  merge: (a, b) => (calls++, a),
  finish: () => calls,
});`);

await run(`CREATE TABLE hits AS SELECT i, i // 50 AS minute, i % 2 AS k,
  nullif(hash(i) % 1000, 5)::INT / 8 AS ms, (hash(i, 1) % 4)::INT AS n FROM range(3000) r(i)`);

test("steps that change their arguments see each frame's rows whole and in order", async () => {
  const sql = `SELECT count(*), count(*) FILTER (WHERE ours = theirs) FROM (
    SELECT spoiler([i]) OVER w AS ours,
      list_reduce(list_sort(list(i) OVER w), (hash, x) -> (hash * 31 + x) % 1000003) AS theirs
    FROM hits WHERE i < 1400 WINDOW w AS (ORDER BY i ROWS BETWEEN 600 PRECEDING AND 2 FOLLOWING))`;
  expect(await rows(sql)).toEqual([[1400, 1400]]);
});

test.each([10, 1000])("a frame of %i rows takes a few steps for each row", async (length) => {
  const sql = `SELECT max(s) - min(s) FROM (SELECT steps(i) OVER (ORDER BY i ROWS ${length} PRECEDING) AS s FROM hits)`;
  const [[steps]] = await rows(sql);
  expect(steps).toBeGreaterThan(3000);
  expect(steps).toBeLessThan(5 * 3000);
});

test.each([
  "PARTITION BY k ORDER BY i ROWS 700 PRECEDING",
  "ORDER BY minute DESC RANGE BETWEEN 3 PRECEDING AND 1 PRECEDING",
  "ORDER BY minute RANGE BETWEEN 1 PRECEDING AND 1 FOLLOWING EXCLUDE TIES",
  "ORDER BY i ROWS BETWEEN i % 7 PRECEDING AND i % 3 PRECEDING",
])("quantiles of a frame's values are exact: %s", async (window) => {
  const differs = (ours, theirs) =>
    `round(${ours}, 6) IS DISTINCT FROM round(${theirs.replace("?", "ms::DOUBLE")} OVER w, 6)`;
  const sql = `SELECT count(*) FILTER (WHERE wrong), count(*) FROM (SELECT ${[
    differs("percentile(ms, 0.9) OVER w", "quantile_cont(?, 0.9)"),
    differs("percentile_approx(ms, 0.9) OVER w", "quantile_disc(?, 0.9)"),
    differs("tdigest_median(ms) OVER w", "median(?)"),
    differs("get_quantile(tdigest_build(ms) OVER w, [0.1, 0.99])[2]", "quantile_cont(?, 0.99)"),
    differs("percentile(ms, 0.5, n // 3) OVER w", "median(?) FILTER (WHERE n = 3)"),
  ].join(" OR ")} AS wrong FROM hits WINDOW w AS (${window}))`;
  expect(await rows(sql)).toEqual([[0, 3000]]);
});

test("a rolling p90 over stored digests is one line, and is marked as an estimate", async () => {
  await run("CREATE TABLE minutes AS SELECT minute, tdigest_build(ms) AS d FROM hits GROUP BY ALL");
  const { columns } = await store(
    "rolling",
    "SELECT minute, get_quantile(tdigest_merge(d) OVER (ORDER BY minute RANGE 19 PRECEDING), 0.9) AS slow FROM minutes",
  );
  expect(columns[1]).toMatchObject({ quantiles: [0.9], estimate: true });
  const [[minutes, worstRank]] = await rows(`SELECT count(*), max(abs(share - 0.9)) FROM (
    SELECT avg((ms <= slow)::INT) AS share FROM rolling r
    JOIN hits h ON h.minute BETWEEN r.minute - 19 AND r.minute WHERE r.minute > 9 GROUP BY r.minute)`);
  expect(minutes).toBe(50);
  expect(worstRank).toBeLessThan(0.005);
});

test("a function's error over a frame points at its call", async () => {
  for (const [call, message] of [
    ["percentile(ms, 0.5, -n) OVER (ORDER BY i)", "a whole number from 0 up"],
    ["percentile(ms::TEXT, 0.5) OVER (ORDER BY i)", "is taken of numbers"],
    ["spoiler(i) OVER (ORDER BY i)", "spoiler failed in reduce (line"],
  ]) {
    const found = await failure(`SELECT ${call} FROM hits`);
    expect(found).toEqual({ message: expect.stringContaining(message), at: call });
  }
});
