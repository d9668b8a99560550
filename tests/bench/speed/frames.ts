import type { Engine } from "../../../src/engine/engine.ts";
import { generatedSql } from "./data.ts";
import { takeTurns } from "./turns.ts";

export const frameLengths = [10, 10_000];

/** Each has a share of the rows, its call, DuckDB's call, and how far apart their answers may be. */
const measures = {
  "A user's average": [1, "myAverage(value) OVER w", "avg(value) OVER w", 1e-9],
  "p99 of a digest of the frame's values, which is answered exactly": [
    1,
    "get_quantile(tdigest_build(value) OVER w, 0.99)",
    "quantile_cont(value, 0.99) OVER w",
    1e-9,
  ],
  "p99 of merged digests, with one value in each": [
    0.04,
    "get_quantile(tdigest_merge(digest) OVER w, 0.99)",
    "quantile_cont(value, 0.99) OVER w",
    0.05,
  ],
} as const;

/** Times short and long frames, ours and DuckDB's. No run finds anything kept from the one before. */
export async function timeFrames(engine: Engine, allRows: number, rounds: number) {
  const results = [];
  for (const [measure, [share, ours, theirs, tolerance]] of Object.entries(measures)) {
    const rows = Math.round(share * allRows);
    const values = `SELECT row_number() OVER () AS i, value FROM (${generatedSql({ rows, groups: 1, keys: "integer", values: "continuous" })})`;
    const digests = `SELECT i, value, tdigest_build(value) AS digest FROM (${values}) GROUP BY ALL`;
    await engine.store("source", ours.includes("(digest)") ? digests : values);
    const contenders = frameLengths.flatMap((length) =>
      Object.entries({ ours, theirs }).map(([who, call]) => {
        const sql = `SELECT i, ${call} AS answer FROM data WINDOW w AS (ORDER BY i ROWS ${length - 1} PRECEDING)`;
        const before = () => engine.store("data", "FROM source");
        return [`${who}${length}`, { before, run: () => engine.store(`${who}${length}`, sql) }];
      }),
    );
    const times = await takeTurns(rounds, Object.fromEntries(contenders));
    for (const length of frameLengths) {
      const found = await engine.query(`SELECT count(a.answer), avg(abs(a.answer / b.answer - 1))
        FROM ours${length} a JOIN theirs${length} b USING (i)`);
      const [count, error] = found.rows[0] as number[];
      if (count !== rows || !(error < tolerance)) throw new Error(`${measure} is off by ${error}.`);
    }
    results.push({ measure, rows, times });
  }
  for (const { name } of await engine.tables()) await engine.drop(name);
  return results;
}
