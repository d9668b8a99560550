import { beforeAll, expect, test, vi } from "vitest";
import { checkAggregate } from "../../src/functions/check.ts";
import { Registry } from "../../src/functions/registry.ts";
import { newCell } from "../../src/notebook/cells/kinds.ts";
import { compare } from "../../src/notebook/compare/comparison.ts";
import { groupByQuery } from "../../src/notebook/group-by/query.ts";
import { dropTable } from "../../src/sql/tables.ts";
import { openSql } from "../sql/support.ts";

// Only the list of kinds changes: all else must serve the new kind as it stands.
vi.mock("../../src/sketch/kinds.ts", async (original) => {
  const kinds = await original();
  kinds.sketchKinds.push((await import("./rounding-sketch.ts")).roundingKind);
  return kinds;
});

let sql;
beforeAll(async () => {
  sql = await openSql();
  await sql.run(
    "CREATE TABLE data AS SELECT i % 2 AS key, i::DOUBLE AS value FROM range(100) t(i)",
  );
});

test("a listed kind has SQL functions, and its answers are marked when they are not exact", async () => {
  const table = await sql.store(
    "answers",
    `SELECT get_quantile(rounding_build(value), 0.5) AS rough,
    get_quantile(rounding_build(value, 1), 0.5) AS exact, rounding_count(rounding_build(value)) AS n FROM data`,
  );
  expect(await sql.rows("FROM answers")).toEqual([[40, 49, 100]]);
  expect(table.columns.map(({ estimate }) => estimate)).toEqual([true, undefined, undefined]);
});

test("a column of them is recognised, read by get_quantile and merged by Group by", async () => {
  const stored = await sql.store(
    "stored",
    "SELECT key, rounding_build(value) AS s FROM data GROUP BY key",
  );
  expect(stored.columns[1]).toMatchObject({ kind: "sketch", sketch: "rounding" });
  expect(await sql.rows("SELECT get_quantile(s, 1) FROM stored")).toEqual([[90], [90]]);
  const query = groupByQuery(newCell("group-by", { value: "s", percentiles: [0.5] }), stored);
  expect(await sql.rows(query.sql)).toEqual([[2, 40, expect.any(Uint8Array), 100]]);
  expect((await sql.failure("SELECT tdigest_merge(s) FROM stored")).message).toContain(
    "not a t-digest",
  );
});

test("Compare runs it beside the others", async () => {
  const table = await sql.store("copy", "FROM data");
  const engine = {
    query: (text, options) => sql.run(text, options?.partitions),
    store: sql.store,
    drop: (name) => dropTable(sql.database, name),
  };
  const context = {
    id: "cell",
    engine,
    options: { signal: new AbortController().signal },
    signatures: [],
  };
  const { methods, quantiles } = await compare(
    newCell("compare", { value: "value" }),
    table,
    context,
  );
  expect(methods.at(-1)).toMatchObject({ label: "Rounding sketch", remark: "step 10" });
  expect(methods.at(-1).answers.byGroup[0].values[quantiles.indexOf(0.5)]).toBe(40);
});

test("its aggregates keep the laws", () => {
  for (const name of ["rounding_build", "rounding_merge", "rounding_partitions"]) {
    expect(checkAggregate(new Registry().aggregate(name)).verdict).toBe("holds");
  }
});
