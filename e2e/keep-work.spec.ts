import { randomUUID } from "node:crypto";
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

test("with storage full, a notebook that is left stays in the tab, and is saved once there is room", async ({
  app,
  page,
  context,
  baseURL,
}) => {
  const devtools = await context.newCDPSession(page);
  await devtools.send("Storage.overrideQuotaForOrigin", {
    origin: new URL(baseURL).origin,
    quotaSize: 1_000_000,
  });
  const noise = () =>
    `id,x\n${Array.from({ length: 18_000 }, () => `${randomUUID()},1`).join("\n")}`;
  await app.openNotebook("", "title: Old");
  await app.addData("old.csv", noise());
  await expect(app.cell("old_groups")).toBeVisible();
  await saved(page);
  await app.openNotebook(sqlCell("q", "SELECT sum(x) FROM fresh"), "title: New");
  await app.addData("fresh.csv", noise());
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await expect(page.getByRole("banner")).toContainText("Not saved");

  await page.getByRole("tab", { name: "Notebooks" }).click();
  await storedNotebooks(page).filter({ hasText: "Old" }).click();
  await expect(page.getByRole("alert")).toContainText("New is not wholly saved");
  await storedNotebooks(page).filter({ hasText: "New" }).click();
  await app.expectRows(app.cell("cell q"), [["18,000"]]);
  await page.getByRole("button", { name: "Delete Old" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await app.reload();
  await app.expectRows(app.cell("cell q"), [["18,000"]]);
});

test("text that a full storage refuses outlives a reload", async ({
  app,
  page,
  context,
  baseURL,
}) => {
  const devtools = await context.newCDPSession(page);
  await devtools.send("Storage.overrideQuotaForOrigin", {
    origin: new URL(baseURL).origin,
    quotaSize: 1,
  });
  await app.openNotebook(sqlCell("q", "SELECT 1"));
  await app.run(app.cell("cell q"), "SELECT 77");
  await expect(page.getByRole("alert")).toContainText("This notebook is not being saved");
  await app.settled();
  page.once("dialog", (dialog) => dialog.accept());
  await page.reload();
  await app.expectRows(app.cell("cell q"), [["77"]]);
  await expect(page.getByRole("banner")).toContainText("Not saved");
});

test("a notebook that another tab deletes says so, and can be saved again", async ({
  app,
  page,
  context,
}) => {
  await app.openNotebook(sqlCell("q", "SELECT sum(minutes) FROM times"));
  await app.addData("times.csv", smallCsv);
  await expect(app.cell("times_groups")).toBeVisible();
  await saved(page);
  const other = await context.newPage();
  await other.goto(page.url());
  await other.getByRole("tab", { name: "Notebooks" }).click();
  await other.getByRole("button", { name: "Delete Test" }).click();
  await other.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(page.getByRole("banner")).toContainText("Not saved");
  await other.close();
  await page.getByRole("button", { name: "Save it again" }).click();
  await app.reload();
  await app.expectRows(app.cell("cell q"), [["100"]]);
});

test("what is typed without Enter is kept, and the browser is asked to keep its storage", async ({
  app,
  page,
}) => {
  await page.addInitScript(() => {
    const persist = navigator.storage?.persist.bind(navigator.storage);
    if (persist) navigator.storage.persist = () => ((window.askedToPersist = true), persist());
  });
  await app.openNotebook(sqlCell("q", "SELECT 1"));
  await app.expectRows(app.cell("cell q"), [["1"]]);
  expect(await page.evaluate(() => window.askedToPersist)).toBe(true);
  await title(page).press("Home");
  await title(page).pressSequentially("My ");
  await page.reload();
  await expect(title(page)).toHaveValue("My Test");
  await page.getByLabel("Result name").fill("renamed");
  await page.reload();
  await expect(app.cell("cell renamed")).toBeVisible();
  await page.getByRole("tab", { name: "Notebooks" }).click();
  await expect(storedNotebooks(page)).toHaveCount(1);
});

test("a link within the page scrolls to its heading, and opens no other notebook", async ({
  app,
  page,
}) => {
  await app.openNotebook("Another", "title: Newer");
  await page.goto("./#lesson=first-aggregator");
  await expect(title(page)).toHaveValue(/first aggregator/i);
  await page.evaluate(() => (location.hash = "#notes"));
  await expect(page).toHaveURL(/#lesson=first-aggregator$/);

  await app.visitNotebook(`[See the notes](#my-notes)\n\n${"Filler.\n\n".repeat(80)}## My notes`);
  await page.getByRole("link", { name: "See the notes" }).click();
  await expect(page.getByRole("heading", { name: "My notes" })).toBeInViewport();
  await expect(page).toHaveURL(/#share=/);
});

test("each copy of a restored lesson has a name of its own", async ({ page, app }) => {
  await page.goto("./#lesson=first-aggregator");
  await page.getByRole("tab", { name: "Notebooks" }).click();
  for (const copies of [1, 2]) {
    await app.cell("Text cell").first().getByRole("button", { name: "Duplicate cell" }).click();
    await expect(storedNotebooks(page)).toHaveCount(copies);
    await page.getByRole("button", { name: "Restore the original" }).click();
    await expect(title(page)).not.toHaveValue(/copy/);
  }
  await expect(storedNotebooks(page)).toHaveText([/\(my copy 2\)/, /\(my copy\)/]);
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

for (const version of [1, 2])
  test(`what version ${version} of the storage held opens whole`, async ({ app, page }) => {
    const sample = JSON.parse(readFileSync(`e2e/fixtures/storage-${version}.json`, "utf8"));
    await visitWithoutApp(page);
    await page.evaluate(
      async ({ notebooks, files, version }) => {
        const request = indexedDB.open("foldbook", version);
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
              files: record.files.map(({ text, ...file }) => ({ ...file, blob: new Blob([text]) })),
            });
          }
        };
        await new Promise((resolve) => (request.onsuccess = resolve));
        request.result.close();
      },
      { ...sample, version },
    );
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
