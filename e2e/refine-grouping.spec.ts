import { expect, test } from "./support/app.ts";
import { expectAccessible } from "./support/axe.ts";

/** Two hours of two routes, a row a second. /a takes 10 ms three times in four, and else 400; /b takes 50. */
const log = [
  "time,route,status,latency_ms,times",
  ...Array.from({ length: 7200 }, (_, i) => {
    const time = new Date(Date.UTC(2026, 4, 1, 12, 0, i)).toISOString();
    return `${time},${i % 2 ? "/b,404,50,1" : i % 8 ? "/a,200,10,1" : "/a,200,400,9"}`;
  }),
].join("\n");

test("a log is drawn over time, and takes a weight, a threshold and a window", async ({
  app,
  page,
}) => {
  await app.openEmpty();
  await app.addData("log.csv", log);
  const cell = app.cell("log_groups");
  const type = async (label: string, text: string) => {
    await cell.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  };
  const expectRow = (index: number, values: number[]) =>
    expect
      .poll(async () =>
        (await app.rows(cell))[index]
          ?.slice(2, 2 + values.length)
          .map((it) => Number(it.replace(",", ""))),
      )
      .toEqual(values);
  await expect(cell.getByLabel("Period of key 1")).toHaveValue("minute");
  await expect(cell.getByLabel("Key 2", { exact: true })).toHaveValue("route");
  await type("Bucket size of key 1", "1.5");
  await expect(cell.getByRole("alert")).toContainText("Type a whole number");
  await type("Bucket size of key 1", "10");
  await type("Percentiles", "50");
  await expectRow(0, [300, 10]);

  await expect(cell.getByLabel("Weight", { exact: true })).toBeHidden();
  await cell.getByRole("button", { name: "More settings" }).click();
  await cell.getByLabel("Weight", { exact: true }).selectOption("times");
  await type("Threshold", "100");
  await type("Rolling window", "2");
  await type("Compression", "64");
  await cell.getByRole("button", { name: "Add aggregate" }).click();
  await page.getByRole("menuitem", { name: /^topK/ }).click();
  await type("Argument 2 of aggregate 1", "2");
  await expect(cell).toContainText("whatever its weight, in topK_latency_ms_2_unweighted");
  await expectRow(2, [600, 1800, 400, 0.25]);
  await expect(cell.getByRole("columnheader", { name: /topK_latency_ms_2/ })).toBeVisible();
  await expectAccessible(page);

  await cell.getByRole("button", { name: "Add filter" }).click();
  await page.getByRole("menuitem", { name: /^latency_ms/ }).click();
  await expect(cell.getByLabel("Test of filter 1")).toHaveValue(">=");
  await cell.getByLabel("Column of filter 1").selectOption("status");
  await expect(cell.getByLabel("Test of filter 1")).toHaveValue("=");

  await app.reload();
  await expect(cell.getByLabel("Threshold", { exact: true })).toHaveValue("100");
  await expectRow(2, [600, 1800, 400, 0.25]);
  await app.settled();
  await expect(
    (await app.openReport())
      .getByText(/Weighted by times\. A rolling window of 20 minutes/)
      .first(),
  ).toBeVisible();

  await cell.getByRole("button", { name: "Remove key 1" }).click();
  await expectRow(0, [10_800, 400, 0.25]);
  await cell.getByRole("button", { name: "Add key" }).click();
  await page.getByRole("menuitem", { name: /^time\s*timestamp/ }).click();
  await expect(cell.getByLabel("Period of key 2")).toHaveValue("minute");
});

test("an override chooses the first chart again, until the user changes it", async ({
  app,
  page,
}) => {
  await app.openEmpty();
  await app.addData("t.csv", "team,took,laps\na,1.5,10\na,2.5,20\nb,4.5,45\n");
  const cell = app.cell("t_groups");
  const value = cell.getByLabel("Value", { exact: true });
  const override = async (column: string) => {
    await page.getByRole("button", { name: /Import report/ }).click();
    await page.getByLabel(`Type of ${column}`).selectOption("Text");
    await page.getByRole("dialog").getByRole("button", { name: "Apply" }).click();
    await expect(page.getByRole("dialog")).toBeHidden();
  };
  await expect(value).toHaveValue("took");
  await app.reload();
  await expect(cell.getByRole("figure")).toBeVisible();
  await override("took");
  await expect(value).toHaveValue("laps");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(cell.getByRole("figure", { name: /took by team/ })).toBeVisible();

  await cell.getByLabel("Percentiles").fill("33");
  await page.keyboard.press("Enter");
  await override("took");
  await expect(cell.getByRole("alert")).toContainText("took holds VARCHAR");
  await app.settled();
  await expect(value).toHaveValue("took");
});
