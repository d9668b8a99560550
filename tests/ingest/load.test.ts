import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { limits } from "../../src/ingest/limits.ts";
import { tableNameFor } from "../../src/ingest/request.ts";
import { startBindings } from "../../src/sql/bindings.ts";
import { Database } from "../../src/sql/database.ts";
import { loadTable } from "../../src/sql/load/load-table.ts";
import { database, file, load, select } from "./loading.ts";

const long = file(`k,v\n${"a,1\n".repeat(1_000_000)}`);
const tables = async () => (await select("SHOW TABLES")).map(({ name }) => name);

test.each([
  ["", "data.csv is empty"],
  ["\ufeff \r\n", "data.csv is empty"],
  [",,\n,,\n", "data.csv is empty"],
  [gzipSync(""), "data.csv is empty"],
  ["%PDF-1.7\n", "data.csv is a PDF document"],
  [Buffer.from("89504e470d0a1a0a", "hex"), "is a PNG image"],
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), "Save it as .xlsx"],
  [Uint8Array.from({ length: 999 }, (_, at) => at * 37), "holds binary data"],
  ["<!DOCTYPE html><title>Sign in</title>", "is a web page"],
  [
    "Dear all,\n\nHere are the numbers that you asked for.\nI hope, as ever, that they are of some use.\n",
    "holds lines of text, not a table",
  ],
  [gzipSync("a,b\n".repeat(999)).subarray(0, 25), "gzip file that seems damaged or cut short"],
  [gzipSync("a,b\n1,2\n", { level: 0 }).fill(55, 19, 20), "wrong checksum"],
])("file %# is refused with its cause", async (content, message) => {
  await expect(load(content)).rejects.toThrow(message);
});

describe("past a limit, the message names it", () => {
  test.each([
    ["bytes", 1e6, long, "more than the limit of 1 MB for a table"],
    ["bytes", 1e6, file(gzipSync("a,1\n".repeat(1e6))), "unpacks to more than the limit of 1 MB"],
    ["smallUnpacked", 1e6, file(gzipSync("a,1\n".repeat(1e6))), "limit of 500 times its size"],
    ["rowBytes", 1e6, file(`a,b\n1,"${"x".repeat(4e6)}`), "longer than the limit of 1 MB"],
    [
      "jsonRecordBytes",
      1e6,
      file(`[{"a": "${"x".repeat(4e6)}"}]`),
      "longer than the limit of 1 MB",
    ],
    ["columns", 2, file("a,b,c\n1,2,3\n"), "more columns than the limit of 2"],
    ["columns", 2, file('{"a":1,"b":1}\n{"c":1}'), "more columns than the limit of 2"],
  ] as const)("%s", async (limit, lowered, input, message) => {
    const usual = limits[limit];
    limits[limit] = lowered;
    onTestFinished(() => void (limits[limit] = usual));
    await expect(load(input)).rejects.toThrow(message);
  });
});

test("a load that is stopped or fails leaves the earlier table and nothing else", async () => {
  await load("k,v\nold,1\n");
  const stop = new AbortController();
  const stopped = loadTable(
    database,
    { table: "t", files: [long], options: {} },
    {
      signal: stop.signal,
      onProgress: ({ share = 0 }) => share > 0.7 && stop.abort(new Error("Stopped.")),
    },
  );
  await expect(stopped).rejects.toThrow("Stopped.");
  await expect(load([file("k,v\nnew,1\n"), file("other\n1\n")])).rejects.toThrow("columns");
  expect(await tables()).toEqual(["t"]);
  expect(await select("SELECT k FROM t")).toEqual([{ k: "old" }]);
});

test("running out of memory is DuckDB's error, and the other tables stay", async () => {
  const require = createRequire(import.meta.url);
  const wasm = readFileSync(require.resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm"));
  const small = new Database(
    await startBindings(require("@duckdb/duckdb-wasm/blocking"), wasm, () => {}),
    {},
  );
  await small.query("SET memory_limit = '8MB'; SET temp_directory = ''");
  await loadTable(small, { table: "kept", files: [file("a\n1\n")], options: {} });
  const files = [file(`k,v\n${`${"x".repeat(200)},1\n`.repeat(200_000)}`)];
  await expect(loadTable(small, { table: "t", files, options: {} })).rejects.toThrow(
    /^Out of Memory Error/,
  );
  expect((await small.query("SHOW TABLES")).toArray()).toEqual([{ name: "kept" }]);
});

test("progress rises through all the files", async () => {
  const shares: number[] = [];
  await loadTable(
    database,
    { table: "t", files: [long, { ...long }], options: {} },
    { onProgress: ({ share = 0 }) => share > 0 && shares.push(share) },
  );
  expect(shares.at(-1)).toBeGreaterThan(0.8);
  expect(new Set(shares).size).toBeGreaterThan(5);
});

test("a preview reads only the start", async () => {
  const { rowCount } = await loadTable(database, {
    table: "t",
    files: [long],
    options: {},
    preview: true,
  });
  expect(rowCount).toBeGreaterThan(1000);
  expect(rowCount).toBeLessThan(500_000);
});

test("a table's name may be anything", async () => {
  const table = `it's "表"; --`;
  await loadTable(database, { table, files: [file("a\n1\n")], options: {} });
  expect(await tables()).toContain(table);
});

test.each([
  ["Sales 2024.csv.gz", "sales_2024"],
  ["2024.xlsx", "data_2024"],
  ["order.json", "order_data"],
  ["売上.snappy.parquet", "売上"],
  ["(.).csv", "data"],
])("%s is the table %s", (fileName, table) => {
  expect(tableNameFor(fileName)).toBe(table);
});
