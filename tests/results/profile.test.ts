import { expect, test } from "vitest";
import { profileColumn } from "../../src/results/profile.ts";
import { testEngine } from "../support/engine.ts";

const engine = testEngine({ workers: 1 });

async function profile(sql: string) {
  const table = (await engine.store("it's", sql))!;
  return profileColumn(engine, table, table.columns[0]);
}

test("integers fall into bins of equal width", async () => {
  expect(await profile("SELECT nullif(range, 48) - 5 FROM range(49)")).toMatchObject({
    nulls: 1,
    distinct: 48,
    histogram: { min: -5, max: 42, counts: Array(24).fill(2) },
  });
});

test("infinities and NaN stay out of the histogram", async () => {
  const { histogram } = await profile("SELECT unnest([0.5, 1, 2, 3, 24.5, 'inf'::DOUBLE, 'nan'])");
  expect(histogram).toMatchObject({ min: 0.5, max: 24.5 });
  expect(histogram?.counts.join("")).toBe("211000000000000000000001");
});

test("dates have a histogram too", async () => {
  const { histogram } = await profile("SELECT DATE '2024-01-01' + range::INT FROM range(366)");
  expect(histogram).toMatchObject({ min: "2024-01-01", max: "2024-12-31" });
  expect(histogram?.counts.reduce((sum, count) => sum + count)).toBe(366);
});

test("text has its top values", async () => {
  expect((await profile("SELECT unnest(['a', 'b', 'b', NULL])")).top).toEqual([
    { value: "b", count: 2 },
    { value: "a", count: 1 },
  ]);
});

test.each(["SELECT 1 WHERE false", "SELECT NULL::DOUBLE"])(
  "%s has nothing to draw",
  async (sql) => {
    expect(await profile(sql)).toMatchObject({ distinct: 0, top: [] });
  },
);
