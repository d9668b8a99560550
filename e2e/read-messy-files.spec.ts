import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, test } from "./support/app.ts";

const fixture = (name: string) => readFileSync(`tests/ingest/fixtures/${name}`);
const entry = (page: Page, table: string) =>
  page
    .getByRole("complementary", { name: "Sidebar" })
    .getByRole("group", { name: table, exact: true });

async function openReport(page: Page, table: string) {
  await entry(page, table).getByRole("button", { name: "Import report" }).click();
  return page.getByRole("dialog", { name: `Import report: ${table}` });
}

test("another reading is one click away, and the notebook keeps it", async ({ app, page }) => {
  await app.openEmpty();
  await app.addData("harvest.tsv", "field\tkg\nupper\t1,250\nupper\t2,500\nlower\t4,125\n");
  await expect(page.getByText('Column "kg" is ambiguous')).toBeVisible();
  await expect(app.cell("Group by cell")).toBeVisible();
  await app.addCell("SQL", "SELECT sum(kg) FROM harvest");
  await app.expectRows(app.cell("SQL cell"), [["7,875"]]);

  await page.getByRole("button", { name: "Read as 1.25 (with a decimal mark)" }).click();
  await app.expectRows(app.cell("SQL cell"), [["7.875"]]);
  await expect(page.getByText("is ambiguous")).toBeHidden();

  await page.reload();
  await app.expectRows(app.cell("SQL cell"), [["7.875"]]);
});

test("the report says what was left out, and previews overrides before they apply", async ({
  app,
  page,
}) => {
  await app.openEmpty();
  const text = "Sales\n\nshop;day;units\nKöln;03/04/2024;1\nKöln;05/06/2024;2\nTotal;;3\n";
  await app.addData("sales.csv", Buffer.from(text, "latin1"));
  await expect(entry(page, "sales")).toContainText("2 rows");

  const report = await openReport(page, "sales");
  const firstRow = report.getByRole("row").nth(1).getByRole("cell");
  await expect(report).toContainText("2 rows, 3 columns. 1 row left out.");
  await expect(report).toContainText("Line 6 was left out as a closing total");
  await expect(report).toContainText("Line 1, above the table, was left out as a title");
  await expect(report.getByLabel("Delimiter")).toContainText("Auto: Semicolon");
  await expect(firstRow).toHaveText(["Köln", "2024-04-03", "1"]);

  await report.getByLabel("Date order").selectOption("Month first");
  await report.getByLabel("Encoding").selectOption("windows-1251");
  await expect(firstRow).toHaveText(["Kцln", "2024-03-04", "1"]);

  await report.getByLabel("Header row").fill("2");
  await page.keyboard.press("Enter");
  await expect(report.getByRole("alert")).toContainText("has no names on line 2");
  await expect(report.getByRole("button", { name: "Apply" })).toBeDisabled();

  await report.getByRole("button", { name: "Detect everything" }).click();
  await report.getByLabel("Type of units").selectOption("Text");
  await report.getByRole("button", { name: "Apply" }).click();
  await expect(entry(page, "sales").getByRole("listitem")).toHaveText([
    "shop VARCHAR",
    "day DATE",
    "units VARCHAR",
  ]);
  await expect(entry(page, "sales")).toContainText("2 rows");
  await expect(page.getByRole("complementary", { name: "Sidebar" })).not.toContainText("preview");
});

test("workbooks, Parquet, Arrow, JSON and pasted cells load, and columns have profiles", async ({
  app,
  page,
}) => {
  await app.openEmpty();
  await app.addData("book.xlsx", fixture("workbooks/sheets.xlsx"));
  await page.getByRole("button", { name: 'Read "Días"' }).click();
  await expect(entry(page, "book").getByRole("listitem")).toHaveText(["day DATE"]);

  for (const [name, path, rows] of [
    ["snappy", "typed/snappy.parquet", "3 rows"],
    ["zstd", "typed/zstd.parquet", "3 rows"],
    ["feather", "typed/lz4.feather", "3 rows"],
    ["lines", "part-00000.json", "6 rows"],
  ]) {
    await app.addData(name, fixture(path));
    await expect(entry(page, name)).toContainText(rows);
  }

  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    const rows = [1, 2, 3, 4, 5, 6, 7].map((n) => `${n < 3 ? "a" : "b"}\t${n}%\n`);
    clipboardData.setData("text/plain", `team\trate\n${rows.join("")}b\tNA\n`);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  const pasted = entry(page, "pasted");
  await pasted.getByRole("button", { name: "rate BIGINT %" }).click();
  await expect(pasted.getByLabel("Profile of rate")).toContainText("7 distinct12.5% NULL");
  await expect(pasted.getByRole("img", { name: "Histogram from 1% to 7%" })).toBeVisible();
  await pasted.getByRole("button", { name: "team" }).click();
  await expect(pasted.getByLabel("Top values").getByRole("listitem")).toHaveText(["b 6", "a 2"]);
});

test("a long load shows progress and can be stopped, and the other tables stay", async ({
  app,
  page,
}) => {
  await app.openEmpty();
  await app.addData("small.csv", "k,v\na,1\n");
  await expect(app.cell("Group by cell")).toBeVisible();
  await page.getByLabel("Add data").evaluate((input: HTMLInputElement) => {
    const block = new Blob(["a,$1.50\n".repeat(1_000_000)]);
    const chosen = new DataTransfer();
    chosen.items.add(new File(["k,v\n", ...Array(60).fill(block)], "long.csv"));
    input.files = chosen.files;
    input.dispatchEvent(new Event("change", { bubbles: true }));
  });
  await expect(page.getByRole("progressbar", { name: "Reading long.csv" })).toHaveAttribute(
    "aria-valuenow",
    /[1-9]/,
  );
  await page.getByRole("button", { name: "Stop", exact: true }).click();
  await expect(page.getByText("Reading long was stopped")).toBeVisible();
  await page.getByRole("button", { name: "Remove", exact: true }).click();
  await app.expectRows(await app.addCell("SQL", "SELECT v FROM small"), [["1"]]);
});
