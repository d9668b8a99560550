import { expect, test, type App } from "./support/app.ts";

const functions = `import { udf } from "foldbook";
export const twice = udf((x: number) => 2 * x);
export const forever = udf((x: number) => { for (;;); });
export const slow = udf((seconds: number) => {
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; );
  return seconds;
});
// 20 MB a second, so that the test leaves the machine some.
export const hoard = udf((x: number) => {
  const all = [];
  for (const start = Date.now(); ; ) {
    if (all.length < Date.now() - start) all.push(new Array(2500).fill(x + 0.5));
  }
});`;

/** A notebook with a file, functions and one result, and a cell to misbehave in. */
async function prepare(app: App) {
  await app.openNotebook("```ts cell=function\n" + functions + "\n```");
  await app.addData("data.csv", "key,value\na,1\nb,2\n");
  await expect(app.cell("Group by cell")).toBeVisible();
  const kept = await app.addCell(
    "SQL",
    "CREATE TABLE made AS SELECT sum(value) AS total FROM data; FROM made",
  );
  await app.expectRows(kept, [["3"]]);
  await app.settled();
  const cell = await app.addCell("SQL");

  async function expectToCarryOn() {
    await app.run(cell, "SELECT twice(total), (SELECT count(*) FROM data) FROM made");
    await app.expectRows(cell, [["6", "2"]]);
    await app.expectRows(kept, [["3"]]);
  }
  return { cell, expectToCarryOn };
}

test("Stop ends an endless loop or a long query, and nothing is lost", async ({ app, page }) => {
  const { cell, expectToCarryOn } = await prepare(app);
  const endless = {
    "a function that loops": "SELECT forever(value) FROM data",
    "a long scan": "SELECT sum(hash(range)) FROM range(1000000000000)",
    "a step that DuckDB cannot leave":
      "SELECT levenshtein(repeat('ab', 500000), repeat('cd', 500000))",
  };
  for (const [name, sql] of Object.entries(endless)) {
    await test.step(name, async () => {
      await app.run(cell, sql);
      await expect(cell.getByRole("progressbar")).toBeVisible();
      await page.waitForTimeout(500);
      await page.getByRole("button", { name: "Stop", exact: true }).click();
      await expect(cell).toContainText("Stopped");
      await app.settled();
      await expectToCarryOn();
    });
  }
});

test("Stop ends a law check that loops", async ({ app, page }) => {
  const { expectToCarryOn } = await prepare(app);
  const cell = await app.addCell(
    "Function",
    `import { aggregator } from "foldbook";
export const stuck = aggregator({
  zero: () => 0,
  reduce(sum, x: number) { for (;;); },
  merge: (a, b) => a + b,
  finish: (sum) => sum,
});`,
  );
  const laws = cell.getByRole("region", { name: "Laws of stuck" });
  await expect(laws.getByRole("progressbar")).toBeVisible();
  await page.waitForTimeout(500);
  await page.getByRole("button", { name: "Stop", exact: true }).click();
  await expect(laws).toContainText("The check was stopped.");
  await app.settled();
  await expectToCarryOn();
});

test("a function that allocates without end is warned of, and then stopped", async ({
  app,
  page,
}) => {
  const { cell, expectToCarryOn } = await prepare(app);
  const warning = page.getByText("A function is not returning");
  await app.run(cell, "SELECT hoard(value) FROM data");
  await expect(warning).toBeVisible();
  await expect(cell.getByRole("alert")).toContainText("did not return for 15 seconds");
  await expect(warning).toBeHidden();
  await expectToCarryOn();

  await test.step("one that is only slow can be waited for", async () => {
    await app.run(cell, "SELECT slow(18) AS seconds");
    await page.getByRole("button", { name: "Keep waiting" }).click();
    await app.expectRows(cell, [["18"]]);
  });
});
