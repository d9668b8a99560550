import { expect, test } from "vitest";
import { Runner } from "../../../src/notebook/run/runner.ts";
import { testEngine } from "../../support/engine.ts";
import { notebookOf, sqlCell } from "../../support/notebook.ts";

const engine = testEngine({ workers: 1 });

test("macros and views that call our functions are there again after DuckDB is replaced", async () => {
  const runner = new Runner(engine);
  const cells = [
    sqlCell("views", "CREATE VIEW means AS SELECT mean_of(i) AS m FROM range(5) r(i)"),
    sqlCell("macros", "CREATE MACRO mean_of(x) AS myAverage(x)"),
  ];
  runner.update(notebookOf(cells.join("")), new Map());
  await runner.settled();
  const tooLarge = engine.query("SELECT repeat('x', range + 4200000000) FROM range(1)");
  await expect(tooLarge).rejects.toThrow("being restarted");
  await engine.tables();
  await runner.settled();
  expect(await engine.arguments("SELECT m FROM means")).toEqual([[2]]);
  expect((await engine.query("SELECT mean_of(m + 1) FROM means")).rows).toEqual([[3]]);
});
