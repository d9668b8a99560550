import { expect, test } from "vitest";
import { newCell } from "../../src/notebook/cells/kinds.ts";
import { runOnce } from "../../src/notebook/run/run-once.ts";
import { testEngine } from "../support/engine.ts";
import { notebookOf, sqlCell } from "../support/notebook.ts";

const engine = testEngine();
const table = "SELECT 'a' AS route, 1.5 AS ms, DATE '2026-01-01' AS day, TIME '10:00' AS clock";
const of = (name, ...columns) => ({ aggregates: [{ function: name, columns }] });
const where = (column, value) => ({ filters: [{ column, test: "=", value }] });

const cases = [
  [
    "group-by",
    of("avg", "route"),
    "avg cannot be worked out from route, which holds text. Choose another column, or another aggregate.",
  ],
  ["group-by", of("stddev", "day"), "stddev cannot be worked out from day, which holds DATE."],
  ["group-by", of("sum", "ms", "route"), "sum cannot be worked out from 2 columns: ms,"],
  ["group-by", of("gone", "ms"), "There is no function named gone."],
  ["group-by", { keys: [{ column: "route", unit: "day" }] }, "route holds VARCHAR, not dates"],
  ["group-by", where("day", "2026-13-45"), "The filter on day needs a"],
  [
    "group-by",
    where("clock", "noon"),
    "The filter on clock needs a value of its type, TIME, not “noon”.",
  ],
  ["compare", where("clock", "noon"), "The filter on clock needs a value of its type"],
];

test("a form's mistakes are told in sentences", async () => {
  const start = notebookOf(sqlCell("t", table));
  const forms = cases.map(([kind, settings], at) => ({
    id: `form ${at}`,
    cell: newCell(kind, {
      table: "t",
      value: "ms",
      ...settings,
      ...(kind === "group-by" && { name: `g${at}` }),
    }),
  }));
  const { steps } = await runOnce(
    engine,
    { ...start, cells: [...start.cells, ...forms] },
    new Map(),
  );
  expect(forms.map(({ id }) => steps.get(id).failure?.message)).toEqual(
    cases.map(([, , words]) => expect.stringContaining(words)),
  );
});
