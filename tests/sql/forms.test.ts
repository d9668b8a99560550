import { describe, expect, test } from "vitest";
import { openTwins } from "./twins.ts";

const { run, rows, expectTwins } = await openTwins();

const forms = {
  "no GROUP BY": `
    SELECT my_avg(x), my_sum(y) AS total, my_corr(x, y), count(*) FROM t
    SELECT my_avg(x), my_sum(x), my_count(x), max(x) FROM empty
    SELECT my_avg(2), my_count('a')
    SELECT my_sum(1) FROM t WHERE x > 3
    SELECT 1 FROM t HAVING my_avg(x) > 0
    SELECT upper(my_upper(s)) AS u, my_upper(s) || 'x' AS v FROM empty
    SELECT k, my_avg(x), my_list(s) FROM empty GROUP BY k`,
  keys: `
    SELECT k, s, day, my_avg(x) FROM t GROUP BY k, s, day
    SELECT my_avg(x) FROM t GROUP BY (k, s)
    SELECT date_trunc('month', day), my_avg(x) FROM t GROUP BY date_trunc('month', day)
    SELECT k % 2 AS odd, odd + 1 AS next, my_avg(x) FROM t GROUP BY odd
    SELECT (K + 1) * 2, my_avg(x) FROM t GROUP BY t.k + 1
    SELECT k + 1 AS k, my_avg(x) FROM t GROUP BY k
    SELECT my_avg(x), s, k FROM t GROUP BY 3, 2
    SELECT 7 AS seven, my_avg(x) FROM t GROUP BY seven
    SELECT k, 'c', lower(s), my_avg(x), count(*) + 1 FROM t GROUP BY ALL
    SELECT 5, my_avg(x) FROM empty GROUP BY ALL
    SELECT * EXCLUDE (id, x, y), my_avg(x) FROM t GROUP BY ALL
    SELECT lower(s COLLATE nocase) AS l, my_avg(x) FROM t GROUP BY s COLLATE nocase
    SELECT (k - 1)::HUGEINT AS h, my_avg(x) FROM t GROUP BY h
    SELECT CASE k WHEN 0 THEN [] WHEN 1 THEN [NULL] WHEN 2 THEN [k] END AS l, my_avg(x) FROM t GROUP BY l
    SELECT p.a, my_avg(p.b) FROM (SELECT {a: k, b: x} AS p FROM t) GROUP BY p
    SELECT s::ENUM('ant', 'Ant', 'bee', 'cat') AS e, my_avg(x) FROM t GROUP BY e ORDER BY e
    SELECT abs(z) AS a, my_avg(x) FROM (SELECT x, x * 0.0::DOUBLE AS z FROM t) GROUP BY z
    SELECT k::TEXT, x <> 1, my_avg(x) FROM main.t GROUP BY CAST(main.t.k AS TEXT), x != 1
    SELECT current_timestamp IS NULL AS c, my_count(x) FROM empty GROUP BY ALL
    SELECT n, my_avg(v) FROM t UNPIVOT (v FOR n IN (y, k)) GROUP BY n
    FROM t SELECT k, x.my_avg() AS m GROUP BY k`,
  "ORDER BY the keys, or nearly": `
    SELECT k, s, my_avg(x) FROM t GROUP BY k, s HAVING my_count(x) > 2 ORDER BY k, s
    SELECT k, s, my_avg(x) FROM t GROUP BY k, s ORDER BY s, k
    SELECT k, s, my_avg(x) FROM t GROUP BY k, s ORDER BY k, s DESC
    SELECT k, my_avg(x) FROM t GROUP BY k ORDER BY k NULLS FIRST
    SELECT -k AS k, my_avg(x) FROM t GROUP BY t.k ORDER BY k
    SELECT k % 2 AS odd, my_avg(x) FROM t GROUP BY odd ORDER BY odd
    SELECT s, my_avg(x) FROM t WHERE s <> 'ant' GROUP BY s ORDER BY s
    SELECT k, my_avg(x) FROM t GROUP BY ROLLUP (k) ORDER BY k, 2
    SELECT x, rank() OVER (ORDER BY my_sum(y)) FROM t GROUP BY x ORDER BY x
    SELECT k, (SELECT max(w) FROM d WHERE d.k = t.k), my_avg(x) FROM t GROUP BY k ORDER BY k`,
  "expressions and other aggregates": `
    SELECT k, my_avg(x) - avg(y), count(*), sum(DISTINCT x), max(s), geomean(y) FROM t GROUP BY k
    SELECT k, my_sum(x * y + 1) / my_count(x) AS r, r * 2 AS twice FROM t GROUP BY k
    SELECT k, my_upper(max(s)), max(my_upper(s)), my_count(my_upper(s)) FROM t GROUP BY k
    SELECT s, my_upper(s), min(my_upper(s)) FROM t GROUP BY s
    SELECT my_sqrt(my_sum(my_sqrt(y))) FROM t
    SELECT s, CASE WHEN s = 'x' AND my_avg(x) > 0 THEN s::INT END FROM t GROUP BY s
    SELECT k, list_transform([1, 2], k -> k + my_avg(x)) AS l FROM t GROUP BY k
    SELECT k, max((x, y)), my_avg(x) FROM t GROUP BY k
    SELECT k, rank() OVER (ORDER BY my_avg(x)), sum(my_sum(x)) OVER () FROM t GROUP BY k
    SELECT my_avg(COLUMNS('^[xy]$')) FROM t
    SELECT my_corr(*COLUMNS(['x', 'y'])) AS r FROM t
    SELECT 'my_avg(x)' = 'my_' || 'avg(x)' OR true AS same, my_avg(x) /* my_sum( */ FROM t -- my_sum(`,
  "HAVING, ORDER BY and LIMIT": `
    SELECT s FROM t GROUP BY s HAVING my_avg(x) > 9 AND count(*) > 2
    SELECT k, my_avg(x) AS x FROM t GROUP BY k HAVING x > 9
    SELECT -k AS k, my_avg(x) FROM t GROUP BY k HAVING k > 0
    SELECT s, my_avg(x) AS m FROM t GROUP BY s ORDER BY m DESC LIMIT 2 OFFSET 1
    SELECT s, my_avg(x) AS x FROM t GROUP BY s ORDER BY x
    SELECT s FROM t GROUP BY s ORDER BY my_sum(y) - count(*), 1
    SELECT my_avg(x) AS m, s FROM t GROUP BY s ORDER BY -m
    SELECT day, my_avg(x) FROM t GROUP BY day ORDER BY ALL
    SELECT DISTINCT my_count(x) > 20 FROM t GROUP BY s
    SELECT DISTINCT ON (k) k, s, my_avg(x) AS m FROM t GROUP BY k, s ORDER BY k, m, s`,
  "FILTER, DISTINCT and ORDER BY in a call": `
    SELECT k, my_avg(x) FILTER (WHERE y > 2), my_avg(x) FILTER (s = 'none'), my_avg(x) FROM t GROUP BY k
    SELECT my_count(x) FILTER (WHERE k) FROM t
    SELECT k, my_sum(DISTINCT x), my_sum(x), my_count(DISTINCT s), my_count(DISTINCT 1) FROM t GROUP BY k
    SELECT my_sum(DISTINCT x) FILTER (WHERE k = 1), my_corr(DISTINCT k, x) FROM t
    SELECT k, my_list(id), my_list(s ORDER BY y DESC NULLS FIRST, id) FROM t GROUP BY k
    SELECT my_list(DISTINCT s ORDER BY s DESC) FROM t`,
  "grouping sets": `
    SELECT k, s, grouping(k, s), my_avg(x), count(*) FROM t GROUP BY ROLLUP (k, s)
    SELECT k, day, my_sum(DISTINCT x), my_avg(x) FILTER (y > 1) FROM t GROUP BY CUBE (k, day)
    SELECT k, s, my_avg(x) FROM t GROUP BY GROUPING SETS ((k), (s, k), ())
    SELECT day, k + 1 AS n, my_avg(k) FROM t GROUP BY day, ROLLUP (2)
    SELECT k, my_count(x) FROM empty GROUP BY ROLLUP (k)
    SELECT my_upper(s) AS u, my_avg(x) FROM t GROUP BY ROLLUP (u)
    SELECT [k] AS l, (k - 1)::HUGEINT AS h, my_avg(x) FROM t GROUP BY CUBE (l, h)`,
  windows: `
    SELECT *, x - my_avg(x) OVER (PARTITION BY k, s) AS off FROM t
    SELECT id, my_sum(x) OVER (), my_avg(x) FILTER (y > 2) OVER (PARTITION BY day) FROM t WHERE k > 0
    SELECT id, my_sum(DISTINCT x) OVER w, row_number() OVER (w ORDER BY id) AS n FROM t WINDOW w AS (PARTITION BY k)
    SELECT id FROM t QUALIFY x > my_avg(x) OVER (PARTITION BY k)
    SELECT id, my_avg(x) OVER (PARTITION BY k) AS m FROM t QUALIFY rank() OVER (ORDER BY x) < m
    SELECT k, s, my_sum(x) / my_sum(my_sum(x)) OVER (PARTITION BY k) FROM t GROUP BY k, s HAVING k > 0
    SELECT id, my_list(id) OVER (PARTITION BY k ORDER BY id DESC ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) FROM t
    SELECT id, my_sqrt(my_avg(y) OVER (PARTITION BY my_upper(s))) FROM t
    SELECT id, my_avg(x) OVER (PARTITION BY s COLLATE nocase) FROM t
    SELECT my_avg(x) OVER (PARTITION BY k) FROM empty
    SELECT id, my_upper(lag(s) OVER (ORDER BY id DESC)) FROM t`,
  "scalar functions": `
    SELECT my_upper('a'), my_upper(NULL), my_sqrt(2 + 2)
    SELECT *, my_upper(s) FROM t WHERE my_upper(s) = 'ANT' OR k = 1
    SELECT * REPLACE (my_upper(s) AS s) RENAME (k AS key) FROM t
    FROM t WHERE x >= 0 AND my_sqrt(x) > 3
    FROM t WHERE x < 0 OR my_sqrt(x) > 3
    SELECT id, y > 2 AND my_sqrt(y) > 2, y > 2 OR my_sqrt(y) > 1 FROM t
    SELECT my_upper(s) AS u, count(*) FROM t WHERE u <> 'BEE' GROUP BY u
    SELECT my_upper(s) || '!', my_avg(x) FROM t GROUP BY my_upper(t.s)
    SELECT id, s FROM t ORDER BY my_upper(s), id LIMIT 7
    SELECT id, my_sqrt(30 - id) FROM t LIMIT 5
    SELECT CASE WHEN x < 0 THEN 0 WHEN my_sqrt(x) > 2 THEN my_sqrt(x - 4) ELSE my_sqrt(4 - x) END FROM t
    SELECT if(x >= 0, my_sqrt(x), 0), coalesce(nullif(x < 0, false)::INT, my_sqrt(x)) FROM t
    SELECT my_sum(CASE sign(x) WHEN 1 THEN my_sqrt(x) END) FROM t
    SELECT id, my_upper(unnest([s, 'z'])), unnest([1, 2, 3]) AS n FROM t
    SELECT id, unnest([my_upper(s), 'z']) FROM t
    SELECT rowid, t, my_upper(s) FROM t
    SELECT p.*, my_upper(p.b) FROM (SELECT {a: k, b: s} AS p FROM t)
    VALUES (my_upper('a'), 1), ('b', my_sqrt(4))
    SELECT count(*) FROM range(my_sqrt(16)::INT)
    SELECT id FROM t ORDER BY id LIMIT my_sqrt(9)`,
  joins: `
    SELECT label, my_avg(x * w) FROM t JOIN d ON t.k = d.k GROUP BY label
    SELECT k, my_avg(w) FROM t LEFT JOIN d USING (k) GROUP BY t.k
    SELECT k, my_avg(w), my_count(t.k) FROM t FULL JOIN d USING (k) GROUP BY k
    SELECT *, my_upper(label) FROM t a JOIN d b ON a.k = b.k + 1
    SELECT * EXCLUDE (a.k), my_upper(label) FROM t a JOIN d b ON a.k = b.k + 1
    SELECT b.*, my_upper(s) FROM t a NATURAL JOIN d b
    SELECT *, my_upper(s) FROM t SEMI JOIN d USING (k)
    SELECT * FROM t LEFT JOIN d ON my_upper(s) = my_upper(label) AND my_sqrt(y) > 1
    SELECT id, w FROM t JOIN d ON t.k = d.k AND my_sqrt(y + w) > 2
    SELECT * FROM d, unnest([my_upper(label), 'z']) u(v)
    SELECT k, a.m, b.m FROM (SELECT k, my_avg(x) m FROM t GROUP BY k) a JOIN (SELECT k, my_sum(w) m FROM d GROUP BY k) b USING (k)`,
  "CTEs, subqueries and set operations": `
    WITH a AS (SELECT k, s, my_sum(x) AS v FROM t GROUP BY ALL), b(k, m) AS (SELECT k, my_avg(v) FROM a GROUP BY k) FROM b
    WITH t AS (FROM t WHERE x > 5) SELECT my_avg(x) FROM t
    WITH a AS (FROM t) FROM (WITH b AS (FROM a WHERE k = 1) SELECT my_avg(x) AS m FROM b)
    WITH RECURSIVE r(n) AS (SELECT my_count(k) FROM d UNION ALL SELECT n + 1 FROM r WHERE n < 9) SELECT my_sum(n) FROM r
    SELECT id, (SELECT my_avg(w) FROM d) FROM t WHERE x > (SELECT my_avg(x) FROM t)
    SELECT k, my_avg(x), (SELECT max(label) FROM d WHERE d.k = t.k) AS l FROM t GROUP BY k
    SELECT k FROM t GROUP BY k HAVING my_count(x) IN (SELECT id FROM t) AND k IN (SELECT k FROM d)
    SELECT id, my_upper(s), EXISTS (FROM d WHERE d.k = t.k AND w > y) AS e FROM t
    SELECT id, my_upper((SELECT min(label) FROM d WHERE d.k = t.k)) FROM t
    SELECT k FROM t GROUP BY k HAVING my_count(x) > ALL (SELECT 12 * w FROM d WHERE d.k = t.k)
    SELECT my_avg(x) FROM t WHERE k IN (SELECT k FROM d)
    SELECT k, my_avg(x) AS m FROM t GROUP BY k UNION ALL SELECT k, my_sum(w) FROM d GROUP BY k ORDER BY m
    SELECT my_upper(s) FROM t EXCEPT (SELECT my_upper(label) FROM d ORDER BY w LIMIT 1)
    PIVOT (SELECT k, day, my_avg(x) AS m FROM t GROUP BY ALL) ON k USING first(m)`,
  "correlated subqueries": `
    SELECT id FROM t a WHERE x > (SELECT my_avg(x) FROM t b WHERE b.k = a.k)
    SELECT label, (SELECT my_count(x) + count(*) FROM t WHERE t.k = d.k AND y > w) FROM d
    SELECT id FROM t WHERE EXISTS (SELECT 1 FROM d WHERE my_upper(s) = label)
    SELECT label, (SELECT my_upper(label)) FROM d
    SELECT label, s, m FROM d, LATERAL (SELECT s, my_avg(x) AS m FROM t WHERE t.k = d.k GROUP BY s)`,
};

describe.each(Object.entries(forms))("%s", (_, statements) => {
  test.each(statements.trim().split(/\n\s*/))("%s", async (statement) => {
    await expectTwins(statement);
  });
});

test.each([
  "CREATE OR REPLACE TABLE u AS SELECT k, my_avg(x) AS m FROM t GROUP BY k",
  "INSERT INTO u (id, s) SELECT my_count(x), my_upper(s) FROM u GROUP BY s",
  "WITH a AS (FROM t) INSERT INTO u BY NAME SELECT my_sum(x) AS y FROM a",
  "INSERT INTO u (s) VALUES (my_upper('new'))",
  "UPDATE u SET s = my_upper(s) || '!', y = my_sqrt(x) WHERE x >= 0",
  "UPDATE u AS v SET x = 0 WHERE my_upper(v.s) = 'ANT'",
  "UPDATE u SET y = (SELECT my_avg(y) FROM u) WHERE y IS NULL",
  "DELETE FROM u WHERE my_upper(s) = 'ANT'",
])("%s", async (command) => {
  const changed = await expectTwins(`CREATE OR REPLACE TABLE u AS FROM t; ${command}; FROM u`);
  expect(changed).not.toEqual(await rows("FROM t"));
});

test("users' macros work beside our functions", async () => {
  await run("CREATE MACRO spread(v) AS max(v) - min(v); CREATE MACRO twice(v) AS 2 * v");
  await expectTwins("SELECT twice(k), spread(x), twice(my_avg(twice(x))) FROM t GROUP BY ALL");
  await run("CREATE MACRO shout(v) AS v || '!'");
  expect(await rows("SELECT shout('hides the gallery')")).toEqual([["hides the gallery!"]]);
});

test("an item is named as it was written", async () => {
  const { columns } = await run(`SELECT MY_AVG( x ) /* mean */ + 1, K, count(*),
    (SELECT my_sum(w) FROM d), \`my_sum\`(\`y\`) FROM t GROUP BY k`);
  expect(columns.map(({ name }) => name)).toEqual([
    "MY_AVG( x ) + 1",
    "k",
    "count_star()",
    "(SELECT my_sum(w) FROM d)",
    "`my_sum`(`y`)",
  ]);
});

test.each([
  "SELECT 'a' c, my_avg(i) FROM range(3) r(i) GROUP BY ROLLUP (c)",
  "SELECT 'a' c, -1 AS n, 'b' AS other, my_avg(x) FROM t GROUP BY CUBE (1, n)",
  "SELECT 'a' c, k, my_avg(x) FROM t GROUP BY GROUPING SETS (('a', k), (k))",
  "SELECT 'a' c, 'a' d, my_avg(x) FROM t GROUP BY ROLLUP (c) HAVING c IS NULL",
  "SELECT DATE '2020-01-01' AS c, my_avg(x) FROM t GROUP BY ROLLUP (c)",
  "SELECT [k, id % 2]::INT[2] AS pair, s, my_avg(x) FROM t GROUP BY ROLLUP (pair, s)",
  "SELECT {pair: [k, 1]::INT[2]} AS pair, my_avg(x) FROM t GROUP BY CUBE (pair)",
])("a key of grouping sets may be a constant or an array: %s", async (statement) => {
  await expectTwins(statement);
});
