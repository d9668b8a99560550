import { expect, test } from "vitest";
import { withTableRenamed } from "../../src/syntax/rename-table.ts";

test.each([
  ["SELECT 'log', ms FROM Log -- log", `SELECT 'log', ms FROM "new log" -- log`],
  [
    "FROM log a JOIN main.log b USING (ms); FROM (FROM log)",
    'FROM "new log" a JOIN main."new log" b USING (ms); FROM (FROM "new log")',
  ],
  ["SELECT log.ms FROM log", 'SELECT log.ms FROM "new log" AS log'],
  ["SELECT log.* FROM log", 'SELECT log.* FROM "new log" AS log'],
  ["SELECT f(log) FROM log", 'SELECT f(log) FROM "new log" AS log'],
  ["SELECT log(ms) FROM log", 'SELECT log(ms) FROM "new log"'],
  ["INSERT INTO log FROM log", 'INSERT INTO "new log" FROM "new log"'],
  ["UPDATE log SET ms = log.ms + 1", 'UPDATE "new log" AS log SET ms = log.ms + 1'],
  ["WITH log AS (SELECT 1) FROM log", "WITH log AS (SELECT 1) FROM log"],
  [
    "WITH log AS (FROM log WHERE ms > 1) FROM log",
    'WITH log AS (FROM "new log" WHERE ms > 1) FROM log',
  ],
  ['WITH "New log" AS (SELECT 1) FROM log', 'WITH "New log" AS (SELECT 1) FROM main."new log"'],
  ["SELECT ms FROM logs WHERE (", "SELECT ms FROM logs WHERE ("],
])("%s", (sql, renamed) => {
  expect(withTableRenamed(sql, "log", "new log", ["ms"])).toBe(renamed);
});

test("a column with the table's name is left alone", () => {
  expect(withTableRenamed("SELECT avg(latency) FROM latency", "latency", "week", ["Latency"])).toBe(
    "SELECT avg(latency) FROM week",
  );
});
