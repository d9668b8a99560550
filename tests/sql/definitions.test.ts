import { describe, expect, test } from "vitest";
import { listTables } from "../../src/sql/tables.ts";
import { openTwins } from "./twins.ts";

const { database, expectTwins, failure, rows, run, store } = await openTwins();
const lines = (text) => text.trim().split(/\n\s*/);

describe("as with DuckDB's own functions", () => {
  // Each is defined twice: `my_` is taken out of the twins' names and bodies alike.
  const definitions = `
    CREATE MACRO my_spread(v, times := 2) AS max(v) - times * my_avg(v);
    CREATE MACRO my_twice(v) AS my_spread(v + 1, times := 3) * my_spread(v);
    CREATE MACRO my_loud(s) AS my_upper(s) || '!', (s, n) AS repeat(my_upper(s), n);
    CREATE MACRO my_of_key(key) AS (SELECT my_count(label) FROM d WHERE k = key);
    CREATE MACRO my_by_key(least := 0) AS TABLE SELECT k, my_avg(x) AS m FROM t WHERE x > least GROUP BY k;
    CREATE MACRO my_by_column(tbl, col) AS TABLE SELECT my_sum(col) AS total FROM query_table(tbl);
    CREATE VIEW my_means(key, mean) AS SELECT k, my_avg(x) FROM t GROUP BY k;
    CREATE VIEW my_top AS SELECT max(mean) AS top FROM my_means`;
  test("they can be defined", () =>
    run(`${definitions}; ${definitions.replaceAll("my_", "")}`).then(() => {}));

  test.each(
    lines(
      `
    SELECT k, my_spread(x), my_spread(x, times := y_max), my_twice(y - 1) * 2 AS more FROM (SELECT *, 4 AS z FROM t) GROUP BY k
    SELECT my_loud(s) AS a, s.my_loud(2) AS b, count(*) FROM t GROUP BY ALL
    SELECT id, my_of_key(k) AS n FROM t
    SELECT * FROM my_by_key() a JOIN my_by_key(least := 2 + 3) b USING (k)
    FROM my_by_column(t, x)
    SELECT my_means.mean, m.key FROM my_means JOIN main.my_means m USING (key)
    WITH t AS (SELECT 1 AS k, 2 AS x) SELECT top, x FROM my_top, t
    WITH my_means AS (SELECT 1 AS mean) FROM my_means
    SELECT (SELECT my_sum(mean) FROM query_table('my_means')) AS total
    TABLE my_top
    PIVOT (SELECT s, k, x FROM t) ON k USING my_avg(x)
    PIVOT t ON s USING my_count(x) GROUP BY day, k
    PIVOT t ON k IN (2, 0, 9), x > 5 USING my_avg(x) AS mean, count(*) AS n GROUP BY s ORDER BY s LIMIT 3
    PIVOT t ON my_upper(s) GROUP BY k
    WITH c AS (SELECT my_upper(s) AS s, k, y FROM t) PIVOT c ON s USING round(my_sum(y), 1)
    SELECT p.* FROM (SELECT s, k, x FROM t) PIVOT (my_sum(x) AS total FOR k IN (0 AS none, 1)) p
    FROM t PIVOT (my_avg(x) FOR (k, s) IN ((0, 'ant'), (1, 'bee')) GROUP BY day)
    PIVOT my_means ON key USING my_sum(mean)
    PIVOT (FROM t WHERE k = 1) ON k IN (1, 2) USING my_avg(x) GROUP BY s`.replace("y_max", "5"),
    ),
  )("%s", (statement) => expectTwins(statement).then(() => {}));
});

describe("p99 written once", () => {
  test("takes FILTER and OVER, and its column keeps its meaning", async () => {
    await run(`CREATE MACRO p99(x) AS get_quantile(tdigest_build(x), 0.99);
      CREATE TABLE n AS SELECT i, i % 2 AS k FROM range(1001) r(i);
      CREATE VIEW tails AS SELECT k, p99(i) AS slow, percentile(i, 0.5) AS middle FROM n GROUP BY k`);
    expect(await rows("SELECT p99(i) FILTER (WHERE i <= 100) FROM n")).toEqual([[99]]);
    expect(
      await rows(
        "SELECT p99(i) OVER (ORDER BY i ROWS 100 PRECEDING) AS p FROM n ORDER BY i DESC LIMIT 1",
      ),
    ).toEqual([[999]]);

    const [slow, middle] = [
      { quantiles: [0.99], estimate: true, quantity: "i" },
      { quantiles: [0.5] },
    ];
    expect((await store("r", "SELECT p99(i) FROM n")).columns).toMatchObject([
      { name: "p99(i)", ...slow },
    ]);
    const { columns } = await store("r", "FROM tails");
    expect(columns).toMatchObject([{ name: "k" }, slow, middle]);
    expect(columns[2].estimate).toBeUndefined();
    expect((await store("r", "PIVOT n ON k USING p99(i)")).columns).toMatchObject([slow, slow]);
    const listed = (await listTables(database)).find(({ name }) => name === "tails");
    expect(listed).toMatchObject({ rowCount: 2, columns: [{ type: "BIGINT" }, slow, middle] });
  });
});

test("a use follows whatever was changed since", async () => {
  const answer = async (change) => (await rows(`${change}; FROM answers`))[0][0];
  await run(`CREATE TABLE numbers AS SELECT i FROM range(5) r(i);
    CREATE MACRO inner_one(x) AS max(x); CREATE MACRO outer_one(x) AS inner_one(x) + 100`);
  expect(await answer("CREATE VIEW answers AS SELECT outer_one(i)::DOUBLE AS a FROM numbers")).toBe(
    104,
  );
  expect(await answer("CREATE OR REPLACE MACRO inner_one(x) AS my_sum(x)")).toBe(110);
  expect(await answer("INSERT INTO numbers VALUES (20)")).toBe(130);
  expect(await answer("CREATE MACRO IF NOT EXISTS inner_one(x) AS my_avg(x)")).toBe(130);
  expect(await answer("BEGIN; CREATE OR REPLACE MACRO inner_one(x) AS my_avg(x); ROLLBACK")).toBe(
    130,
  );
  expect(await answer("CREATE OR REPLACE VIEW answers AS SELECT my_avg(i) FROM numbers")).toBe(5);
  expect(await answer("CREATE TEMP VIEW answers AS SELECT my_count(i) FROM numbers")).toBe(6);
  expect(await answer("DROP VIEW answers")).toBe(5);
  expect(await rows("ALTER VIEW answers RENAME TO renamed; FROM renamed")).toEqual([[5]]);
  expect(await answer("CREATE TABLE answers AS SELECT 7")).toBe(7);
  expect((await failure("DROP MACRO outer_one; SELECT outer_one(1)")).message).toContain(
    "does not exist",
  );
  const dropped = await failure(
    "CREATE MACRO tm() AS TABLE SELECT my_avg(1); DROP MACRO tm; FROM tm()",
  );
  expect(dropped.message).toContain("does not exist");
});

test.each(
  lines(`
  CREATE MACRO a1(v) AS my_sqrt(v); SELECT 1 + «a1(x)» FROM t => my_sqrt failed
  CREATE MACRO a2(v, w := 1) AS my_avg(v); SELECT «a2(x, u := 2)» FROM t => do not fit the macro a2(v, w?)
  CREATE MACRO a3(v) AS my_avg(nope); SELECT «a3(x)» FROM t => "nope" not found
  CREATE MACRO a4(v) AS my_avg(v); CREATE OR REPLACE MACRO a4(v) AS a4(v); SELECT «a4(x)» FROM t => by means of itself
  CREATE MACRO a5(v) AS my_upper(v); SELECT «a5(s) OVER ()» FROM t => holds no aggregate
  SELECT «my_of_key(id)» FROM t, empty e => write it as table.id
  CREATE VIEW a6 AS SELECT my_avg(«nope») FROM t => "nope" not found
  «FROM query('FROM my_top')» => my_top calls Foldbook's functions`),
)("errors point at the use: %s", async (line) => {
  const [marked, message] = line.split(" => ");
  const found = await failure(marked.replace(/[«»]/g, ""));
  expect(found).toEqual({
    message: expect.stringContaining(message),
    at: /«(.*)»/.exec(marked)[1],
  });
});

test.each([
  "list_transform([1], v -> v + k)",
  "list_transform([1], lambda v: v + k)",
  "[v + k FOR v IN [1] IF v = 1]",
])("an argument is not taken for the variable of %s", async (list) => {
  const found = await rows(`CREATE OR REPLACE MACRO shifted(k) AS myAverage(${list}[1]);
    SELECT shifted(v) FROM (VALUES (10), (20)) r(v)`);
  expect(found).toEqual([[16]]);
});
