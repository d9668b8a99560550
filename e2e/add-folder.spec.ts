import { mkdirSync, truncateSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "./support/app.ts";

const fixture = (name: string) => resolve(import.meta.dirname, "../tests/ingest/fixtures", name);

test("a Delta folder is read by its log, a partitioned one by its paths, and a huge file not at all", async ({
  app,
  page,
}, { outputDir }) => {
  await app.openEmpty();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [fixture("delta/changed")], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await session.send("Input.dispatchDragEvent", { type, x: 600, y: 400, data });
  }
  await expect(page.getByLabel("Sidebar").getByText("4 rows")).toBeVisible();
  await app.settled();
  await page.getByLabel("Add a folder").setInputFiles(fixture("typed/by-city"));
  await expect(app.cell(/by_city_groups/)).toBeVisible();

  const sql = "SELECT sum(ms), (SELECT max(city) FROM by_city) FROM changed";
  const cell = await app.addCell("SQL", sql);
  await app.expectRows(cell, [["58", "北京"]]);
  await app.reload();
  await app.expectRows(app.cell("SQL cell"), [["58", "北京"]]);

  const huge = `${outputDir}/huge.csv`;
  mkdirSync(outputDir, { recursive: true });
  writeFileSync(huge, "n\n1\n");
  truncateSync(huge, 2 ** 32 + 4);
  await page.getByLabel("Add data").setInputFiles(huge);
  await expect(page.getByText("huge.csv has 4.29 GB, more than the limit of 3 GB")).toBeVisible();
  truncateSync(huge, 0);
});
