import { expect, test } from "./support/app.ts";
import { expectAccessible } from "./support/axe.ts";

/** Two routes of 2,000 distinct latencies in rising order: i² / 100 and three times that. */
const latencies = (scale) => Array.from({ length: 2000 }, (_, i) => (scale * (i + 1) ** 2) / 100);
const routes = { "/home": latencies(1), "/search": latencies(3) };
const csv = `route,ms\n${Object.entries(routes)
  .flatMap(([route, values]) => values.map((value) => `${route},${value}\n`))
  .join("")}`;

function percentile(sorted, q) {
  const rank = q * (sorted.length - 1);
  return (
    sorted[Math.floor(rank)] + (rank % 1) * (sorted[Math.ceil(rank)] - sorted[Math.floor(rank)])
  );
}

const cellsOf = (row) => row.getByRole("cell").allTextContents();

test("an engineer measures the digest's error, moves the sliders and meets a budget", async ({
  app,
  page,
}) => {
  await app.openEmpty();
  await app.addData("requests.csv", csv);
  await expect(app.cell("Group by cell").getByRole("grid")).toBeVisible();
  await app.settled();
  const cell = await app.addCell("Compare");
  await expect(cell).toContainText("4,000 values in 2 groups, at compression 100 in 8 partitions.");

  async function answers(method) {
    const { bytes } = await app.download(async () => {
      await cell.getByRole("button", { name: "Export answers" }).click();
      await page.getByRole("menuitem", { name: "Save as JSON" }).click();
    });
    return JSON.parse(bytes.toString()).filter((row) => row.method === method);
  }

  const saved = await app.download(async () => {
    await cell.getByRole("button", { name: "Export answers" }).click();
    await page.getByRole("menuitem", { name: "Save as CSV" }).click();
  });
  expect(String(saved.bytes)).toMatch(/^\uFEFFroute,/);

  const merged = await answers("t-digest, merged");
  expect(merged).toHaveLength(8);
  for (const { route, quantile, exact, answer, value_error, rank_error } of merged) {
    const shareBelow = routes[route].filter((value) => value < answer).length / 2000;
    expect(exact).toBeCloseTo(percentile(routes[route], quantile), 6);
    expect(value_error).toBeCloseTo(Math.abs(answer / exact - 1), 9);
    expect(rank_error).toBeCloseTo(value_error === 0 ? 0 : Math.abs(shareBelow - quantile), 9);
    expect(rank_error).toBeLessThan(0.001);
  }

  // Each route lies in four partitions of 500 rows, whose p99.9s average far below the true one.
  const parts = [0, 1, 2, 3].map((p) =>
    percentile(routes["/home"].slice(500 * p, 500 * p + 500), 0.999),
  );
  const averaged = parts.reduce((sum, part) => sum + part) / 4;
  const table = cell.getByRole("table", { name: "Answers" });
  await table.getByRole("button", { name: "Averaged percentiles" }).click();
  const worst = table.getByRole("row").filter({ hasText: "/home" }).filter({ hasText: "p99.9" });
  const [, exact, , , mistaken] = (await cellsOf(worst)).map((text) =>
    parseFloat(text.replaceAll(",", "")),
  );
  expect(exact).toBeCloseTo(percentile(routes["/home"], 0.999), 1);
  expect(mistaken / averaged).toBeCloseTo(1, 3);

  const methods = cell.getByRole("table", { name: "Methods" });
  const errorsOf = async (name) => (await cellsOf(methods.getByRole("row", { name }))).slice(0, 3);
  await cell.getByRole("slider", { name: "Partitions" }).press("Home");
  await expect(cell).toContainText("in 1 partition.");
  expect(await errorsOf("Averaged percentiles")).toEqual(await errorsOf("t-digest, one pass"));
  await cell.getByRole("slider", { name: "Compression" }).press("End");
  await expect(cell).toContainText("at compression 10000");
  expect(await errorsOf("t-digest, merged")).toEqual(["0", "0", "0"]);

  await cell.getByLabel("Allowed error").fill("a little");
  await cell.getByLabel("Allowed error").press("Enter");
  await expect(cell.getByRole("alert")).toContainText("a percentage such as 0.5%");
  await cell.getByLabel("Allowed error").fill("0.001%");
  await cell.getByLabel("Allowed error").press("Enter");
  await cell.getByRole("button", { name: "Find the smallest compression" }).click();
  await expect(cell.getByRole("figure", { name: "Size against error" })).toBeVisible();
  const use = cell.getByRole("button", { name: /^Use \d+/ }).first();
  const found = (await use.textContent()).slice(4);
  await use.click();
  await expect(cell).toContainText(`at compression ${found} in`);
  const atP99 = (await answers("t-digest, merged")).filter(({ quantile }) => quantile === 0.99);
  for (const { route, answer } of atP99) {
    expect(Math.abs(answer / percentile(routes[route], 0.99) - 1)).toBeLessThanOrEqual(1e-5);
  }
  expect(atP99).toHaveLength(2);
  await expectAccessible(page);
});

test("synthetic data arrives labelled, with a comparison", async ({ app, page }) => {
  await app.openEmpty();
  await page.getByRole("button", { name: "Synthetic data" }).click();
  await page.getByRole("menuitem", { name: /Ties/ }).click();
  await expect(app.cell("SQL cell synthetic_ties")).toContainText(
    "Synthetic data, not measurements",
  );
  const cell = app.cell("Compare cell");
  await expect(cell).toContainText("100,000 values in 5 groups");
  await cell.getByLabel("Percentiles", { exact: true }).fill("20, 99");
  await page.keyboard.press("Enter");
  await expect(cell).toContainText("6 of 10 rows");
  // A third of the rows are 0 and 3% are 1,000, and the digest answers each as itself.
  const merged = cell.getByRole("row", { name: /^t-digest, merged/ });
  expect((await cellsOf(merged)).slice(0, 3)).toEqual(["0", "0", "0"]);
  await cell.getByLabel("Error", { exact: true }).selectOption("value");
  await expect(
    cell.getByRole("figure", { name: "Value error across the percentiles" }),
  ).toBeVisible();
});
