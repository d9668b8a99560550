import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "@playwright/test";
import { browserOptions } from "../../../e2e/support/browser.ts";

/** Adds a file to the built app, and times it until its rows are counted and until it is charted. */
export async function loadInChromium(path: string, rows: number) {
  const port = process.env.FOLDBOOK_TEST_PORT ?? "4317";
  const server = spawn(process.execPath, ["dist/cli/foldbook.js", "--port", port, "--no-open"]);
  const listening = once(server.stdout, "data");
  const browser = await chromium.launch(browserOptions());
  try {
    await listening;
    const page = await browser.newPage();
    page.setDefaultTimeout(600_000);
    await page.goto(`http://127.0.0.1:${port}/`);
    await page.getByRole("figure").first().waitFor();
    await page.getByRole("button", { name: "Stop", exact: true, disabled: true }).waitFor();

    const start = performance.now();
    await page.getByLabel("Add data").setInputFiles(path);
    await page
      .getByLabel("Sidebar")
      .getByText(`${rows.toLocaleString("en-US")} rows`)
      .waitFor();
    const loaded = (performance.now() - start) / 1000;
    await page
      .getByRole("region", { name: /large_groups/ })
      .getByRole("figure")
      .first()
      .waitFor();
    return { loaded, charted: (performance.now() - start) / 1000, version: browser.version() };
  } finally {
    await browser.close();
    server.kill();
  }
}
