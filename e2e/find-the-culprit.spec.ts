import { expect, test } from "./support/app.ts";
import { expectAccessible } from "./support/axe.ts";
import { sqlCell } from "./support/samples.ts";

/** Four hours of requests, one a second. From 14:00 to 14:30, those on host-7 take two seconds. */
const notebook = `${sqlCell(
  "log",
  `SELECT TIMESTAMP '2026-05-01 12:00' + to_seconds(i) AS ts, 'host-' || i % 10 AS host,
  if(i % 10 = 7 AND i // 1800 = 4, 2000, 20 + i * 7919 % 101) AS ms FROM range(14400) t(i)`,
)}
\`\`\`yaml cell=group-by
{ name: times, table: log, keys: [{ column: ts, unit: minute, every: 30 }, { column: host }], value: ms }
\`\`\`
`;

test("a chart is zoomed, marked and opened, down to the slow host", async ({ app, page }) => {
  await app.openNotebook(notebook);
  const cell = app.cell("Group by cell times");
  const chart = cell.getByRole("figure", { name: /^ms by ts/ });
  const [plot, selection] = [
    chart.getByRole("application"),
    cell.getByRole("group", { name: "Selection" }),
  ];
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const drag = async (from: number[], to: number[]) => {
    await plot.scrollIntoViewIfNeeded();
    const { x, y, width, height } = (await plot.boundingBox())!;
    await page.mouse.move(x + from[0] * width, y + from[1] * height);
    await page.mouse.down();
    await page.mouse.move(x + to[0] * width, y + to[1] * height, { steps: 3 });
    await page.mouse.up();
  };
  await expect(chart).toContainText("the bands are those of host-7");

  await test.step("series are chosen", async () => {
    await chart.getByLabel("Series shown").selectOption("chosen");
    await cell.getByRole("checkbox", { name: "host-7" }).uncheck();
    await expect(chart).toContainText("Showing 5 of 10 series: those chosen.");
    await chart.getByLabel("Series shown").selectOption("highest");
    await expect(chart).toContainText("the bands are those of host-7");
  });

  await test.step("the keys open a bucket's rows, and zoom in and out", async () => {
    await plot.focus();
    await press("Home");
    await expect(selection).toContainText("ts ≥ 2026-05-01 12:00");
    await press("Enter");
    await expect(selection.getByText("180 rows", { exact: true })).toBeVisible();
    await press("Shift+ArrowRight", "Enter");
    await expect(chart).toContainText("Zoomed in from 2026-05-01 12:00 to 2026-05-01 13:00.");
    await expect(chart).not.toContainText("Buckets of 30 minutes");
    await expect(cell.getByText("80 groups")).toBeVisible();
    await press("-");
    await expect(chart).toContainText("Buckets of 30 minutes");
    await expect(chart).not.toContainText("Zoomed in");
  });

  await test.step("a region of the heatmap is opened and explained", async () => {
    await chart.getByLabel("Chart kind").selectOption("heatmap");
    await expect(chart).toContainText("A cell's shade");
    await drag([0.3, 0.02], [0.9, 0.25]);
    await selection.getByRole("button", { name: "Show rows" }).click();
    await expect(selection.getByText("180 rows", { exact: true })).toBeVisible();
    await expect(selection.getByRole("gridcell", { name: "host-7" }).first()).toBeVisible();
    await expectAccessible(page);
    await selection.getByRole("button", { name: "Explain" }).click();
    await expect(app.cell("Explain cell").getByRole("list", { name: "Findings" })).toContainText(
      "host is host-7",
    );
  });

  await test.step("a zoom and a marker are kept, and are in the report", async () => {
    await drag([0.45, 0.5], [0.6, 0.5]);
    const zoomed = "Zoomed in from 2026-05-01 13:30 to 2026-05-01 14:30.";
    await expect(chart).toContainText(zoomed);
    await chart.getByRole("button", { name: "Edit time markers" }).click();
    await cell.getByRole("button", { name: "Add a marker" }).click();
    await cell.getByLabel("Time of marker 1").fill("soon");
    await press("Enter");
    await expect(cell).toContainText("“soon” is not a time.");
    await cell.getByLabel("Time of marker 1").fill("2026-05-01 13:58");
    await cell.getByLabel("Label of marker 1").fill("deploy v2");
    await press("Enter");
    await app.reload();
    await expect(chart).toContainText("deploy v2, 13:58");
    await expect(chart).not.toContainText("Buckets of 30 minutes");
    await app.settled();
    const reported = (await app.openReport()).getByRole("figure").filter({ hasText: zoomed });
    await expect(reported).toContainText("deploy v2, 13:58");
    await expect(reported).not.toContainText("Buckets of 30 minutes");
  });

  await test.step("a SQL cell's histogram opens its own rows", async () => {
    const query = app.cell("SQL cell log");
    await query.getByRole("button", { name: "Chart", exact: true }).click();
    await query.getByLabel("Chart kind").selectOption("histogram");
    await query.getByRole("button", { name: "Remove host from the chart" }).click();
    await expect(query.getByRole("application", { name: /^Count against ms/ })).toBeVisible();
    await query.getByRole("application").focus();
    await press("End", "Enter");
    await expect(query.getByText("180 rows", { exact: true })).toBeVisible();
  });
});
