import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { gallery } from "../../src/functions/gallery.ts";
import { usageOf } from "../../src/functions/listing.ts";
import { Registry } from "../../src/functions/registry.ts";
import { runOnce } from "../../src/notebook/run/run-once.ts";
import { TypeScriptService } from "../../src/ui/editor/typescript/service.ts";
import { testEngine } from "../support/engine.ts";
import { notebookOf } from "../support/notebook.ts";

const engine = testEngine();
const read = (page) => readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
const page = read("functions.md");
const blocks = (language) =>
  Array.from(
    page.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)\n\`\`\``, "gm")),
    ([, code]) => code,
  );

test("the examples of functions.md have no type error, keep the laws and give what they say", () => {
  const [registry, compiler] = [new Registry(), new TypeScriptService()];
  const exported = blocks("ts").flatMap((source, id) => {
    expect(compiler.errors(source)).toEqual([]);
    return registry.define({ id: String(id), source });
  });
  const verdicts = exported
    .filter(({ form }) => form !== "udf")
    .map(({ name }) => registry.check({ name }).verdict);
  expect(verdicts).toEqual(["holds", "holds", "holds"]);
  expect(registry.lookup("byTeam").call()).toEqual([{ key: "design", payroll: 6500 }]);
});

test("its error is the one that a query gives", async () => {
  const source = blocks("ts")[0].replace(
    "buffer.sum +=",
    'if (salary > 4000) throw new Error("Too high");\n$&',
  );
  await engine.define({ id: "cell", source });
  const rows = "(VALUES ('design', 3000), ('sales', 4500)) AS t(team, salary)";
  await expect(engine.query(`SELECT myAverage(salary) FROM ${rows} GROUP BY team`)).rejects.toThrow(
    blocks("text")[0],
  );
});

test("it lists the whole gallery", () => {
  expect(gallery.map(usageOf).filter((usage) => !page.includes(usage))).toEqual([]);
});

test("the cells of lifecycle.md and teaching.md run", async () => {
  const notebook = notebookOf(
    read("lifecycle.md") + read("teaching.md"),
    "data: [{ table: flights, files: [flights.csv] }]",
  );
  const [lifecycle, exercise] = notebook.cells.filter(({ cell }) => cell.kind !== "text");
  exercise.cell.source = exercise.cell.solution;
  const file = { name: "flights.csv", blob: new Blob(["origin,delay\nORD,10\nORD,20\nATL,5\n"]) };
  const { steps } = await runOnce(engine, notebook, new Map([["flights", [file]]]));
  expect(steps.get(lifecycle.id).output.trace.results).toEqual([19, 5]);
  expect(steps.get(exercise.id).output.solved).toBe(true);
});
