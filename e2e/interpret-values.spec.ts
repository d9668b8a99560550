import { expect, test } from "./support/app.ts";

const thisWeek =
  "seen,page,load_time\n2026-10-01T12:00:00+02:00,home,88 ms\n2026-10-01T13:00:00+02:00,home,12 s\n";
const slowest = "SELECT max(load_time) AS slowest, min(seen) AS first FROM loads";

test("a new file is interpreted, keeps its unit, and one click undoes it", async ({
  app,
  page,
}) => {
  await app.openEmpty();
  await app.addData("loads.csv", thisWeek);
  await expect(app.cell("Group by cell").getByText("load_time (ms)").first()).toBeVisible();
  const cell = await app.addCell("SQL", slowest);
  const expectSlowest = (text: string) =>
    expect.poll(async () => (await app.rows(app.cell("SQL cell")))[0]?.[0]).toBe(text);
  await expectSlowest("12,000");
  await expect(cell.locator("[data-type=ms]")).toHaveText("slowest");
  await expect(cell.locator("[data-type*=UTC]")).toHaveText("first");

  await app.reload();
  await expectSlowest("12,000");

  await app.addData("loads.csv", "seen,page,load_time\n2026-10-08T12:00:00+02:00,home,3 s\n");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /^Replace/ })
    .click();
  await expectSlowest("3,000");

  await page.getByRole("button", { name: "Import report" }).click();
  const report = page.getByRole("dialog", { name: "Import report: loads" });
  await expect(report).toContainText('"load_time" was read as durations, in milliseconds');
  await report.getByRole("button", { name: "Undo" }).click();
  await report.getByRole("button", { name: "Done" }).click();
  await expectSlowest("3 s");
});

test("a stored notebook changes only when its user accepts", async ({ app, page }) => {
  await app.openNotebook(
    `\`\`\`sql cell=sql {"name":"s"}\n${slowest}\n\`\`\``,
    "data: [{ table: loads, files: [loads.csv] }]",
  );
  await app.addData("loads.csv", thisWeek);
  const expectSlowest = (text: string) =>
    expect.poll(async () => (await app.rows(app.cell("SQL cell")))[0]?.[0]).toBe(text);
  await expectSlowest("88 ms");
  await page.getByRole("button", { name: "Read as durations" }).click();
  await expectSlowest("12,000");
  await page.keyboard.press("ControlOrMeta+z");
  await expectSlowest("88 ms");
});
