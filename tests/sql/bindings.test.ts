import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { type Bindings, borrowBatch, startBindings } from "../../src/sql/bindings.ts";

const require = createRequire(import.meta.url);
const wasmPath = require.resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm");
const build = require("@duckdb/duckdb-wasm/blocking");
const bindings = await startBindings(build, readFileSync(wasmPath), () => {});
const connection = bindings.connect().useUnsafe((_, connection) => connection);

type Fetch = (bindings: Bindings, connection: number) => Uint8Array | null;
const publicFetch: Fetch = (bindings, connection) => bindings.fetchQueryResults(connection);

/** All that `fetch` gives for a streamed query, up to its end or its error. */
function fetchAll(fetch: Fetch, sql: string) {
  let schema = bindings.startPendingQuery(connection, sql, true);
  while (!schema) schema = bindings.pollPendingQuery(connection);
  const batches: string[] = [];
  let retries = 0;
  try {
    while (batches.at(-1) !== "") {
      const bytes = fetch(bindings, connection);
      if (bytes) batches.push(Buffer.from(bytes).toString("base64"));
      else retries++;
    }
    return { batches, retries };
  } catch (error) {
    return { batches, retries, error: (error as Error).message };
  }
}

test("borrowBatch gives the bytes of fetchQueryResults, and an empty batch at the end", () => {
  const sql = "SELECT i, 'row ' || i AS text, [i / 2] AS list FROM range(10000) t(i)";
  const borrowed = fetchAll(borrowBatch, sql);
  expect(borrowed.batches.length).toBeGreaterThan(3);
  expect(borrowed.batches.at(-1)).toBe("");
  expect(borrowed.batches).toEqual(fetchAll(publicFetch, sql).batches);
});

test("both give null while the next batch takes longer than a time slice", () => {
  // The first rows fill DuckDB's buffer, so that the long search for the last one comes in a fetch.
  const sql = `SELECT i FROM range(200000) t(i)
    UNION ALL SELECT i FROM range(1000000) t(i) WHERE md5(i::TEXT) = md5('999999')`;
  const [borrowed, copied] = [fetchAll(borrowBatch, sql), fetchAll(publicFetch, sql)];
  expect(borrowed.retries).toBeGreaterThan(0);
  expect(copied.retries).toBeGreaterThan(0);
  expect(borrowed.batches).toEqual(copied.batches);
});

test("both throw the same error in the middle of a result", () => {
  const sql = "SELECT if(i < 400000, i, error('row ' || i)) FROM range(500000) t(i)";
  const [borrowed, copied] = [fetchAll(borrowBatch, sql), fetchAll(publicFetch, sql)];
  expect(borrowed.batches.length).toBeGreaterThan(0);
  expect(borrowed.error).toContain("row 400000");
  expect(borrowed.error).toBe(copied.error);
  expect(borrowed.batches).toEqual(copied.batches);
});

test("DuckDB-Wasm is pinned to the installed version, whose internals these tests cover", () => {
  const installed = require(join(dirname(wasmPath), "../package.json")).version;
  const { packages } = require("../../package-lock.json");
  expect(require("../../package.json").devDependencies["@duckdb/duckdb-wasm"]).toBe(installed);
  expect(packages[""].devDependencies["@duckdb/duckdb-wasm"]).toBe(installed);
  expect(packages["node_modules/@duckdb/duckdb-wasm"].version).toBe(installed);
});
