import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { App, expect, test } from "./support/app.ts";

const fixture = (name: string) => readFileSync(`tests/ingest/fixtures/field/${name}`);

async function openReport(page: Page, table: string) {
  const entry = page.getByRole("complementary").getByRole("group", { name: table, exact: true });
  await entry.getByRole("button", { name: "Import report" }).click();
  return page.getByRole("dialog", { name: `Import report: ${table}` });
}

test("a log, a zip and a pasted table are read, and again after a reload", async ({
  app,
  page,
}) => {
  await app.openEmpty();
  await app.addData("cdn.log", fixture("cloudfront.log"));
  await expect(app.cell("Group by cell")).toContainText("time-taken by cs-uri-stem");
  await app.addData("trains.csv.zip", fixture("one-csv.zip"));
  await expect(app.cell("Group by cell")).toHaveCount(2);
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, fixture("spark-show.txt").toString());
  await expect(app.cell("Group by cell")).toHaveCount(3);

  const cell = await app.addCell(
    "SQL",
    `SELECT (SELECT max("time-taken") FROM cdn) AS a, (SELECT sum(delay) FROM trains) AS b, count(*) AS c FROM pasted`,
  );
  await app.expectRows(cell, [["0.284", "30.5", "6"]]);
  await app.reload();
  await app.expectRows(cell, [["0.284", "30.5", "6"]]);
});

test("a pattern is previewed, can be stopped, and is kept", async ({ app, page }) => {
  await app.openEmpty();
  const line = (route: string, ms: number) =>
    `INFO the request for ${route} was served from the primary database and took ${ms} ms!\n`;
  await app.addData("app.log", `${line("/a", 10)}WARN the pool is nearly full\n${line("/b", 32)}`);
  await expect(page.getByText("give its pattern").first()).toBeVisible();

  const report = await openReport(page, "app");
  const firstRow = report.getByRole("row").nth(1).getByRole("cell");
  const type = async (pattern: string) => {
    await report.getByLabel("Pattern").fill(pattern);
    await page.keyboard.press("Enter");
  };
  await report.getByRole("button", { name: "Show the lines" }).click();
  await expect(firstRow).toHaveText([line("/a", 10).trim()]);

  await type(String.raw`^(?<words>([\w/]+ ?)+)+$`);
  await report.getByRole("button", { name: "Stop" }).click();
  await expect(report.getByRole("alert")).toContainText("The preview was stopped");

  await type(String.raw`for (?<route>\S+) .* took (?<ms>\d+)`);
  await expect(firstRow).toHaveText(["/a", "10"]);
  await expect(report).toContainText('1 line does not fit and was left out: line 2 ("WARN the');
  await report.getByRole("button", { name: "Apply" }).click();
  await expect(app.cell("Group by cell")).toBeVisible();
  const cell = await app.addCell("SQL", "SELECT sum(ms) FROM app");
  await app.expectRows(cell, [["42"]]);
  await app.reload();
  await app.expectRows(cell, [["42"]]);
});

test("an interpreted log keeps its reading in the report, a bundle and a link", async ({
  app,
  page,
  browser,
}, info) => {
  const log = [88, 12_000, 40]
    .map((ms, n) => `ts=179084880${n} route=/a took=${ms < 1000 ? `${ms}ms` : `${ms / 1000}s`}\n`)
    .join("");
  await app.openEmpty();
  await app.addData("app.log", log);
  await expect(app.cell("Group by cell")).toBeVisible();
  const cell = await app.addCell(
    "SQL",
    "SELECT max(took) AS slowest, min(ts)::DATE AS day FROM app",
  );
  await app.expectRows(cell, [["12,000", "2026-10-01"]]);

  const report = await app.openReport();
  await expect(report.getByRole("columnheader", { name: /slowest/ })).toContainText("ms");
  await expect(report.getByRole("table").last()).toContainText("12,000");

  await page.getByRole("button", { name: "Share and export" }).click();
  await page.getByRole("menuitem", { name: "Share a link" }).click();
  const field = page.getByRole("textbox", { name: "Link" });
  await expect(field).toHaveValue(/#share=/);
  const link = await field.inputValue();
  await page.getByRole("button", { name: "Send with the data" }).click();
  const { bytes } = await app.download(() =>
    page.getByRole("button", { name: /^Download/ }).click(),
  );
  const bundle = info.outputPath("app.zip");
  writeFileSync(bundle, bytes);
  const printed = execFileSync(process.execPath, ["dist/cli/foldbook.js", "run", bundle]);
  expect(String(printed)).toMatch(/12000 +2026-10-01\n\(1 row\)\nUnits: slowest in ms/);

  const reader = new App(await browser.newPage());
  await reader.page.goto(link);
  await reader.addData(
    "app.log",
    "ts=1790935200 route=/a took=3s\nts=1790935201 route=/a took=1s\n",
  );
  await reader.page.getByRole("button", { name: "Run this notebook" }).click();
  await reader.expectRows(reader.cell("SQL cell"), [["3,000", "2026-10-02"]]);
  await reader.page.close();
});
