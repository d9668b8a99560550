import { expect, test, vi } from "vitest";
import { references } from "../../src/syntax/references.ts";
import { openTwins } from "./twins.ts";

const { database, expectTwins, failure, rows } = await openTwins();
const times = (count, write, between = " ") =>
  Array.from({ length: count }, (_, i) => write(i)).join(between);
const nested = (count, before, inside, after) =>
  before.repeat(count) + inside + after.repeat(count);

/** How many characters DuckDB is sent for a statement and for its twin. */
async function sentFor(statement) {
  const stream = vi.spyOn(database, "stream");
  await expectTwins(statement);
  const sent = stream.mock.calls.reduce((sum, [sql]) => sum + sql.length, 0);
  stream.mockRestore();
  return sent;
}

test.each([
  ["results", (n) => `CASE ${times(n, (i) => `WHEN x = ${i} THEN my_sqrt(x - ${i} + y)`)} END`],
  [
    "conditions",
    (n) =>
      `CASE ${times(n, (i) => `WHEN x < ${i} THEN -1 WHEN my_sqrt(x - ${i}) < 0.5 THEN ${i}`)} END`,
  ],
  ["coalesce", (n) => `coalesce(${times(n, (i) => `nullif(my_sqrt(y + ${i}) > 4, false)`, ", ")})`],
])("four times the calls in %s make about four times the SQL", async (_, write) => {
  const [few, many] = [
    await sentFor(`SELECT id, ${write(12)} AS v FROM t`),
    await sentFor(`SELECT id, ${write(48)} AS v FROM t`),
  ];
  expect(many / few).toBeLessThan(5);
});

test.each([
  [
    "2,000 conditions",
    `SELECT my_avg(x) AS m FROM t WHERE ${times(2000, (i) => `id = ${3 * i}`, " OR ")}`,
  ],
  [
    "a long sum keeps its order",
    `SELECT k, my_avg(${times(60, (i) => `x * ${i} - y / 3`, " - ")} + my_sqrt(y)) AS m FROM t GROUP BY k`,
  ],
  ["900 brackets", `SELECT my_avg(${nested(900, "(", "x", ")")}) AS m FROM t`],
])("%s", (_, statement) => expectTwins(statement).then(() => {}));

test("a sum of 900 terms", async () => {
  const [[mean]] = await rows(`SELECT my_avg(${times(900, () => "i", " + ")}) FROM range(5) r(i)`);
  expect(mean).toBe(900 * 2);
});

test.each([
  ["brackets", `SELECT ${nested(20_000, "(", "1", ")")}`],
  ["calls", `SELECT ${nested(20_000, "my_sqrt(", "1", ")")}`],
  ["subqueries", nested(5000, "FROM (", "FROM t", ")")],
  ["CASEs", `SELECT ${nested(5000, "CASE WHEN true THEN ", "1", " END")}`],
  ["signs", `SELECT ${"NOT ".repeat(20_000)}true`],
  ["terms", `SELECT my_avg(${times(20_000, () => "x", " + ")}) FROM t`],
  ["levels for DuckDB", `SELECT ${times(1001, () => "x", " + ")} FROM t`],
])("too many %s are refused, with the limit", async (_, statement) => {
  expect((await failure(statement)).message).toContain("nested too deeply. The limit is 1,000");
  expect(references(`FROM d; ${statement}`).reads).toContain("d");
});

test("too long a text is refused, with the limit", async () => {
  const { message } = await failure(`SELECT [${"1,".repeat(1_000_000)}]`);
  expect(message).toContain("too long: the limit is 2,000,000");
});
