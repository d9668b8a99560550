/** Loads one file in a process of its own, so that its peak memory is that of the load. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { startBindings } from "../../../src/sql/bindings.ts";
import { Database } from "../../../src/sql/database.ts";
import { loadTable } from "../../../src/sql/load/load-table.ts";

const [reader, warmUpPath, path] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const wasm = readFileSync(require.resolve("@duckdb/duckdb-wasm/dist/duckdb-eh.wasm"));
const bindings = await startBindings(require("@duckdb/duckdb-wasm/blocking"), wasm, () => {});
const database = new Database(bindings, {});

async function load(bytes: Buffer<ArrayBuffer>) {
  if (reader === "foldbook") {
    const files = [{ name: "data.csv", blob: new Blob([bytes]) }];
    const { notices } = await loadTable(database, { table: "t", files, options: {} });
    if (notices.length > 0) throw new Error(notices[0].message);
  } else {
    bindings.registerFileBuffer("data.csv", bytes);
    await database.query("CREATE OR REPLACE TABLE t AS FROM read_csv('data.csv')");
    bindings.dropFile("data.csv");
  }
}

await load(readFileSync(warmUpPath));
const bytes = readFileSync(path);
const [start, before] = [performance.now(), process.memoryUsage.rss()];
await load(bytes);
const seconds = (performance.now() - start) / 1000;
const megabytes = (process.resourceUsage().maxRSS * 1024 - before) / 1e6;
const rows = (await database.query("SELECT count(*) FROM t")).getChildAt(0).at(0);
console.log(JSON.stringify({ seconds, megabytes, rows }));
