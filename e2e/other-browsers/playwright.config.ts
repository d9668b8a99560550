import { defineConfig } from "@playwright/test";
import inChromium from "../../playwright.config.ts";

/** Playwright only runs these tests and serves the app. WebDriver drives the browsers. */
export default defineConfig(
  { ...inChromium, webServer: { ...inChromium.webServer!, cwd: "../.." } },
  {
    testDir: ".",
    testIgnore: [],
    outputDir: "../../test-results",
    timeout: 600_000,
    expect: { timeout: 150_000, toPass: { timeout: 150_000 } },
  },
);
