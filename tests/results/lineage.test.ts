import { expect, test } from "vitest";
import { lineageOf } from "../../src/results/lineage.ts";

const tables = (name) => (name === "sales" ? [{ name: "price", unit: "€" }, { name: "shop" }] : []);
const lastOf = (sql) => lineageOf(sql, tables).at(-1);

test.each([
  ["SELECT get_quantile(tdigest_build(price), 0.5) FROM sales", true, "€"],
  ["SELECT median(price) FROM sales", false, "€"],
  ["SELECT tdigest_median(price) / 2 FROM sales", true, undefined],
  ["WITH m AS (SELECT approx_quantile(price, 0.9) AS p FROM sales) SELECT * FROM m", true, "€"],
  ["SELECT count(p) FROM (SELECT tdigest_median(price) AS p FROM sales)", false, undefined],
  [
    "SELECT price FROM sales UNION ALL SELECT tdigest_median(i) FROM range(3) t(i)",
    true,
    undefined,
  ],
])("%s: estimate %s, unit %s", (sql, estimate, unit) => {
  expect(lastOf(sql)).toMatchObject({ estimate, unit });
});

test("a percentile knows what it is of, through a digest", () => {
  const sql =
    "SELECT get_quantile(tdigest_merge(d), 0.9) FROM (SELECT tdigest_build(price) AS d FROM sales)";
  expect(lastOf(sql).quantity).toBe("price");
});
