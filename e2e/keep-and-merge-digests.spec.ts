import { expect, test } from "./support/app.ts";
import { expectAccessible } from "./support/axe.ts";
import { sqlCell } from "./support/samples.ts";

/** Over two days, a has the values 0 to 99 and b the even ones from 0 to 198. */
const daily = sqlCell(
  "daily",
  `SELECT key, DATE '2024-03-01' + (i // 50)::INTEGER AS day, tdigest_build(wait) AS digest
FROM (SELECT *, i * scale AS wait FROM range(100) t(i), (VALUES ('a', 1), ('b', 2)) k(key, scale)) GROUP BY ALL`,
);

test("digests are saved, loaded another day and merged", async ({ app, page }) => {
  await app.openNotebook(daily);
  const files = [];
  for (const format of ["Parquet", "CSV", "JSON"]) {
    files.push(
      await app.download(async () => {
        await page.getByRole("button", { name: "Export result" }).click();
        await page.getByRole("menuitem", { name: `Save as ${format}` }).click();
      }),
    );
  }

  await page.goto("about:blank");
  await app.openEmpty();
  for (const { name, bytes } of files) {
    const table = name.replace(".", "_");
    await app.addData(name.replace("daily", table), bytes);
    const cell = app.cell(`Group by cell ${table}_groups`);
    await expect
      .poll(async () => (await app.rows(cell)).map((row) => row.slice(0, 5)))
      .toEqual([
        ["a", "2", "49.50", "89.10", "98.01"],
        ["b", "2", "99.00", "178.20", "196.02"],
      ]);
  }

  const cell = app.cell("Group by cell daily_parquet_groups");
  await expect(cell.getByRole("figure", { name: /^wait by key/ })).toBeVisible();
  await expect(cell.getByRole("columnheader", { name: /value_count/ })).toBeVisible();
  await cell.getByRole("button", { name: /^b: p50/ }).click();
  await expect(cell.getByRole("img", { name: "2024-03-01: p50 is 49" })).toBeVisible();
  await expect(cell.getByRole("img", { name: "2024-03-02: p50 is 149" })).toBeVisible();
  await expect(cell.getByRole("img", { name: "Merged: p50 is 99" })).toBeVisible();
});

test("any digest in any result opens in the inspector, and so does a list of them", async ({
  app,
  page,
}) => {
  const parts =
    "SELECT tdigest_build(i) AS digest, tdigest_partitions(i) AS parts FROM range(100) t(i)";
  await app.openNotebook(sqlCell("parts", parts), "partitions: 4");
  await page.getByRole("button", { name: "Digest of 100 values, median 49.5" }).click();
  const dialog = page.getByRole("dialog");
  await expect(dialog.getByRole("definition")).toHaveText([
    "100",
    "0",
    "99",
    "100",
    "100",
    "1,232",
    "AVL verbose",
    "exact",
  ]);
  await expect(dialog.getByRole("figure")).toHaveCount(3);
  await dialog.getByLabel("Percentile", { exact: true }).fill("90");
  await page.keyboard.press("Enter");
  await expect(dialog.getByLabel("Probed value")).toHaveText("89.1 exactly");
  await dialog.getByLabel("Zoom").selectOption("Top 10%");
  await expect(dialog.getByRole("figure", { name: "Cumulative distribution" })).toContainText(
    "p92",
  );

  const { bytes } = await app.download(async () => {
    await dialog.getByRole("button", { name: "Save bytes" }).click();
    await page.getByRole("menuitem", { name: /MergingDigest/ }).click();
  });
  expect([bytes.length, bytes.readDoubleBE(12), bytes.readInt32BE(28)]).toEqual([
    32 + 16 * 100,
    99,
    100,
  ]);
  await dialog.getByRole("button", { name: "Close" }).click();

  await page.getByRole("button", { name: "4 digests" }).click();
  await expect(dialog.getByRole("img", { name: "Digest 4: p50 is 87" })).toBeVisible();
  await expect(dialog.getByRole("img", { name: "Merged: p50 is 49.5" })).toBeVisible();
  await expectAccessible(page);
});
