import { tableFromArrays, tableToIPC } from "@uwdata/flechette";
import { expect, test } from "vitest";
import { openTestDatabase } from "../support/database.ts";

const database = await openTestDatabase();
const rows = async (sql) => (await database.query(sql)).toArray();

test("reads registered files and Arrow streams", async () => {
  database.registerFile("upload/a.csv", new TextEncoder().encode("a,b\n1,x\n"));
  expect(await rows("FROM 'upload/a.csv'")).toEqual([{ a: 1, b: "x" }]);
  database.dropFile("upload/a.csv");
  await expect(rows("FROM 'upload/a.csv'")).rejects.toThrow("No files found");

  const ipc = tableToIPC(tableFromArrays({ x: Float64Array.of(1, 2) }), {});
  database.insertArrow('an "odd" name', ipc, "create");
  database.insertArrow('an "odd" name', ipc, "append");
  expect(await rows('SELECT sum(x) AS total FROM "an ""odd"" name"')).toEqual([{ total: 6 }]);
});

test("reads no other file, and stays locked", async () => {
  await expect(rows("FROM read_text('package.json')")).rejects.toThrow("Permission Error");
  await expect(rows("SET enable_external_access = true")).rejects.toThrow("locked");
});

test.each([
  "SELECT sum(hash(i)) FROM range(1e12::BIGINT) t(i)",
  "CREATE TABLE endless AS SELECT sum(hash(i)) FROM range(1e12::BIGINT) t(i)",
  "SELECT i FROM range(1e12::BIGINT) t(i) WHERE i < 200000 OR hash(i) = 1",
])("an abort ends %s", async (sql) => {
  await expect(database.query(sql, AbortSignal.timeout(400))).rejects.toThrow("timeout");
  expect(await rows("FROM duckdb_tables() WHERE table_name = 'endless'")).toEqual([]);
});

test("reports how far a long statement has come", async () => {
  const stop = new AbortController();
  const onShare = (share) => share > 0 && share < 1 && stop.abort(new Error("under way"));
  await rows("CREATE TABLE long AS FROM range(3000000) t(i)");
  const sql = "SELECT count(DISTINCT md5(i::TEXT)) FROM long";
  await expect(database.read(sql, { signal: stop.signal, onShare })).rejects.toThrow("under way");
});
