import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runOnce } from "../../../src/notebook/run/run-once.ts";
import { testEngine } from "../../support/engine.ts";
import { notebookOf, sqlCell } from "../../support/notebook.ts";

const engine = testEngine();
const page = readFileSync("docs/digests.md", "utf8");

test("the manual's digests merge to the answers that it gives", async () => {
  const { rows } = await engine.query(/```sql\n([^]*?)```/.exec(page)[1]);
  expect(rows).toEqual([
    [1, [15, 19]],
    [2, [35, 39]],
  ]);
});

test("the manual's Compare cell runs", async () => {
  const requests = sqlCell("requests", "SELECT '/home' AS route, unnest([10, 20, 60]) AS ms");
  const notebook = notebookOf(`${requests}\n${/```yaml[^]*?```/.exec(page)[0]}\n`);
  const { steps } = await runOnce(engine, notebook, new Map());
  const { methods, quantiles } = steps.get(notebook.cells[1].id).output;
  const medians = methods.map(({ answers }) => answers.byGroup[0].values[quantiles.indexOf(0.5)]);
  expect(medians).toEqual([20, 20, 30, 20, 20, 30]);
});
