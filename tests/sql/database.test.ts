import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tableFromArrays, tableToIPC } from "@uwdata/flechette";
import { expect, onTestFinished, test, vi } from "vitest";
import { openTestDatabase } from "../support/database.ts";

const database = await openTestDatabase();
const rows = async (sql) => (await database.query(sql)).toArray();

test("reads Arrow streams", async () => {
  const ipc = tableToIPC(tableFromArrays({ x: Float64Array.of(1, 2) }), {});
  database.insertArrow('an "odd" name', ipc, "create");
  database.insertArrow('an "odd" name', ipc, "append");
  expect(await rows('SELECT sum(x) AS total FROM "an ""odd"" name"')).toEqual([{ total: 6 }]);
});

test("reads no file, and stays locked", async () => {
  await expect(rows("FROM read_text('package.json')")).rejects.toThrow("Permission Error");
  await expect(rows("FROM 'upload/a.csv'")).rejects.toThrow("Permission Error");
  await expect(rows("COPY (SELECT 1) TO 'upload/a.csv'")).rejects.toThrow("Permission Error");
  await expect(rows("SET enable_external_access = true")).rejects.toThrow("locked");
});

test("reads no URL", async () => {
  const onRequest = vi.fn((_, response) => response.end("a\n1\n"));
  const server = createServer(onRequest).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/a.csv`;
  await expect(rows(`FROM read_csv('${url}')`)).rejects.toThrow("Permission Error");
  expect(onRequest).not.toHaveBeenCalled();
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
