import { once } from "node:events";
import { createServer } from "node:http";
import { test, type Page } from "@playwright/test";
import sirv from "sirv";
import { App, expect } from "./support/app.ts";

test.use({ serviceWorkers: "allow" });

const subPath = "/team tools/foldbook/";

/** A plain static host with the app under a sub-path. It notes what is asked of it. */
async function hostUnderSubPath() {
  const files = sirv("dist/app");
  const asked: string[] = [];
  const server = createServer((request, response) => {
    const path = decodeURI(request.url!);
    asked.push(path);
    if (!path.startsWith(subPath)) return void response.writeHead(404).end();
    request.url = path.slice(subPath.length - 1);
    response.setHeader("Cache-Control", "no-store");
    files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const close = () => server.close().closeAllConnections();
  return { address: `http://127.0.0.1:${server.address().port}${subPath}`, asked, close };
}

async function expectTourToRun(page: Page) {
  await expect(page.getByRole("main").getByRole("grid").first()).toBeVisible();
  await new App(page).settled();
  await expect(page.getByRole("main").getByRole("alert")).toHaveCount(0);
}

test("the app works under a sub-path, and offline after the first visit", async ({
  page,
  context,
}) => {
  const host = await hostUnderSubPath();
  try {
    await page.goto(host.address);
    await expectTourToRun(page);
    await page.waitForFunction(() => navigator.serviceWorker.controller, null, {
      timeout: 120_000,
    });
  } finally {
    host.close();
  }
  expect(host.asked.filter((path) => !path.startsWith(subPath))).toEqual([]);
  const firstAsked = (pattern: RegExp) => host.asked.findIndex((path) => pattern.test(path));
  expect(firstAsked(/sw\.js$/)).toBeGreaterThan(firstAsked(/\.wasm$/));

  await page.close();
  await context.setOffline(true);
  const offline = new App(await context.newPage());
  const failed: string[] = [];
  offline.page.on("requestfailed", (request) => {
    // Chromium sometimes calls a download aborted that was read to its end as a stream.
    if (request.failure()?.errorText !== "net::ERR_ABORTED")
      failed.push(`${request.url()} ${request.failure()?.errorText}`);
  });
  await offline.page.goto(host.address);
  await expectTourToRun(offline.page);

  await offline.addData("later.csv", "key,value\n1,10\n1,20\n");
  await expect(offline.cell("later_groups")).toBeVisible();
  await offline.addCell(
    "Function",
    `import { udf } from "foldbook";\nexport const half = udf((x: number) => x / 2);`,
  );
  const sql = await offline.addCell("SQL", "SELECT half(tdigest_median(value)) FROM later");
  await offline.expectRows(sql, [["7.5"]]);

  await offline.page.getByRole("button", { name: "Manual" }).click();
  const manual = offline.page.getByRole("dialog", { name: "Manual" });
  await manual.getByRole("navigation").getByRole("link", { name: "Teaching" }).click();
  await expect(manual.getByRole("heading", { name: "Writing an exercise" })).toBeVisible();
  expect(failed).toEqual([]);
});

test("the shell shows before the engine has loaded, and a failed download can be tried again", async ({
  page,
}) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/*.wasm", (route) => released.then(() => route.abort()));
  await page.goto("./");
  await expect(page.getByRole("button", { name: "Add SQL cell" })).toBeVisible();
  await expect(page.getByText("Loading DuckDB").first()).toBeVisible();

  release();
  await expect(page.getByText("Foldbook could not be downloaded").first()).toBeVisible();
  await new App(page).settled();
  await page.unroute("**/*.wasm");
  await page.getByRole("button", { name: "Run all" }).click();
  await expectTourToRun(page);
});

test.describe("with nothing cached", () => {
  test.use({ serviceWorkers: "block" });

  test("the file readers come with the first file, and say so", async ({ page }) => {
    const app = new App(page);
    let release;
    const released = new Promise((resolve) => (release = resolve));
    let asked = 0;
    await page.route("**/file-readers-*.js", (route) => {
      asked++;
      return released.then(() => route.continue());
    });
    await app.openEmpty();
    await app.expectRows(await app.addCell("SQL", "SELECT 1 + 1"), [["2"]]);
    expect(asked).toBe(0);

    await app.addData("first.csv", "key,value\n1,10\n1,20\n");
    await expect(page.getByText("Loading the file readers").first()).toBeVisible();
    release();
    await app.expectRows(await app.addCell("SQL", "SELECT sum(value) FROM first"), [["30"]]);
    expect(asked).toBe(1);
  });
});
