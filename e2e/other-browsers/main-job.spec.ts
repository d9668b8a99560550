import { writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { Key } from "selenium-webdriver";
import { smallCsv } from "../support/samples.ts";
import { browsers } from "./browsers.ts";
import { cell, DrivenApp } from "./driven-app.ts";

const sumOfSquares =
  'import { aggregator } from "foldbook"; export const squares = aggregator({ zero: () => 0, ' +
  "reduce: (sum, x: number) => sum + x * x, merge: (a, b) => a + b, finish: (sum) => sum });";

for (const [name, start] of Object.entries(browsers)) {
  test.describe(name, () => {
    let browser: Awaited<ReturnType<typeof start>> | undefined;
    test.afterEach(() => browser?.stop());

    test("the tour, an upload, its chart, a function, undo and a reload", async ({ baseURL }) => {
      browser = await start();
      const { driver } = browser;
      const app = new DrivenApp(driver);
      await driver.manage().window().setRect({ width: 1440, height: 1000 });

      await test.step("the tour runs by itself", async () => {
        await app.load(() => driver.get(baseURL!));
        await app.expectText(`${cell("Group by cell by_airport")} figure`, "ORD");
        await app.expectText(cell("Group by cell by_airport"), "8,276");
        await app.expectText("aside", "150,000 rows");
        await app.settled();
      });

      const groups = cell("Group by cell races_groups");
      const percentiles = [
        ["blue", "2", "35.0", "39.0", "39.9"],
        ["red", "2", "15.0", "19.0", "19.9"],
      ];
      await test.step("an upload is grouped and charted", async () => {
        const path = test.info().outputPath("races.csv");
        writeFileSync(path, smallCsv);
        await app.addData(path);
        await app.expectRows(groups, percentiles);
        await app.click(`${groups} figure [aria-label="blue: p50 35.0, p90 39.0, p99 39.9"]`);
        await app.expectText(`${groups} [aria-label=blue]`, "Partitions, and their merge");
      });

      const sql = cell("SQL cell");
      const sums = [
        ["blue", "2,500"],
        ["red", "500"],
      ];
      await test.step("a function is checked, and SQL calls it", async () => {
        await app.click('[aria-label="Add Function cell"]');
        await app.run(cell("Function cell"), sumOfSquares);
        await expect.poll(() => app.texts("[data-verdict=holds]")).toHaveLength(1);
        await app.click('[aria-label="Add SQL cell"]');
        await app.run(sql, "SELECT team, squares(minutes) FROM races GROUP BY 1 ORDER BY 1");
        await app.expectRows(sql, sums);
      });

      await test.step("Ctrl+Z brings back a deleted cell", async () => {
        await app.click(`${sql} [aria-label="Delete cell"]`);
        await expect.poll(() => app.texts(sql)).toEqual([]);
        await app.pressWithControl("z");
        await app.expectRows(sql, sums);
      });

      await test.step("a reload restores the title, the cells and the data", async () => {
        await app.type('[aria-label="Notebook title"]', `Race day${Key.ENTER}`);
        await app.settled();
        await app.expectText("header", "Saved");
        await app.load(() => driver.navigate().refresh());
        await app.expectRows(groups, percentiles);
        await app.expectRows(sql, sums);
        await app.settled();
        expect(await driver.getTitle()).toBe("Race day · Foldbook");
      });
    });
  });
}
