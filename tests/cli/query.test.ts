import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { commandFolder, startFoldbook } from "../support/command.ts";

const { folder, foldbook } = commandFolder({
  "data.csv": "key,value\n1,10\n1,20\n2,30\n2,40\n",
  "empty.csv": "",
  "mine.ts": `import { aggregator, udf } from "foldbook";
export const total = aggregator({
  zero: () => 0,
  reduce(sum, value: number) {
    if (value === 13) throw new Error("unlucky");
    return sum + value;
  },
  merge: (a, b) => a + b,
  finish: (sum) => sum,
});
export const chatty = udf((x: number) => (console.log("hello"), x));
export const forever = udf((x: number) => { for (;;); });
`,
});

const medians = "SELECT key, tdigest_median(value) AS m FROM data GROUP BY key ORDER BY key";
const query = (sql, ...args) => foldbook("query", sql, ...args);

describe("foldbook query", () => {
  test("prints a table", async () => {
    expect(await query(medians, "--data", "data.csv")).toEqual({
      code: 0,
      stderr: "",
      stdout: "key   m\n───  ──\n  1  15\n  2  35\n(2 rows)\n",
    });
  });

  test("prints JSON", async () => {
    const { stdout } = await query(medians, "--data", "data.csv", "--format", "json");
    expect(JSON.parse(stdout)).toEqual([
      { key: 1, m: 15 },
      { key: 2, m: 35 },
    ]);
  });

  test("prints the last of several statements, with every kind of value", async () => {
    const sql = `CREATE TABLE t AS SELECT 9007199254740993 AS big, [1.5, 2] AS list,
      'hi'::BLOB AS bytes, DATE '2024-02-29' AS day, NULL AS missing; FROM t`;
    expect(JSON.parse((await query(sql, "--format", "json")).stdout)).toEqual([
      { big: "9007199254740993", list: [1.5, 2], bytes: "aGk=", day: "2024-02-29", missing: null },
    ]);
  });

  test("writes a file in the format of its extension, which it can read again", async () => {
    const written = await query(medians, "--data", "data.csv", "--output", "out.parquet");
    expect(written).toEqual({ code: 0, stdout: "", stderr: "Wrote 2 rows to out.parquet.\n" });
    await query("FROM medians", "--data", "medians=out.parquet", "--output", "out.csv");
    expect(readFileSync(join(folder, "out.csv"), "utf8").trim().split(/\r?\n/)).toEqual([
      "key,m",
      "1,15",
      "2,35",
    ]);
  });

  test("calls functions from a file, and keeps what they print out of the results", async () => {
    const { stdout, stderr } = await query(
      "SELECT total(chatty(value)) AS t FROM data",
      ...["--data", "data.csv", "--functions", "mine.ts", "--partitions", "3", "--format", "json"],
    );
    expect(JSON.parse(stdout)).toEqual([{ t: 100 }]);
    expect(stderr).toContain("hello");
  });

  test("ends quietly when its reader has had enough", async () => {
    const child = startFoldbook(["query", "FROM range(200000)", "--format", "csv"]);
    child.stdout.once("data", () => child.stdout.destroy());
    const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    expect({ stderr, code }).toEqual({ stderr: "", code: 0 });
  });

  test.each([
    [
      ["SELECT 1,\n  nope FROM data", "--data", "data.csv"],
      /nope[^]*\n {2}2 \| {3}nope FROM data\n {8}\^/,
    ],
    [["SELECT total(13)", "--functions", "mine.ts"], /unlucky\n {2}at mine\.ts:5/],
    [["SELECT forever(1)", "--functions", "mine.ts", "--timeout", "1"], /Stopped after 1 s/],
    [["FROM empty", "--data", "empty.csv"], /empty/],
    [["FROM data", "--data", "missing.csv"], /no file missing\.csv/],
    [["FROM 'data.csv'"], /data\.csv/],
    [["SELECT 1", "--partitions", "0"], /whole number from 1/],
    [["SELECT 1", "--output", "out.xyz"], /\.csv, \.tsv, \.json or \.parquet/],
  ])("fails with a message and no stack: %j", async (args, message) => {
    const { code, stdout, stderr } = await query(...args);
    expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/foldbook\.js|node:|\[worker eval\]/);
  });
});

test("a notice about Spark's meaning goes to standard error", async () => {
  const sql = `SELECT array(7, 8)[1] AS item, '{"a":"é"}'->>'a' AS text`;
  const { stdout, stderr } = await foldbook("query", sql, "--format", "json");
  expect(JSON.parse(stdout)).toEqual([{ item: 7, text: "é" }]);
  expect(stderr).toContain("7 here and 8 there");
});
