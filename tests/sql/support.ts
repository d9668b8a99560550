import { fold } from "../../src/aggregate/fold.ts";
import { foldFrames } from "../../src/aggregate/frames/fold-frames.ts";
import { ScalarMap } from "../../src/aggregate/scalar-map.ts";
import { cutIntoPartitions } from "../../src/engine/workers/partitions.ts";
import { bySharedBuffers } from "../../src/engine/workers/shared-buffers.ts";
import { frameQuantiles } from "../../src/functions/built-in/frame-quantiles.ts";
import { Registry } from "../../src/functions/registry.ts";
import { runSql, storeSql } from "../../src/sql/run.ts";
import { openTestDatabase } from "../support/database.ts";

/** Real DuckDB and the real fold, on this thread. Like the workers, it keeps scans by their key. */
export async function openSql(source = "", shared = undefined) {
  const database = shared ?? (await openTestDatabase());
  const registry = new Registry();
  registry.define({ id: "test", source });
  const kept = new Map();
  const scanKeys = [];
  const counts = { scans: 0, folds: 0, maps: 0 };

  async function scanned({ scan, rowCount, partitions }) {
    counts.scans++;
    const parts = Array.from({ length: partitions }, () => []);
    for await (const piece of cutIntoPartitions(scan(), rowCount, partitions)) {
      parts[piece.partition].push(piece.batch);
    }
    return parts;
  }

  const runtime = {
    signatures: new Map(registry.signatures().map((it) => [it.name.toLowerCase(), it])),
    async fold(job) {
      const key = job.scanKey && `${job.partitions} ${job.scanKey.text}`;
      const parts = kept.get(key) ?? (await scanned(job));
      if (key) kept.set(key, parts);
      scanKeys.push(job.scanKey);
      counts.folds += bySharedBuffers(job.calls).length;
      return job.calls.map((call) => fold(registry.bind(call), parts, job.groupCount));
    },
    async foldFrames(calls, frames) {
      const bound = calls.map((call) => registry.bind(call));
      return bound.map((call) => frameQuantiles(call, frames) ?? foldFrames(call, frames));
    },
    async map(call, rows) {
      counts.maps++;
      const map = new ScalarMap(registry.bind(call));
      for await (const batch of rows) map.add(batch);
      return map.finish();
    },
  };

  const run = (sql, partitions = 4) => runSql(database, runtime, sql, { partitions });
  return {
    database,
    runtime,
    counts,
    scanKeys,
    run,
    rows: async (sql, partitions = 4) => (await run(sql, partitions)).rows,
    async notices(sql) {
      const heard = [];
      await runSql(database, runtime, sql, { partitions: 4, onNotice: (it) => heard.push(it) });
      return heard;
    },
    store: (table, sql) => storeSql(database, runtime, sql, table, { partitions: 4 }),
    /** The message of the statement's error, and the text that the error points at. */
    async failure(sql) {
      const error = await run(sql).then(
        () => Promise.reject(new Error(`No error from ${sql}`)),
        (error) => error,
      );
      return {
        message: error.message,
        at: error.span && sql.slice(error.span.start, error.span.end),
      };
    },
  };
}
