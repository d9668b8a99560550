import { chromium } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const names = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** Launch options for a Chromium: the one in FOLDBOOK_BROWSER, one on PATH, or one fetched now. */
export function browserOptions() {
  return {
    executablePath: findBrowser() ?? installBrowser(),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-gpu"],
  };
}

function findBrowser() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = (name: string) => folders.map((folder) => join(folder, name));
  const named = process.env.FOLDBOOK_BROWSER;
  if (!named) return [...names.flatMap(onPath), chromium.executablePath()].find(existsSync);
  const found = [named, ...onPath(named)].find(existsSync);
  if (found) return found;
  throw new Error(`FOLDBOOK_BROWSER is ${named}, which does not exist. Give it a Chromium's path.`);
}

function installBrowser() {
  const useApt = process.getuid?.() === 0 && existsSync("/usr/bin/apt-get");
  const command = useApt
    ? "apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y chromium"
    : "npx playwright install --no-shell chromium";
  console.error(`No Chromium was found. Running: ${command}`);
  spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  const found = findBrowser();
  if (found) return found;
  throw new Error(
    "The browser tests need Chromium or Chrome, and fetching one failed. Install one (on Debian: " +
      "sudo apt-get install chromium) and put it on PATH, or set FOLDBOOK_BROWSER to its path.",
  );
}
