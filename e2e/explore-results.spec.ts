import { expect, test } from "./support/app.ts";
import { sqlCell } from "./support/samples.ts";

test("a million rows scroll to their end, sort and filter", async ({ app, page }) => {
  await app.openNotebook(sqlCell("long", "SELECT i, i % 1000 AS rest FROM range(1000000) t(i)"));
  const cell = app.cell("SQL cell long");
  const grid = cell.getByRole("grid");
  await grid.evaluate((box) => (box.scrollTop = box.scrollHeight));
  await expect.poll(async () => (await app.rows(cell)).at(-1)).toEqual(["999,999", "999"]);
  expect((await app.rows(cell)).length).toBeLessThan(60);

  await grid.getByRole("gridcell", { name: "999,999" }).click();
  await page.keyboard.press("Control+Home");
  await expect.poll(async () => (await app.rows(cell))[0]).toEqual(["0", "0"]);

  await cell.getByRole("button", { name: "Filter columns" }).click();
  await grid.getByRole("textbox").first().fill("500000..500002");
  await expect(cell.getByText("3 of 1,000,000 rows")).toBeVisible();
  const header = grid.getByRole("columnheader", { name: "rest" }).first();
  while ((await header.getAttribute("aria-sort")) !== "descending")
    await header.getByRole("button").click();
  const filterRow = ["", ""];
  await app.expectRows(cell, [filterRow, ["500,002", "2"], ["500,001", "1"], ["500,000", "0"]]);
});

const shops = `${sqlCell(
  "sales",
  `SELECT 'A shop with a very long name, in a town with an even longer one, number ' || i % 30 AS shop,
  DATE '2024-01-01' + (i % 400)::INTEGER AS day, 1.5 ** (i % 30) * (1 + i // 30) AS price
FROM range(1500) t(i)`,
)}
\`\`\`yaml cell=group-by
{ name: shops, table: sales, keys: [{ column: shop }], value: price }
\`\`\`
`;

/** The labels of a chart that leave it or lie on another. */
function misplacedLabels(figure) {
  return figure.getByRole("application").evaluate((svg) => {
    const frame = svg.getBoundingClientRect();
    const labels = [...svg.querySelectorAll("text")].map((text) => ({
      text: text.textContent,
      box: text.getBoundingClientRect(),
    }));
    const meet = (a, b) =>
      a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
    const leaves = (box) =>
      box.left < frame.left - 1 ||
      box.right > frame.right + 1 ||
      box.top < frame.top - 1 ||
      box.bottom > frame.bottom + 1;
    if (labels.length < 5) return ["There are hardly any labels."];
    return labels
      .filter(
        (label) =>
          leaves(label.box) ||
          labels.some((other) => other !== label && meet(label.box, other.box)),
      )
      .map(({ text }) => text);
  });
}

test("many groups are cut off, picked and put on a log scale, with every label clear", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 800, height: 900 });
  await app.openNotebook(shops);
  const cell = app.cell("Group by cell shops");
  const chart = cell.getByRole("figure", { name: "price by shop" });
  const groups = chart.getByRole("button", { name: /p50/ });
  await expect(chart).toContainText("Showing 20 of 30 groups: those with the highest p50.");
  await expect(groups.first()).toHaveAccessibleName(/number 29: p50/);
  expect(await misplacedLabels(chart)).toEqual([]);

  await chart.getByLabel("Groups shown").selectOption("50");
  await chart.getByLabel("Order of groups").selectOption("smallest");
  await chart.getByRole("switch", { name: "Log scale" }).click();
  await expect(groups).toHaveCount(30);
  await expect(groups.first()).toHaveAccessibleName(/number 0: p50 25.50, p90 45.10, p99 49.51/);
  await expect(chart).toContainText("price (log scale)");
  expect(await misplacedLabels(chart)).toEqual([]);

  await chart.getByRole("application").press("ArrowDown");
  await expect(cell.getByLabel("Probed value")).toHaveText("25.5 exactly");
  await expect(cell.getByRole("figure", { name: /and their merge/ })).toBeVisible();
  for (const figure of await cell.getByRole("figure").all())
    expect(await misplacedLabels(figure)).toEqual([]);
  await cell.getByRole("button", { name: "Close the group" }).click();

  await cell.getByLabel("Key 1", { exact: true }).selectOption("day");
  const line = cell.getByRole("figure", { name: /price by day/ });
  await expect(line.getByLabel("Chart kind")).toHaveValue("bands");
  expect(await misplacedLabels(line)).toEqual([]);
});

test("the pointer and the keys reach a chart's values, and pick a point of a line", async ({
  app,
  page,
}) => {
  await app.openNotebook(`${sqlCell("days", "SELECT DATE '2024-01-01' + i::INTEGER AS day, 10 * i AS load FROM range(5) t(i)")}
\`\`\`yaml cell=group-by
{ name: daily, table: days, keys: [{ column: day }], value: load }
\`\`\`
`);
  const query = app.cell("SQL cell days");
  await query.getByRole("button", { name: "Chart", exact: true }).click();
  const tooltip = query.getByRole("figure").getByRole("status");
  await query.getByRole("application").focus();
  await expect(tooltip).toHaveText(/2024-01-01load 0/);
  await page.keyboard.press("ArrowRight");
  await expect(tooltip).toHaveText(/2024-01-02load 10/);
  await query.getByLabel("Chart kind").selectOption("bars");
  await query.getByRole("img", { name: "2024-01-04: load 30" }).hover();
  await expect(tooltip).toHaveText("2024-01-04load 30");

  const groups = app.cell("Group by cell daily");
  const line = groups.getByRole("application", { name: /Arrow keys pick a group/ });
  await line.click();
  await expect(groups.getByLabel("Probed value")).toHaveText("20 exactly");
  await line.press("ArrowRight");
  await expect(groups.getByLabel("Probed value")).toHaveText("30 exactly");
});
