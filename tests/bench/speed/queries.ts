import type { Engine } from "../../../src/engine/engine.ts";
import { groupByQuery } from "../../../src/notebook/group-by/query.ts";
import { groupBySchema } from "../../../src/notebook/group-by/settings.ts";
import { generatedSql, type Shape } from "./data.ts";
import { takeTurns } from "./turns.ts";

export const quantiles = [0.5, 0.9, 0.99];

const select = (answer: string) => `SELECT key, ${answer} AS answer FROM data GROUP BY key`;

const dataTable = {
  name: "data",
  columns: [
    { name: "key", type: "VARCHAR", kind: "text" },
    { name: "value", type: "DOUBLE", kind: "number" },
  ],
};

export const statements = {
  foldbook: (compression = 100) =>
    select(`get_quantile(tdigest_build(value, ${compression}), [${quantiles}])`),
  groupByCell: () =>
    groupByQuery(
      groupBySchema.parse({ kind: "group-by", keys: [{ column: "key" }], value: "value" }),
      dataTable,
    ).sql,
  approx: () => select(`approx_quantile(value, [${quantiles}]::FLOAT[])`),
  exact: () => select(`quantile_cont(value, [${quantiles}])`),
};

/** Above this many groups, `approx_quantile` takes gigabytes and then aborts DuckDB. */
const mostGroupsForApprox = 100_000;

/**
 * Times p50, p90 and p99 by key, from the call on the engine to a stored result. Before each first
 * run the table is made anew, so nothing that was kept from the round before applies to it.
 */
export async function timeQueries(engine: Engine, source: Shape | Blob, rounds: number) {
  if (source instanceof Blob) {
    const files = [{ name: "flights.parquet", blob: source }];
    await engine.load({ table: "flights", files, options: {} });
    await engine.store("source", "SELECT origin AS key, delay::DOUBLE AS value FROM flights");
  } else {
    await engine.store("source", generatedSql(source));
  }
  const withApprox = source instanceof Blob || source.groups <= mostGroupsForApprox;
  const times = await takeTurns(rounds, {
    first: {
      before: () => engine.store("data", "FROM source"),
      run: () => engine.store("first", statements.foldbook()),
    },
    again: { run: () => engine.store("again", statements.foldbook(200)) },
    ...(withApprox && { approx: { run: () => engine.store("approx", statements.approx()) } }),
    exact: { run: () => engine.store("exact", statements.exact()) },
  });

  const errors: Record<string, number> = {};
  for (const name of ["first", "again", ...(withApprox ? ["approx"] : [])]) {
    errors[name] = await rankError(engine, name);
  }
  if (!(Math.max(errors.first, errors.again) < 0.02)) {
    throw new Error(`Foldbook's answers are wrong: rank errors of ${JSON.stringify(errors)}`);
  }
  for (const { name } of await engine.tables()) await engine.drop(name);
  return { times, errors };
}

/**
 * How far the answers' ranks lie from those asked for, as a share of the group: the mean over the
 * groups, at the worst of the three quantiles. An answer equal to the exact one has no error.
 */
async function rankError(engine: Engine, answers: string) {
  const errors = quantiles.map((q, index) => {
    const [ours, exact] = [`a.answer[${index + 1}]`, `e.answer[${index + 1}]`];
    return `CASE WHEN bool_and(abs(${ours} - ${exact}) < 1e-9) THEN 0 ELSE greatest(0,
      avg((value < ${ours})::INT) - ${q}, ${q} - avg((value <= ${ours})::INT)) END`;
  });
  const { rows } = await engine.query(`
    SELECT greatest(avg(e0), avg(e1), avg(e2)), count(*) = (SELECT count(*) FROM exact)
    FROM (SELECT ${errors} FROM data JOIN ${answers} a USING (key) JOIN exact e USING (key)
      WHERE a.answer IS NOT NULL GROUP BY key) AS errors(e0, e1, e2)`);
  const [error, complete] = rows[0];
  if (!complete) throw new Error(`The answers of "${answers}" leave out some groups.`);
  return error as number;
}
