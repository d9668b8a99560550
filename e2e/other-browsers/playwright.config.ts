import { defineConfig } from "@playwright/test";
import inChromium from "../../playwright.config.ts";

/** Playwright only runs these tests and serves the app. WebDriver drives the browsers. */
export default defineConfig(
  { ...inChromium, webServer: { ...inChromium.webServer!, cwd: "../.." } },
  {
    testDir: ".",
    testIgnore: [],
    outputDir: "../../test-results",
    timeout: 480_000,
    expect: { timeout: 120_000 },
  },
);
