import { writeFileSync } from "node:fs";
import { App, expect, test } from "./support/app.ts";
import { sqlCell } from "./support/samples.ts";

const csv = (...values) => `route,ms\n${values.map((ms) => `/a,${ms}`).join("\n")}\n`;
const dialogButton = (page, name) =>
  page.getByRole("dialog").getByRole("button", { name, exact: true });

async function chooseFile(page, click, name, text) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click()]);
  await chooser.setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
}

async function tableAction(page, table, action) {
  await page.getByRole("button", { name: `Actions for ${table}` }).click();
  await page.getByRole("menuitem", { name: action }).click();
}

async function openWithData(app, name, text, sql) {
  await app.openNotebook(sqlCell("total", sql));
  await app.addData(name, text);
  await expect(app.cell("Group by cell").getByRole("figure").first()).toBeVisible();
  return app.cell("cell total");
}

test("next week's export replaces last week's, adds to it, or stays apart", async ({
  app,
  page,
}) => {
  const total = await openWithData(app, "latency.csv", csv(1, 2), "SELECT sum(ms) FROM latency");
  await app.expectRows(total, [["3"]]);

  await app.addData("latency.csv", csv(10, 20, 30));
  await dialogButton(page, "Replace").click();
  await app.expectRows(total, [["60"]]);
  await expect(page.getByText("It has 3 rows, and had 2. Its columns are the same.")).toBeVisible();

  await app.addData("latency (1).csv", csv(100));
  await dialogButton(page, "Add rows").click();
  await app.expectRows(total, [["160"]]);
  await app.addData("again.csv", csv(100));
  await expect(dialogButton(page, "Add rows")).toBeDisabled();
  await dialogButton(page, "New table").click();
  await expect(app.cell("again_groups")).toBeVisible();

  for (const expected of ["160", "60", "3"]) {
    await page.keyboard.press("ControlOrMeta+z");
    await app.expectRows(total, [[expected]]);
    await expect(app.cell("again_groups")).toBeHidden();
  }
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await app.expectRows(total, [["160"]]);
  await app.reload();
  await app.expectRows(total, [["160"]]);
});

test("a file of another name with the same columns is offered to the old table", async ({
  app,
  page,
}) => {
  const total = await openWithData(app, "week1.csv", csv(1, 2), "SELECT sum(ms) FROM week1");
  await app.addData("week2.csv", csv(7));
  await expect(app.cell("week2_groups")).toBeVisible();
  await page.getByRole("button", { name: "Add rows to week1" }).click();
  await app.expectRows(total, [["10"]]);
  await expect(app.cell("week2_groups")).toBeHidden();
  await expect(page.getByRole("group", { name: "week2" })).toBeHidden();
});

test("the table's menu replaces and renames it, and its overrides and cells stay", async ({
  app,
  page,
}) => {
  const total = await openWithData(
    app,
    "log.csv",
    "code,ms,old\n1,5,x\n2,6,y\n",
    "SELECT typeof(code), max(log.ms) FROM log GROUP BY ALL",
  );
  await page.getByRole("button", { name: /Import report/ }).click();
  await page.getByLabel("Type of code").selectOption("Text");
  await dialogButton(page, "Apply").click();
  await app.expectRows(total, [["VARCHAR", "6"]]);

  await chooseFile(
    page,
    () => tableAction(page, "log", "Replace"),
    "other.csv",
    "code,ms,host\n3,7.5,h\n",
  );
  await app.expectRows(total, [["VARCHAR", "7.5"]]);
  await expect(
    page.getByText("Columns gone: old. New columns: host. ms was BIGINT and is now DOUBLE."),
  ).toBeVisible();

  await tableAction(page, "log", "Rename");
  await page.getByLabel("Table name").fill("total");
  await expect(page.getByRole("dialog")).toContainText("Another table is named total");
  await page.getByLabel("Table name").fill("my requests");
  await page.keyboard.press("Enter");
  await expect(total).toContainText('FROM "my requests" AS log');
  await expect(app.cell("log_groups").getByLabel("Table", { exact: true })).toHaveValue(
    "my requests",
  );
  await app.reload();
  await app.expectRows(total, [["VARCHAR", "7.5"]]);
});

test("a shared notebook knows its files by content, and warns of another", async ({
  app,
  page,
  browser,
}) => {
  await openWithData(app, "sales.csv", csv(1), "SELECT a.ms, b.ms FROM sales a, sales_2 b");
  await app.addData("sales.csv", csv(2));
  await dialogButton(page, "New table").click();
  await app.expectRows(app.cell("cell total"), [["1", "2"]]);
  await page.getByRole("button", { name: "Share and export" }).click();
  await page.getByRole("menuitem", { name: "Share a link" }).click();
  const link = page.getByRole("textbox", { name: "Link" });
  await expect(link).toHaveValue(/#share/);

  const reader = new App(await browser.newPage());
  await reader.page.goto(await link.inputValue());
  await reader.page.getByRole("button", { name: "Run this notebook" }).click();
  await reader.addData("sales (1).csv", csv(2));
  await expect(reader.page.getByRole("button", { name: "Choose the file" })).toHaveCount(1);
  await expect(reader.page.getByText("The table sales needs").first()).toBeVisible();
  await reader.addData("anything.csv", csv(9));
  await dialogButton(reader.page, "Use for sales").click();
  await reader.expectRows(reader.cell("cell total"), [["9", "2"]]);
  await reader.reload();
  await expect(reader.page.getByText("are not those of the sales.csv")).toBeVisible();
  await reader.page.close();
});

test("two pastes that an older notebook knows only by name are asked about", async ({
  app,
  page,
}) => {
  const data = ["a", "b"].map((table) => `  - { table: ${table}, files: [pasted.txt] }`).join("\n");
  await app.openNotebook(sqlCell("total", "SELECT a.ms, b.ms FROM a, b"), `data:\n${data}`);
  await app.addData("pasted.txt", csv(2));
  await page.getByRole("dialog").getByLabel("Table").selectOption("b");
  await dialogButton(page, "Use for b").click();
  await app.addData("pasted.txt", csv(1));
  await app.expectRows(app.cell("cell total"), [["1", "2"]]);
});

test("a duplicate keeps its data after the file on disk has changed", async ({
  app,
  page,
}, testInfo) => {
  const path = testInfo.outputPath("latency.csv");
  writeFileSync(path, csv(1, 2));
  await app.openNotebook(sqlCell("total", "SELECT sum(ms) FROM latency"));
  await page.getByLabel("Add data").setInputFiles(path);
  await app.expectRows(app.cell("cell total"), [["3"]]);
  writeFileSync(path, csv(500, 600, 700));
  await page.getByRole("tab", { name: "Notebooks" }).click();
  await page.getByRole("button", { name: "Duplicate this notebook" }).click();
  await expect(page.getByLabel("Notebook title")).toHaveValue("Test (copy)");
  await app.reload();
  await app.expectRows(app.cell("cell total"), [["3"]]);
});

test("a file stays with the notebook that it was dropped on, if that is left during the upload", async ({
  app,
  page,
}) => {
  await app.openNotebook(sqlCell("total", "SELECT count(*) FROM big"), "title: First");
  await page.getByRole("tab", { name: "Notebooks" }).click();
  await app.addData("big.csv", `route,ms\n${"/a,1\n".repeat(4_000_000)}`);
  await page.getByRole("button", { name: "New notebook" }).click();
  await expect(page.getByLabel("Notebook title")).toHaveValue("Untitled notebook");
  await app.settled();
  await expect(page.getByRole("heading", { name: /Drop a file/ })).toBeVisible();
  await page.getByRole("link", { name: /^First/ }).click();
  await app.expectRows(app.cell("cell total"), [["4,000,000"]]);
  await app.reload();
  await app.expectRows(app.cell("cell total"), [["4,000,000"]]);
});

test("a paused notebook shows nothing of the last one's table of that name", async ({
  app,
  page,
}) => {
  await openWithData(app, "latency.csv", csv(1, 2), "SELECT 1");
  await app.visitNotebook(
    sqlCell("q", "FROM latency"),
    "data: [{ table: latency, files: [other.csv] }]",
  );
  await expect(page.getByText("needs other.csv")).toBeVisible();
  await app.addData("other.csv", "a\n1\n");
  await expect(page.getByRole("group", { name: "latency", exact: true })).toContainText("waiting");
  await expect(page.getByRole("group", { name: "latency", exact: true })).not.toContainText(
    "route",
  );
});

test("a later choice in the import report wins over one made from a warning", async ({
  app,
  page,
}) => {
  const total = await openWithData(
    app,
    "days.csv",
    "day,ms\n01/02/2024,1\n03/04/2024,2\n",
    "SELECT min(day) FROM days",
  );
  const other = page.getByRole("button", { name: /^Read as .*(day|month) first/ });
  const [chosen, later] = (await other.textContent()).includes("day")
    ? ["02-01", "Month first"]
    : ["01-02", "Day first"];
  await other.click();
  await app.expectRows(total, [[`2024-${chosen}`]]);
  await page.getByRole("button", { name: /Import report/ }).click();
  await expect(page.getByRole("button", { name: /^day: (Day|Month) first/ })).toBeVisible();
  await page.getByLabel("Date order").selectOption(later);
  await dialogButton(page, "Apply").click();
  await app.expectRows(total, [[`2024-${chosen.split("-").reverse().join("-")}`]]);
});

test("a Group by cell keeps its filters and aggregates on another table, and says what is missing", async ({
  app,
}) => {
  const form =
    "table: a\nvalue: ms\nfilters: [{ column: host, test: '=', value: x }]\naggregates: [{ function: max, columns: [size] }]";
  await app.openNotebook(
    sqlCell("a", "FROM (VALUES ('x', 1, 5), ('y', 2, 9)) t(host, ms, size)") +
      sqlCell("b", "SELECT 3 AS ms") +
      `\`\`\`yaml cell=group-by\n${form}\n\`\`\`\n`,
  );
  const cell = app.cell("Group by cell");
  await cell.getByLabel("Table", { exact: true }).selectOption("b");
  await expect(cell.getByRole("alert")).toContainText("b has no column “size”");
  await cell.getByLabel("Table", { exact: true }).selectOption("a");
  await expect
    .poll(async () => (await app.rows(cell)).map((row) => row.slice(-6, -1)))
    .toEqual([["1", "1", "1", "1", "5"]]);
});

test("a file that cannot take a table's place is refused, and the table stays", async ({
  app,
  page,
}) => {
  const total = await openWithData(app, "latency.csv", csv(1, 2), "SELECT sum(ms) FROM latency");
  for (const [action, text, cause] of [
    ["Replace", "", "next.csv is empty"],
    ["Add rows", "route,other\n/a,3\n", 'lacks "ms"'],
    ["Add rows", csv(1, 2), "would count twice"],
  ]) {
    await chooseFile(page, () => tableAction(page, "latency", action), "next.csv", text);
    await expect(page.getByRole("alert")).toContainText(cause);
    await expect(page.getByRole("alert")).toContainText("latency is unchanged");
  }
  await app.reload();
  await app.expectRows(total, [["3"]]);
});

test("a file that writes numbers in another way than the last is warned of", async ({
  app,
  page,
}) => {
  await openWithData(app, "t.csv", "k;v\na;1,250\nb;2,500\n", "SELECT sum(v) FROM t");
  await chooseFile(page, () => tableAction(page, "t", "Add rows"), "us.csv", "k,v\nc,1.5\n");
  await expect(page.getByText('was read with "," between thousands')).toBeVisible();
  await page.getByRole("banner").getByRole("button", { name: /^Undo/ }).click();
  await page.getByRole("button", { name: /^Keep 1.25/ }).click();
  await chooseFile(page, () => tableAction(page, "t", "Replace"), "us.csv", "k,v\nc,1.500\n");
  await expect(page.getByText("but us.csv seems to have a decimal point")).toBeVisible();
});

test("a stacked table takes its files one by one", async ({ app, page }) => {
  const data = "data:\n  - { table: t, files: [w1.csv, w2.csv] }";
  await app.openNotebook(sqlCell("total", "SELECT list(ms) FROM t"), data);
  await app.addData("w2.csv", csv(2));
  await expect(page.getByText("has w2.csv, and still needs w1.csv")).toBeVisible();
  await app.addData("w1.csv", csv(1));
  await app.expectRows(app.cell("cell total"), [["[1, 2]"]]);
});

test("cells follow a table that is renamed or merged, and unrun code stays unrun", async ({
  app,
  page,
}) => {
  const total = await openWithData(app, "sales.csv", csv(1, 2), "SELECT sum(ms) FROM sales");
  await app.addData("week2.csv", csv(10));
  const chart = app.cell("cell week2_groups");
  await chart.getByLabel("Percentiles").fill("33");
  await chart.getByLabel("Percentiles").press("Enter");
  const reader = await app.addCell("SQL", "SELECT max(ms) FROM week2");
  await app.expectRows(reader, [["10"]]);
  await page.getByRole("button", { name: "Add rows to sales" }).click();
  await app.expectRows(total, [["13"]]);
  await expect(chart.getByLabel("Table", { exact: true })).toHaveValue("sales");

  await reader.getByRole("textbox", { name: "SQL" }).fill("DELETE FROM sales");
  await tableAction(page, "sales", "Rename");
  await page.getByLabel("Table name").fill("revenue");
  await dialogButton(page, "Rename").click();
  await expect(reader).toContainText("DELETE FROM revenue");
  await app.settled();
  await expect(reader).toContainText("Edited");
  await app.expectRows(reader, [["10"]]);
  await app.expectRows(total, [["13"]]);
});
