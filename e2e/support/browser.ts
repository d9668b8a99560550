import { chromium } from "@playwright/test";
import { aptCommand, findProgram, run } from "./programs.ts";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** Launch options for a Chromium: the one in FOLDBOOK_BROWSER, one on PATH, or one fetched now. */
export function browserOptions() {
  return {
    executablePath: findBrowser() ?? installBrowser(),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-gpu"],
  };
}

function findBrowser() {
  const named = process.env.FOLDBOOK_BROWSER;
  if (!named) return findProgram([...names, chromium.executablePath()]);
  const found = findProgram([named]);
  if (found) return found;
  throw new Error(`FOLDBOOK_BROWSER is ${named}, which does not exist. Give it a Chromium's path.`);
}

function installBrowser() {
  run(aptCommand("chromium") ?? "npx playwright install --no-shell chromium");
  const found = findBrowser();
  if (found) return found;
  throw new Error(
    "The browser tests need Chromium or Chrome, and fetching one failed. Install one (on Debian: " +
      "sudo apt-get install chromium) and put it on PATH, or set FOLDBOOK_BROWSER to its path.",
  );
}
