import { expect, test } from "vitest";
import { openSql } from "../support.ts";

const { run, notices } = await openSql();
await run("CREATE TABLE t AS FROM (VALUES ('a', 1.5, [1]), ('b', NULL, [2])) v(k, x, l)");

test.each([
  ["SELECT array(7, 8)[1]", "7 here and 8 there"],
  ["SELECT l[0] FROM t", "from 0 in Spark"],
  ["SELECT p[1] FROM (SELECT percentile(x, array(0.5, 0.9)) AS p FROM t)", "from 0 in Spark"],
  ["SELECT collect_list(k)[1] FROM t", "from 0 in Spark"],
  ["SELECT `x` AS y FROM t ORDER BY y", "first in Spark"],
  ["SELECT size(l), rank() OVER (ORDER BY x) FROM t", "first in Spark"],
  ["SELECT concat('a', NULL)", "concat skips NULLs"],
  ["SELECT concat(k, x), size(l) FROM t", "concat skips NULLs"],
  ["SELECT regexp_extract('a1', 'a(1)')", "group 1 in Spark"],
  [String.raw`SELECT regexp_extract('a1', '(\\d)', 1)`, String.raw`so write '\d'`],
  ["SELECT regexp_replace('aa', 'a', 'b')", "every match in Spark"],
  ["SELECT regexp_replace('a', '(a)', '$1', 'g')", "Spark's $1 is a group"],
  [String.raw`SELECT 'a' RLIKE '\d'`, String.raw`write '\\d'`],
  ["SELECT split('a b', '[ ,]')", "regular expression in Spark"],
  ["SELECT kurtosis(x) FROM t", "kurtosis_pop"],
  ["SELECT dayofweek(DATE '2026-01-04')", "Sunday = 1 in Spark"],
  ["SELECT CAST(`x` AS INT) FROM t", "drops the fraction in Spark"],
  ["SELECT log(`x`) FROM t", "base e in Spark"],
  ['SELECT `k` = "k" FROM t', "text in Spark"],
  ["SELECT concat_ws(',', collect_list(k)) FROM t", "Spark joins its items"],
  ["SELECT median(v) FROM VALUES (INTERVAL 1 DAY), (INTERVAL 2 DAY) t(v)", "halfway between them"],
  ["SELECT mode(`k`) FROM t", "any one in Spark"],
  ["SELECT extract(dow FROM to_date('2026-01-04'))", "Sunday = 1 in Spark"],
  ["SELECT date_part('second', to_date('2026-01-04'))", "has its fraction in Spark"],
  [String.raw`SELECT nvl(k, 'a\tb') FROM t`, "one in Spark"],
  ["SELECT col1 FROM VALUES (1, 2) v", "col1, col2… in Spark"],
])("%s gets a notice", async (sql, words) => {
  expect(await notices(sql)).toEqual([expect.stringContaining(words)]);
});

test.each([
  `SELECT [7, 8][1], l[1], concat(k, x), x::INT, log(x), k = "k", array_agg(x) OVER () FROM t ORDER BY x`,
  "SELECT regexp_replace(k, 'a', 'b', 'g'), regexp_replace(k, '^a', ''), regexp_extract(k, 'a'), split(k, ',') FROM t",
  "SELECT k, percentile_approx(x, array(0.5, 0.9)), count(*) AS n FROM t GROUP BY k ORDER BY k, n",
  "SELECT concat(`k`, '!'), map('a', 1)['a'], map(1, 2)[1], l[1:2] FROM t ORDER BY x DESC, x NULLS LAST",
  "SELECT median(`x`), mode(k, true), concat_ws(',', min(k), 'b') FROM t",
  "SELECT window.start FROM (SELECT now() AS ts) GROUP BY window(ts, '1 hour') ORDER BY 1",
  "SELECT `x` FROM t WHERE x IS NOT NULL ORDER BY x",
])("%s gets none", async (sql) => {
  expect(await notices(sql)).toEqual([]);
});
