import { expect, test } from "vitest";
import { openSql } from "./support.ts";

const { run, rows, failure, notices } = await openSql();
await run(`CREATE TABLE t AS SELECT 'a' AS k, 1 AS latency_ms, 2 AS 金额（元）, 3 AS "user.name";
  CREATE TABLE daily AS SELECT k, tdigest_build(latency_ms) AS d FROM t GROUP BY k`);

test.each([
  ["SELECT k，latency_ms FROM t", "，", "full-width comma"],
  ["SELECT k， latency_ms FROM t", "，", "full-width comma"],
  ["SELECT k AS a，latency_ms FROM t ORDER BY a", "，", "full-width comma"],
  ["SELECT count（*） FROM t", "（", "full-width opening bracket"],
  ["SELECT tdigest_median(latency_ms） FROM t", "）", "full-width closing bracket"],
  ["SELECT k, tdigest_median（latency_ms） FROM t GROUP BY k", "（", "full-width opening bracket"],
  ["SELECT percentile(latency_ms，0.5) FROM t", "，", "full-width comma"],
  ["SELECT 金额（元） FROM t；", "；", "full-width semicolon"],
  ["FROM t WHERE k = ‘a’", "‘", "curly single quote"],
  ["FROM t WHERE k = ‘a b’", "‘", "curly single quote"],
  ["FROM t WHERE k = 'a’", "’", "curly single quote"],
  ["FROM t WHERE k = “a”", "“", "curly double quote"],
  ["FROM t WHERE latency_ms ＝ 1", "＝", "full-width equals sign"],
  ["FROM t LIMIT １", "１", "full-width digit"],
  ["SELECT k、latency_ms FROM t", "、", "ideographic comma"],
  ["SELECT t。k FROM t", "。", "ideographic full stop"],
])("%s names the character", async (sql, at, name) => {
  expect(await failure(sql)).toEqual({
    message: expect.stringContaining(`${at} is a${name[0] === "i" ? "n" : ""} ${name}`),
    at,
  });
});

test("full-width characters in real names and in text are left alone", async () => {
  const sql = "SELECT 金额（元） AS 合计（元）, '，' FROM t -- （";
  expect([await rows(sql), await notices(sql)]).toEqual([[[2, "，"]], []]);
  expect((await failure("SELECT 金额（元） AS 合计（元） FROM t WHERE")).message).toContain(
    "syntax error",
  );
});

test.each(["SELECT k AS a，latency_ms FROM t", "SELECT 1＋2"])(
  "%s runs, with a notice",
  async (sql) => {
    expect(await notices(sql)).toEqual([
      expect.stringMatching(/was read as one name\. . is a full-width/),
    ]);
  },
);

test.each([
  [
    "SELECT k, get_quantile(tdigest_merg(d), 0.5) FROM daily GROUP BY k",
    "tdigest_merg",
    "tdigest_merge",
  ],
  [
    "SELECT k, tdigest_merg(d), tdigest_merge(d) FROM daily GROUP BY k",
    "tdigest_merg",
    "tdigest_merge",
  ],
  [
    "SELECT get_quantile(tdigest_merg(d), 0.5), count(*) FROM daily",
    "tdigest_merg",
    "tdigest_merge",
  ],
  ["SELECT k FROM t GROUP BY k HAVING summ(latency_ms) > 1", "summ", "sum"],
  ["SELECT k, shout(maxx(latency_ms)) FROM t GROUP BY k", "maxx", "max"],
  ["SELECT myAverag(latency_ms) OVER () FROM t", "myAverag", "myAverage"],
  ["SELECT colect_list(DISTINCT k) FROM t", "colect_list", "collect_list"],
  ["SELECT json_extarct(k, 'a') FROM t", "json_extarct", "json_extract"],
  ["SELECT coalese(k, 'a') FROM t", "coalese", "coalesce"],
  ["SELECT frobnicate(k) FROM t", "frobnicate", undefined],
  ["SELECT f(k) FROM t", "f", undefined],
])("%s names the unknown function", async (sql, at, meant) => {
  const hint = meant ? ` Did you mean "${meant}"?` : "";
  expect(await failure(sql)).toEqual({
    message: `Unknown function: ${at} does not exist.${hint}`,
    at,
  });
});

test.each([
  ["FROM dailly", 'Did you mean "daily"?'],
  ["SELECT latency FROM t", 'Did you mean "latency_ms"?'],
  ["SELECT t.latncy_ms FROM t", 'Did you mean "latency_ms"?'],
  ["SELECT name FROM t", 'Did you mean "user.name"?'],
  ['FROM t WHERE k = "Paris"', "For text, write 'Paris'."],
  ["SELECT user.name FROM t", 'Did you mean "user.name"?'],
  ["SELECT k RLIKE '(?=a)' FROM t", "no lookahead"],
  [
    "SELECT percentile_cont(0.5) WITHIN GROUP (ORDER BY latency_ms), if(k, 1, 2), rank() OVER (), k FROM t",
    "GROUP BY",
  ],
  ["SELECT row_number() FROM t", "Add OVER"],
  ["SELECT k, latency_ms, count(*) FROM t GROUP BY k", "must appear in the GROUP BY"],
])("%s gets a hint", async (sql, hint) => {
  expect((await failure(sql)).message).toContain(hint);
});

test.each([
  "FROM customers",
  "SELECT zebra FROM t",
  "SELECT t.zebra FROM t",
  "SELECT x.k FROM daily",
  "SELECT 1::zebra",
  "FROM zebra(1)",
])("%s gets no far-fetched suggestion", async (sql) =>
  expect((await failure(sql)).message).not.toMatch(/Did you mean|Candidate/),
);

test.each([
  ["SELECT to_json(1)", "value::JSON"],
  ["FROM read_json('a.json')", "add it to the notebook"],
  ["FROM read_parquet('a.parquet')", "add it to the notebook"],
  ["FROM read_csv('a.csv')", "add it to the notebook"],
  ["FROM 'a.parquet'", "add it to the notebook"],
  ["COPY t TO 'a.parquet'", "export the result"],
  ["SELECT 'a' COLLATE de", "NOCASE"],
  ["SELECT st_point(1, 2)", "spatial extension, which Foldbook does not have"],
  ["SELECT '1'::INET", "inet extension"],
  ["CREATE SECRET (TYPE s3)", "Nothing is downloaded"],
  ["LOAD spatial", "cannot add any"],
])("%s gives the way out here", async (sql, wayOut) => {
  const { message } = await failure(sql);
  expect(message).toContain(wayOut);
  expect(message).not.toMatch(/install|\bLOAD\b/i);
});

test("a script that loads the JSON extension runs", async () => {
  expect(await rows(`INSTALL json; LOAD json; SELECT '[1]'->>0`)).toEqual([["1"]]);
});
