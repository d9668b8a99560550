import { defineConfig } from "@playwright/test";
import { browserOptions } from "./e2e/support/browser.ts";

const port = Number(process.env.FOLDBOOK_TEST_PORT ?? 4317);

export default defineConfig({
  testDir: "e2e",
  testIgnore: "other-browsers/**",
  // Every test starts a DuckDB and its workers, which keep two cores busy by themselves.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 45_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    actionTimeout: 45_000,
    launchOptions: browserOptions(),
    serviceWorkers: "block",
    screenshot: "only-on-failure",
  },
  webServer: { command: `node dist/cli/foldbook.js --port ${port} --no-open`, port },
});
