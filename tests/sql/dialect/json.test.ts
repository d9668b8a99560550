import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openSql } from "../support.ts";

const { run, rows, failure } = await openSql();
const lines = (file) =>
  readFileSync(new URL(`fixtures/${file}`, import.meta.url), "utf8")
    .trim()
    .split("\n");
const answers = lines("json-answers.jsonl").map((line) => JSON.parse(line));

test.each(lines("json.sql").map((sql, at) => [sql, answers[at]]))(
  "as native DuckDB: %s",
  async (sql, answer) => {
    if (answer) expect(await rows(sql)).toEqual(answer);
    else expect((await failure(sql)).message).toMatch(/Malformed JSON|JSON path/);
  },
);

const logs = `(VALUES (500, '{"a":"x","ms":10}'), (500, '{"a":"x","ms":20}'), (200, '{"a":"y"}')) t(status, j)`;

test("an arrow binds more tightly than a comparison", async () => {
  const condition = `status = 500 AND j->>'a' = 'x' AND '20' = j->>'ms' AND j->'ms' IS NOT NULL`;
  expect(await rows(`SELECT count(*) FROM ${logs} WHERE ${condition}`)).toEqual([[1]]);
  expect(await rows(`SELECT list_transform(['{"a":1}'], x -> x->>'a')`)).toEqual([[["1"]]]);
});

test("JSON feeds our aggregates and their keys", async () => {
  const result = await run(`SELECT j->>'a', tdigest_median((j->'ms')::DOUBLE), shout(j->>'a') AS up
    FROM ${logs} GROUP BY j->>'a' ORDER BY 1`);
  expect(result.rows).toEqual([
    ["x", 15, "X"],
    ["y", null, "Y"],
  ]);
  expect(result.columns[0].name).toBe("j->>'a'");
});

test("many rows keep their own answers", async () => {
  const query = `SELECT count(*) FILTER (('{"n":' || i || ',"s":"é' || i || '"}')->>'s' = 'é' || i) FROM range(20000) t(i)`;
  expect(await rows(query)).toEqual([[20000]]);
});

test("errors name the fault and the way out", async () => {
  expect((await failure(`SELECT '{"a":x}'->'a'`)).message).toContain(
    `Malformed JSON at character 6: '{"a":x}'. Skip such rows with json_valid`,
  );
  expect(await failure("SELECT '{}'->'$a'")).toMatchObject({ at: "'$a'" });
  expect((await failure("SELECT json_extract('{}')")).message).toBe(
    "json_extract takes 2 arguments.",
  );
});
