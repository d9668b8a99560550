import { expect, test } from "./support/app.ts";
import { sqlCell } from "./support/samples.ts";

const fence = (kind: string, body: string) => `\n\`\`\`${kind}\n${body}\n\`\`\`\n`;
const requests = `SELECT ['/a', '/b', '/c'][i % 3 + 1] AS route, 200 + i % 2 * 300 AS status, i + 0.5 AS ms FROM range(900) t(i)`;
const lopsided = `import { aggregator } from "foldbook";
export const lopsided = aggregator({ zero: () => 0, reduce: (s, x: number) => s + x, merge: (a, b) => a - b, finish: (s) => s });`;
const filter = `filters: [{ column: status, test: ">=", value: "500" }]`;
const cells = [
  sqlCell("requests", requests),
  fence(
    "yaml cell=group-by",
    `{ name: slow, table: requests, keys: [{ column: route }], value: ms, ${filter} }`,
  ),
  fence("ts cell=function", lopsided),
  fence("yaml cell=lifecycle", "{ function: lopsided, table: requests, arguments: [ms] }"),
  fence("yaml cell=compare", `{ table: requests, value: ms, ${filter} }`),
  sqlCell("answer", "SELECT 41 + 1 AS answer"),
].join("\n");
const header = "title: Test\ndata: [{ table: lost, files: [lost.csv] }]";

test("the report shows what the notebook shows, with or without the code", async ({
  app,
  page,
}) => {
  await app.openNotebook(cells, header);
  const table = app.cell("SQL cell requests");
  await table.getByLabel("Search rows").fill("/b");
  await table.getByRole("button", { name: "Filter columns" }).click();
  await table.getByLabel("Filter ms").fill("> 100");
  await table.getByRole("button", { name: "ms" }).click();
  await expect(table.getByText("267 of 900 rows")).toBeVisible();

  const groups = app.cell("Group by cell slow");
  await groups.getByRole("gridcell", { name: "/c" }).click();
  await groups.getByLabel("Zoom").selectOption("Top 10%");
  for (const [cell, index, words] of [
    [groups, 0, "Only rows where status ≥ 500."],
    [groups, 1, "Only rows where status ≥ 500. The group where route is /c."],
    [app.cell("Compare cell"), 0, "Only rows where status ≥ 500."],
  ] as const) {
    const { bytes } = await app.download(async () => {
      await cell.getByRole("button", { name: "Save chart" }).nth(index).click();
      await page.getByRole("menuitem", { name: "Save as SVG" }).click();
    });
    expect(String(bytes)).toContain(`>${words}</text>`);
  }

  await app.cell("SQL cell answer").locator("[contenteditable=true]").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText("SELECT 7 AS typed");

  const report = await app.openReport();
  await expect(report.getByText("The table lost needs lost.csv.")).toBeVisible();
  await expect(
    report.getByText(
      "267 of 900 rows. Search: “/b”. Filter on ms: “> 100”. Sorted by ms, descending. The first 200 are shown, and 67 left out.",
    ),
  ).toBeVisible();
  const firstRow = report.getByRole("group", { name: "requests" }).getByRole("row").nth(1);
  await expect(firstRow.getByRole("cell")).toHaveText(["/b", "200", "898.5", ""]);
  await expect(report.getByRole("figure").first()).toContainText("Only rows where status ≥ 500.");
  await report.setViewportSize({ width: 390, height: 800 });
  expect(await report.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  expect((await report.locator(".plot").first().boundingBox()).width).toBeGreaterThan(600);
  await expect(report.getByRole("region", { name: "/c" })).toContainText(/Count150.*Zoom: Top 10%/);
  await expect(report.getByRole("region", { name: "Laws of lopsided" })).toContainText(
    /breaks \d laws/,
  );
  await expect(report.getByRole("cell", { name: "differs" })).toBeVisible();
  await expect(report.locator(".cell").last()).toHaveText(
    /as it last ran:SELECT 41 \+ 1 AS answer.*42Edited, but not run\..*SELECT 7 AS typed$/,
  );

  const plain = await app.openReport("Export report without code");
  await expect(plain.getByText("The code is hidden in this report.")).toBeVisible();
  await expect(plain.locator("body")).not.toContainText(/SELECT|aggregator\(/);
  await expect(plain.locator(".cell").last()).toContainText(/42Edited, but not run/);
});

test("the report warns of a doubtful import, another file and cells that did not run", async ({
  app,
}) => {
  const data = `data: [{ table: t, files: [t.csv], fingerprints: ["xxh64:0000000000000000"] }, { table: u, files: [u.csv] }]`;
  await app.visitNotebook(
    sqlCell("one", "FROM t") + sqlCell("two", "SELECT 2"),
    `title: Test\n${data}`,
  );
  await expect(app.cell("SQL cell one")).toBeVisible();
  await app.addData("t.csv", 'key,value\na,"1,250"\n');
  await app.cell("SQL cell one").getByRole("button", { name: "Run cell" }).click();
  await app.expectRows(app.cell("SQL cell one"), [["a", "1,250"]]);

  const report = await app.openReport();
  await expect(report.locator(".warning")).toHaveText([
    /The notebook was paused/,
    /^t: .*1,250/,
    /t now reads t.csv, whose contents are not those/,
    "The table u needs u.csv.",
    "This cell had not run when the report was made.",
  ]);
});
