import { expect, test } from "./support/app.ts";
import { expectAccessible } from "./support/axe.ts";
import { expectToFit } from "./support/layout.ts";

test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

const title = "Response times of the checkout service in every region, before and after the move";
const table = "checkout_response_times_by_region_and_customer_segment_2024";
const file = `${table}_final_export_from_the_warehouse.csv`;
const key = "customer_segment_as_named_by_the_marketing_department_in_spring";
const value = "milliseconds_from_the_first_request_to_the_last_byte_of_the_page";
const slowest = "slowestResponseOfAllThatWereMeasuredInThisCustomerSegment";
const result = "percentiles_of_the_response_time_for_each_customer_segment";
const north = "Returning customers of the northern region who pay by invoice, on a phone";
const south = "Returning_customers_of_the_southern_region_who_pay_by_invoice_on_a_phone";
const csv = `${key},day,${value}\n"${north}",1,10\n"${north}",2,20\n${south},1,30\n${south},2,40\n`;

const yamlCell = (kind, settings) =>
  `\`\`\`yaml cell=${kind}\n${JSON.stringify(settings)}\n\`\`\`\n`;
const grouping = { table, keys: [{ column: key }], value };
const cells = [
  `# ${result}\n\n| ${key} | ${value} |\n| - | - |\n| a | b |\n`,
  `\`\`\`ts cell=function
import { aggregator } from "foldbook";
export const ${slowest} = aggregator({
  zero: () => -Infinity,
  reduce: (most, x: number) => Math.max(most, x),
  merge: (a, b) => Math.max(a, b),
  finish: (most) => most,
});
\`\`\`\n`,
  yamlCell("group-by", {
    name: result,
    ...grouping,
    filters: [{ column: value, test: ">=", value: "5" }],
    aggregates: [{ function: slowest, columns: [value] }],
  }),
  `\`\`\`sql cell=sql {"name":"by_day","chart":{"show":true,"kind":"line","keys":["day","${key}"],"values":["${value}"]}}
SELECT day, ${key}, ${value} FROM ${table} ORDER BY ALL
\`\`\`\n`,
  yamlCell("compare", { ...grouping, aggregates: [{ function: slowest, percentile: 0.99 }] }),
  yamlCell("lifecycle", { function: slowest, arguments: [value], table, keys: [key] }),
  yamlCell("exercise", {
    source: `SELECT ${slowest}(${value}) FROM ${table}`,
    expected: "SELECT 100",
    hint: "Add them up.",
    solution: `SELECT sum(${value}) FROM ${table}`,
  }),
].join("\n");

const tap = (within, name: string | RegExp, role = "button") =>
  within.getByRole(role, { name }).first().tap();

async function expectDialogToFit(page) {
  const dialog = page.getByRole("dialog");
  await expect(dialog).toBeInViewport({ ratio: 1 });
  await expect(dialog.getByRole("progressbar")).toHaveCount(0);
  await expectToFit(page);
  await tap(dialog, "Close");
}

test("the tour fits a phone, and every button of the top bar stays in reach", async ({
  app,
  page,
}) => {
  await page.goto("./");
  const airports = app.cell("Group by cell by_airport");
  await tap(airports.getByRole("figure"), /^ORD/);
  await expect(airports.getByRole("region", { name: "ORD", exact: true })).toContainText("8,276");
  await app.settled();
  await expectToFit(page);
  await expectAccessible(page);

  await page.getByRole("button", { name: "Add SQL cell" }).scrollIntoViewIfNeeded();
  const buttons = await page.getByRole("banner").getByRole("button").all();
  expect(buttons).toHaveLength(9);
  for (const button of buttons) await expect(button).toBeInViewport({ ratio: 1 });

  // The sidebar lies over the cells, so it makes way for the lesson that it opens.
  await tap(page, "Sidebar");
  await tap(page, "Lessons", "tab");
  await expectToFit(page);
  await tap(page.getByRole("complementary"), /first aggregator/i, "link");
  await expect(page.getByLabel("Notebook title")).toHaveValue(/first aggregator/i);
  await expect(page.getByRole("complementary")).toBeHidden();
});

test("long names can be read in full, in every kind of cell, panel and dialog", async ({
  app,
  page,
}) => {
  await app.visitNotebook(cells, `title: ${title}\ndata: [{ table: ${table}, files: [${file}] }]`);
  await expect(page.getByText(`needs ${file}`).first()).toBeVisible();
  await expectToFit(page);
  await app.addData(file, csv);
  await tap(page, "Run this notebook");

  // A name wraps, but Enter does not break it.
  await page.getByLabel("Notebook title").press("Enter");
  await expect(page.getByLabel("Notebook title")).toHaveValue(title);

  await test.step("cells", async () => {
    const groups = app.cell("Group by cell");
    await tap(groups.getByRole("figure"), south);
    await expect(groups.getByRole("figure").getByRole("status")).toContainText(south);
    await expect(groups.getByRole("figure", { name: /Partitions/ })).toBeVisible();
    const byDay = app.cell("SQL cell by_day");
    await expect(byDay.getByRole("list", { name: "Legend" })).toContainText(north);
    await tap(byDay, north, "gridcell");
    await expect(byDay.getByText(`${key} ${north}`)).toBeVisible();
    await tap(byDay, value, "columnheader");
    await expect(byDay.getByText(`${value} BIGINT`)).toBeVisible();
    await expect(
      app.cell("Compare cell").getByRole("rowheader", { name: north }).first(),
    ).toBeVisible();
    await tap(app.cell("Lifecycle cell"), /^finish/);
    await tap(groups, "Show SQL");
    await app.settled();
    await expectToFit(page);
    for (const width of [1440, 800, 320, 390]) {
      await page.emulateMedia({ colorScheme: width === 800 || width === 390 ? "dark" : "light" });
      await page.setViewportSize({ width, height: 844 });
      await expectToFit(page);
    }
  });

  await test.step("a text cell's tools, and the toast", async () => {
    const text = app.cell("Text cell");
    await expect(text.getByRole("button", { name: "Delete cell" })).toBeHidden();
    await text.getByRole("heading").tap();
    await tap(text, "Delete cell");
    await expectToFit(page);
    await tap(page.getByRole("status"), "Undo");
    await expect(text).toContainText(result);
  });

  await test.step("menus and dialogs", async () => {
    await tap(app.cell("Group by cell"), "Add aggregate");
    await expectToFit(page);
    await tap(page, "Insert a cell here");
    await expectToFit(page);
    await tap(page, "Commands");
    await expectDialogToFit(page);
    for (const item of ["Share a link", "Export for Spark"]) {
      await tap(page, "Share and export");
      await expectToFit(page);
      await tap(page, item, "menuitem");
      await expectDialogToFit(page);
    }
    await app.addData(file, `${csv}${south},3,50\n`);
    await expect(page.getByRole("button", { name: "Add rows" })).toBeInViewport({ ratio: 1 });
    await expectDialogToFit(page);
  });

  await test.step("the sidebar", async () => {
    await tap(page, "Sidebar");
    const sidebar = page.getByRole("complementary");
    await tap(sidebar, key);
    await expect(sidebar.getByRole("list", { name: "Top values" })).toContainText(north);
    await expectToFit(page);
    await tap(sidebar, "Import report");
    await expect(page.getByRole("region", { name: "First rows" })).toContainText(south);
    await expectDialogToFit(page);
    for (const [panel, name] of [
      ["Functions", slowest],
      ["Notebooks", title],
    ]) {
      await tap(sidebar, panel, "tab");
      await expect(sidebar).toContainText(name);
      await expectToFit(page);
    }
    await sidebar.getByRole("button", { name: "Back to the cells" }).tap();
    await expect(sidebar).toBeHidden();
  });
});
