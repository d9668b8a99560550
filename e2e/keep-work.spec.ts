import { readFileSync } from "node:fs";
import { App, expect, test } from "./support/app.ts";
import { smallCsv, sqlCell } from "./support/samples.ts";

const saved = (page) => expect(page.getByText("Saved", { exact: true })).toBeVisible();
const title = (page) => page.getByLabel("Notebook title");
const storedNotebooks = (page) =>
  page.getByRole("tabpanel", { name: "Notebooks" }).getByRole("link");

/** A page of the app's origin, from which its storage can be set up. */
async function visitWithoutApp(page) {
  const body = '<link rel="icon" href="icon.svg">';
  await page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto("./blank");
}

async function rename(page, name) {
  await title(page).fill(name);
  await page.keyboard.press("Enter");
}

test("cells, data and code that has not run come back after a reload", async ({ app, page }) => {
  await app.openEmpty();
  await app.addData("times.csv", smallCsv);
  await expect(app.cell("times_groups")).toBeVisible();
  const cell = await app.addCell("SQL", "SELECT sum(minutes) FROM times");
  await app.expectRows(cell, [["100"]]);
  await page.keyboard.insertText(" WHERE team = 'red'");
  await saved(page);

  await page.goto("./");
  await app.expectRows(app.cell("SQL cell query"), [["30"]]);
  await expect(app.cell("times_groups").getByRole("figure")).toBeVisible();
});

test("a notebook whose tab died while it ran reopens paused", async ({ app, page, context }) => {
  await app.openEmpty();
  const cell = await app.addCell(
    "SQL",
    "SELECT sum(a.range * b.range % 7) FROM range(10000000) a, range(10000000) b",
  );
  await expect(cell.getByRole("progressbar")).toBeVisible();
  await saved(page);
  const crashed = page.waitForEvent("crash");
  await page.goto("chrome://crash").catch(() => {});
  await crashed;
  await page.close();

  const again = new App(await context.newPage());
  await again.page.goto("./");
  await expect(again.page.getByText("was still running when its tab closed")).toBeVisible();
  await expect(again.cell("SQL cell")).toContainText(/Paused[^]*range\(10000000\)/);
  await again.run(again.cell("SQL cell"), "SELECT 1");
  await again.expectRows(again.cell("SQL cell"), [["1"]]);
});

test("notebooks are made, renamed, duplicated and deleted", async ({ app, page }) => {
  await app.openEmpty();
  await page.getByRole("tab", { name: "Notebooks" }).click();
  await app.addData("times.csv", smallCsv);
  await expect(app.cell("times_groups")).toBeVisible();
  await rename(page, "Races");
  await page.getByRole("button", { name: "Duplicate this notebook" }).click();
  await expect(title(page)).toHaveValue("Races (copy)");
  await page.getByRole("button", { name: "New notebook" }).click();
  await expect(page.getByRole("heading", { name: /Drop a file/ })).toBeVisible();

  await page.getByRole("button", { name: "Delete Races", exact: true }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(storedNotebooks(page)).toHaveText([/^Untitled notebook/, /^Races \(copy\)/]);
  await storedNotebooks(page).last().click();
  await expect(app.cell("times_groups").getByRole("gridcell", { name: "blue" })).toBeVisible();
});

test("two tabs on one notebook never overwrite each other", async ({ app, page, context }) => {
  await app.openNotebook(sqlCell("q", "SELECT 1"));
  await app.expectRows(app.cell("cell q"), [["1"]]);
  await saved(page);
  const other = new App(await context.newPage());
  await other.page.goto(page.url());
  await other.run(other.cell("cell q"), "SELECT 2");
  await other.expectRows(other.cell("cell q"), [["2"]]);

  await page.getByRole("button", { name: "Load those changes" }).click();
  await app.expectRows(app.cell("cell q"), [["2"]]);
  await app.run(app.cell("cell q"), "SELECT 3");
  await expect(other.page.getByText("changed in another tab")).toBeVisible();
  await other.run(other.cell("cell q"), "SELECT 4");
  await expect(other.page.getByText("Nothing was overwritten")).toBeVisible();

  for (const [tab, answer] of [
    [app, "3"],
    [other, "4"],
  ]) {
    await tab.expectRows(tab.cell("cell q"), [[answer]]);
    await saved(tab.page);
    await tab.page.reload();
    await tab.expectRows(tab.cell("cell q"), [[answer]]);
  }
});

test("full storage is said plainly, work goes on, and the notebook can be downloaded", async ({
  app,
  page,
  context,
  baseURL,
}) => {
  const devtools = await context.newCDPSession(page);
  await devtools.send("Storage.overrideQuotaForOrigin", {
    origin: new URL(baseURL).origin,
    quotaSize: 200_000,
  });
  await app.openEmpty();
  await app.addData("flights.csv.gz", readFileSync("public/samples/flights.csv.gz"));
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await expect(app.cell("flights_groups").getByRole("figure")).toBeVisible();
  const file = await app.download(() =>
    page.getByRole("button", { name: "Download the notebook" }).click(),
  );
  expect(file.bytes.toString()).toContain("name: flights_groups");
});

test("without storage the app runs, and says that it cannot save", async ({ app, page }) => {
  await page.addInitScript(() => {
    for (const name of ["indexedDB", "localStorage"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Site data is blocked", "SecurityError");
        },
      });
    }
  });
  await app.openNotebook(sqlCell("q", "SELECT 5"));
  await app.expectRows(app.cell("cell q"), [["5"]]);
  await expect(page.getByRole("alert")).toContainText("storage is unavailable");
});

test("what version 1 of the storage held opens whole", async ({ app, page }) => {
  const sample = JSON.parse(readFileSync("e2e/fixtures/storage-1.json", "utf8"));
  await visitWithoutApp(page);
  await page.evaluate(async ({ notebooks, files }) => {
    const request = indexedDB.open("foldbook", 1);
    request.onupgradeneeded = () => {
      const notebookStore = request.result.createObjectStore("notebooks", { keyPath: "id" });
      const fileStore = request.result.createObjectStore("files", {
        keyPath: ["notebook", "table"],
      });
      fileStore.createIndex("notebook", "notebook");
      for (const notebook of notebooks) notebookStore.put(notebook);
      for (const record of files) {
        fileStore.put({
          ...record,
          files: record.files.map(({ name, text }) => ({ name, blob: new Blob([text]) })),
        });
      }
    };
    await new Promise((resolve) => (request.onsuccess = resolve));
    request.result.close();
  }, sample);
  await page.goto("./");
  await expect(title(page)).toHaveValue("Kept");
  await app.expectRows(app.cell("cell medians"), [
    ["1", "15"],
    ["2", "35"],
  ]);
});

test("storage that a newer Foldbook has migrated is left alone", async ({ app, page }) => {
  const openStorage = (version) =>
    page.evaluate(async (version) => {
      const request = indexedDB.open("foldbook", version);
      await new Promise((resolve) => (request.onsuccess = resolve));
      request.result.close();
      return [request.result.version, ...request.result.objectStoreNames];
    }, version);
  await visitWithoutApp(page);
  await openStorage(999);
  await app.openNotebook(sqlCell("q", "SELECT 5"));
  await app.expectRows(app.cell("cell q"), [["5"]]);
  await expect(page.getByRole("alert")).toContainText("a newer Foldbook");
  expect(await openStorage(undefined)).toEqual([999]);
});
