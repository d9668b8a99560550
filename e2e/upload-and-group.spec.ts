import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { expect, test } from "./support/app.ts";
import { smallCsv } from "./support/samples.ts";

const flights = gunzipSync(readFileSync("public/samples/flights.csv.gz")).toString();
const toNumber = (text) => Number(text.replaceAll(",", "").replace("−", "-"));

/** Each origin's delays in order, read with no help from Foldbook. */
function delaysByOrigin() {
  const delays = new Map();
  for (const line of flights.trim().split("\n").slice(1)) {
    const [, delay, , origin] = line.split(",");
    if (!delays.has(origin)) delays.set(origin, []);
    delays.get(origin).push(Number(delay));
  }
  for (const values of delays.values()) values.sort((a, b) => a - b);
  return delays;
}

function percentile(sorted, q) {
  const rank = Math.min(Math.max(q, 0), 1) * (sorted.length - 1);
  const below = sorted[Math.floor(rank)];
  return below + (rank % 1) * (sorted[Math.ceil(rank)] - below);
}

test("150,000 real rows go from upload to a chart, a table and a digest, with no typing", async ({
  app,
  page,
}) => {
  await page.goto("./");
  await app.addData("departures.csv", flights);
  const cell = app.cell("Group by cell departures_groups");
  await expect(cell.getByRole("figure", { name: /delay by origin/ })).toBeVisible();
  await expect(page.getByLabel("Notebook title")).toHaveValue("departures");
  await expect(cell.getByRole("columnheader")).toContainText([
    "origin",
    "row_count",
    "p50",
    "p90",
    "p99",
  ]);

  await expect.poll(async () => (await app.rows(cell)).length).toBeGreaterThan(7);
  const delays = delaysByOrigin();
  for (const [origin, count, ...estimates] of await app.rows(cell)) {
    const values = delays.get(origin);
    expect(toNumber(count)).toBe(values.length);
    const rankSlack = new Set(values).size <= 100 ? 0 : 0.005;
    for (const [index, q] of [0.5, 0.9, 0.99].entries()) {
      // The table rounds to four digits or so.
      expect(toNumber(estimates[index])).toBeGreaterThanOrEqual(
        percentile(values, q - rankSlack) - 0.06,
      );
      expect(toNumber(estimates[index])).toBeLessThanOrEqual(
        percentile(values, q + rankSlack) + 0.06,
      );
    }
  }

  await cell.getByRole("gridcell", { name: "ABQ" }).click();
  const digest = cell.getByRole("region", { name: "ABQ", exact: true });
  await expect(digest).toContainText(delays.get("ABQ").length.toLocaleString("en"));
  await expect(digest.getByRole("figure", { name: "Cumulative distribution" })).toBeVisible();
  await expect(digest.getByRole("figure", { name: /Centroids by value/ })).toBeVisible();
  await expect(digest.getByRole("figure", { name: /Partitions/ })).toBeVisible();
});

test("the first visit runs the tour by itself", async ({ app, page }) => {
  await page.goto("./");
  await expect(app.cell("Group by cell by_airport").getByRole("figure")).toContainText("ORD");
  await expect(app.cell("Group by cell weekly").getByRole("figure")).toBeVisible();
  await app.settled();
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(page.getByRole("complementary")).toContainText(/flights[^]*150,000/);
});

test("a dropped file is grouped with no code, and the cell can become SQL", async ({
  app,
  page,
}) => {
  await app.openEmpty();
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "Race times.csv"));
    return transfer;
  }, smallCsv);
  await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
  const cell = app.cell("race_times_groups");
  const numbers = async () => (await app.rows(cell)).map((row) => row.slice(1, -1).map(toNumber));
  await expect.poll(numbers).toEqual([
    [2, 35, 39, 39.9],
    [2, 15, 19, 19.9],
  ]);

  await cell.getByLabel("Percentiles", { exact: true }).fill("25");
  await page.keyboard.press("Enter");
  await cell.getByRole("button", { name: "Add aggregate" }).click();
  await page.getByRole("menuitem", { name: /^sum/ }).click();
  await cell.getByRole("button", { name: "Add filter" }).click();
  await page.getByRole("menuitem", { name: /^minutes/ }).click();
  await cell.getByLabel("Value of filter 1").fill("15");
  await page.keyboard.press("Enter");
  const expected = [
    [2, 32.5, 70],
    [1, 20, 20],
  ];
  await expect.poll(numbers).toEqual(expected);

  await cell.getByRole("button", { name: "Show SQL" }).click();
  await expect(cell).toContainText("WHERE minutes >= 15");
  await cell.getByRole("button", { name: "Turn into a SQL cell" }).click();
  await expect(app.cell("SQL cell race_times_groups").getByRole("figure")).toBeVisible();
  await expect.poll(numbers).toEqual(expected);
});

test("bad files, wrong SQL and a wrong percentile name their cause, and the notebook goes on", async ({
  app,
  page,
}) => {
  await app.openEmpty();
  await app.addData("nothing.csv", "");
  await expect(page.getByRole("main").getByRole("alert")).toContainText(/nothing\.csv is empty/);
  await app.addData("picture.csv", readFileSync("docs/screenshot.png"));
  await expect(page.getByRole("main").getByRole("alert").last()).toContainText(
    /picture\.csv.*(image|not a table)/,
  );

  await app.addData("times.csv", smallCsv);
  const group = app.cell("times_groups");
  await group.getByLabel("Percentiles", { exact: true }).fill("50, 150");
  await page.keyboard.press("Enter");
  await expect(group.getByRole("alert")).toContainText("150 is out of range");

  const sql = await app.addCell("SQL", "SELECT minuts FROM times");
  await expect(sql.getByRole("alert")).toContainText("minuts");
  await app.run(sql, "SELECT get_quantile(tdigest_build(minutes), 1.5) FROM times");
  await expect(sql.getByRole("alert")).toContainText(/1\.5/);
  await app.run(sql, "SELECT tdigest_median(minutes) FROM times");
  await app.expectRows(sql, [["25"]]);
});
