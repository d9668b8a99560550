import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { openDatabase, type Database } from "../../src/sql/database.ts";

const require = createRequire(import.meta.url);
let compiled: Promise<WebAssembly.Module> | undefined;

/** A new, empty DuckDB. Starting one takes a second or so: share it between the tests of a file. */
export async function openTestDatabase(): Promise<Database> {
  compiled ??= readFile(require.resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm")).then((bytes) =>
    WebAssembly.compile(bytes),
  );
  return openDatabase(require("@duckdb/duckdb-wasm/blocking"), await compiled);
}
