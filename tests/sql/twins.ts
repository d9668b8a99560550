import { expect } from "vitest";
import { openSql } from "./support.ts";

/** Users' functions that do what DuckDB's avg, sum, corr, count, list and upper do. */
const source = `
import { aggregator, udf, userDefinedAggregateFunction, Encoders } from "foldbook";

export const my_avg = aggregator({
  zero: () => ({ sum: 0, count: 0 }),
  reduce: ({ sum, count }, x: number) => ({ sum: sum + x, count: count + 1 }),
  merge: (a, b) => ({ sum: a.sum + b.sum, count: a.count + b.count }),
  finish: ({ sum, count }) => (count === 0 ? null : sum / count),
});

export const my_sum = userDefinedAggregateFunction({
  inputSchema: { x: Encoders.double },
  bufferSchema: { sum: Encoders.double, count: Encoders.int },
  dataType: Encoders.double,
  deterministic: true,
  initialize(buffer) { buffer.sum = 0; buffer.count = 0; },
  update(buffer, { x }) { if (x !== null) { buffer.sum += x; buffer.count += 1; } },
  merge(buffer, other) { buffer.sum += other.sum; buffer.count += other.count; },
  evaluate: ({ sum, count }) => (count === 0 ? null : sum),
});

export const my_corr = aggregator({
  zero: () => [0, 0, 0, 0, 0, 0],
  reduce: (sums, x: number, y: number) => [1, x, y, x * x, y * y, x * y].map((v, i) => v + sums[i]),
  merge: (a, b) => a.map((v, i) => v + b[i]),
  finish: ([n, x, y, xx, yy, xy]) =>
    n === 0 ? null : (n * xy - x * y) / Math.sqrt((n * xx - x * x) * (n * yy - y * y)),
});

export const my_count = aggregator({
  zero: () => 0,
  reduce: (count, value: unknown) => count + 1,
  merge: (a, b) => a + b,
  finish: (count) => count,
});

export const my_list = aggregator({
  acceptNulls: true,
  zero: () => [],
  reduce: (list, value: unknown) => [...list, value],
  merge: (a, b) => a.concat(b),
  finish: (list) => (list.length === 0 ? null : list),
});

export const my_upper = udf((text: string) => text.toUpperCase());

export const my_sqrt = udf((x: number) => {
  if (x < 0) throw new Error("cannot take the square root of a negative number");
  return Math.sqrt(x);
});
`;

const tables = `
  CREATE TABLE t AS SELECT
    i AS id,
    nullif(hash(i, 1) % 4, 3)::INT AS k,
    ['ant', 'Ant', 'bee', 'cat', NULL][1 + (hash(i, 2) % 5)::INT] AS s,
    DATE '2024-01-30' + nullif(hash(i, 3) % 5, 4)::INT AS day,
    nullif((hash(i, 4) % 41)::INT - 10, 7) AS x,
    nullif(hash(i, 5) % 23, 0)::INT / 4 AS y
  FROM range(120) r(i);
  CREATE TABLE d AS FROM (VALUES (0, 'ANT', 1.5), (1, 'bee', 2.5), (1, 'BEE', 3), (5, NULL, 4))
    v(k, label, w);
  CREATE TABLE empty AS FROM t LIMIT 0`;

export async function openTwins() {
  const sql = await openSql(source);
  await sql.run(tables);

  /** Holds a statement against the same with DuckDB's functions. Rows may come in any order. */
  async function expectTwins(statement, partitionCounts = [3]) {
    const twin = await sql.run(statement.replaceAll("my_", ""));
    const comparable = (rows) => {
      const texts = rows.map((row) => JSON.stringify(row, rounded));
      return /ORDER BY[^()]*(\([^()]*\)[^()]*)*$/.test(statement) ? texts : texts.sort();
    };
    for (const partitions of partitionCounts) {
      const ours = await sql.run(statement, partitions);
      expect(comparable(ours.rows), statement).toEqual(comparable(twin.rows));
      const names = ours.columns.map(({ name }, i) =>
        /my_/.test(name) ? twin.columns[i].name : name,
      );
      expect(names, statement).toEqual(twin.columns.map(({ name }) => name));
    }
    return twin.rows;
  }
  return { ...sql, expectTwins };
}

/** The offset keeps exact fractions away from the edge between two roundings. */
function rounded(_, value) {
  return typeof value === "number" ? String(Math.floor(value * 1e6 + 0.123456)) : value;
}
