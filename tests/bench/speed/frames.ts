import type { Engine } from "../../../src/engine/engine.ts";
import { generatedSql } from "./data.ts";
import { takeTurns } from "./turns.ts";

export const frameLengths = [10, 10_000];

/** Each has a share of the rows, its call, DuckDB's aggregate, and how far apart their answers may be. */
const measures = {
  "A user's average": [1, "myAverage(value) OVER w", "avg(value)", 1e-9],
  "p99 of a digest of the frame's values, which is answered exactly": [
    1,
    "get_quantile(tdigest_build(value) OVER w, 0.99)",
    "quantile_cont(value, 0.99)",
    1e-9,
  ],
  "p99 of merged digests, with one value in each": [
    0.04,
    "get_quantile(tdigest_merge(digest) OVER w, 0.99)",
    "quantile_cont(value, 0.99)",
    0.05,
  ],
} as const;

/**
 * Times our short and long frames, and DuckDB's short one: its long frame of quantiles takes many
 * minutes. No run finds anything kept from the one before.
 */
export async function timeFrames(engine: Engine, allRows: number, rounds: number) {
  const results = [];
  for (const [measure, [share, ours, theirs, tolerance]] of Object.entries(measures)) {
    const rows = Math.round(share * allRows);
    const values = `SELECT row_number() OVER () AS i, value FROM (${generatedSql({ rows, groups: 1, keys: "integer", values: "continuous" })})`;
    const digests = `SELECT i, value, tdigest_build(value) AS digest FROM (${values}) GROUP BY ALL`;
    await engine.store("source", ours.includes("(digest)") ? digests : values);
    const contender = (table: string, call: string, length: number) => ({
      before: () => engine.store("data", "FROM source"),
      run: () =>
        engine.store(
          table,
          `SELECT i, ${call} AS answer FROM data WINDOW w AS (ORDER BY i ROWS ${length - 1} PRECEDING)`,
        ),
    });
    const [short, long] = frameLengths;
    const times = await takeTurns(rounds, {
      short: contender("short", ours, short),
      long: contender("long", ours, long),
      duckdb: contender("duckdb", `${theirs} OVER w`, short),
    });
    for (const [table, length] of Object.entries({ short, long })) {
      const found = await engine.query(`SELECT count(error), avg(error) FROM (
        SELECT abs(answer / ${theirs} - 1) AS error
        FROM (FROM ${table} ORDER BY hash(i) LIMIT 50) a JOIN data d ON d.i BETWEEN a.i - ${length - 1} AND a.i
        GROUP BY a.i, answer)`);
      const [count, error] = found.rows[0] as number[];
      if (count !== 50 || !(error < tolerance)) throw new Error(`${measure} is off by ${error}.`);
    }
    results.push({ measure, rows, times });
  }
  for (const { name } of await engine.tables()) await engine.drop(name);
  return results;
}
