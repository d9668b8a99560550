import { afterAll, expect, test } from "vitest";
import { addedFunctions } from "../../../src/sql/dialect/functions.ts";
import { raw, sql } from "../../../src/syntax/sql.ts";
import { quoteText } from "../../../src/values/quote.ts";
import { openSql } from "../support.ts";

const { run, rows, failure, notices } = await openSql();
await run("CREATE TABLE t AS SELECT 1 AS i, DATE '2026-01-01' AS d");

addedFunctions.set("twice", {
  name: "twice",
  rewrite: ({ args }, place) => sql`(2 * (${place.rewritten(args[0])}))`,
});
addedFunctions.set("seen_type", {
  name: "seen_type",
  async rewrite({ args }, place) {
    place.notice("A type was asked for.");
    return raw(quoteText((await place.typeOf(args[0])) ?? "unknown"));
  },
});
afterAll(() => ["twice", "seen_type"].forEach((name) => addedFunctions.delete(name)));

test("rewrites nest, and reach views and macros", async () => {
  const script = `CREATE MACRO m(x) AS 1 + twice(x); CREATE VIEW v AS SELECT twice(twice(i)) FROM t;
    SELECT m(5), * FROM v`;
  const result = await run(script);
  expect(result.rows).toEqual([[11, 4]]);
  expect(result.columns[1].name).toBe("twice(twice(i))");
});

test("an error points into the user's text", async () => {
  expect((await failure("SELECT twice(nope) FROM t")).at).toBe("nope");
  expect((await failure("SELECT 1, twice(d) FROM t")).at).toBe("twice(d)");
});

test.each([
  ["SELECT seen_type(max(d)) FROM t", "DATE"],
  ["WITH c AS (FROM t) SELECT (SELECT seen_type(c.d)) FROM c", "DATE"],
  ["SELECT x FROM (SELECT d AS e, seen_type(e) AS x FROM t)", "DATE"],
  ["SELECT 'DATE' FROM t a JOIN t b ON seen_type(b.d) = 'DATE'", "DATE"],
  ["SELECT seen_type(d) FROM (SELECT d, tdigest_median(i) AS m FROM t GROUP BY d)", "DATE"],
  ["SELECT seen_type(m) FROM (SELECT tdigest_median(i) AS m FROM t)", "unknown"],
  ["SELECT list_transform([1], d -> seen_type(d))[1] FROM t", "unknown"],
])("a rewrite learns the type in %s", async (query, type) => {
  expect(await rows(query)).toEqual([[type]]);
});

test("a notice is given once", async () => {
  expect(await notices("SELECT seen_type(1), seen_type(2)")).toEqual(["A type was asked for."]);
});

test("an added macro outlasts a rollback and USE, and gives way to the user's", async () => {
  await run("BEGIN; SELECT nvl(NULL, 1); ROLLBACK");
  await run("CREATE VIEW w AS SELECT nvl(NULL, 2); USE memory.main");
  expect(await rows("FROM w")).toEqual([[2]]);
  expect(await rows("CREATE MACRO nvl(a, b) AS 7; SELECT nvl(1, 2)")).toEqual([[7]]);
  expect(await rows("DROP MACRO nvl; SELECT nvl(1, 2)")).toEqual([[1]]);
});
