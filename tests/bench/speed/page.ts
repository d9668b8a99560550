import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { App } from "../../../e2e/support/app.ts";
import { generatedSql } from "./data.ts";
import { printTable, whole } from "./markdown.ts";
import { launchChromium } from "./places.ts";
import { statements } from "./queries.ts";
import { median } from "./turns.ts";

const folder = "dist/app";

/** Measures the built app itself: what it loads first, and how quickly it answers. */
export async function measurePage(scale: number) {
  const { page, close } = await launchChromium(folder);
  try {
    await page.addInitScript(watchLongTasks);
    const app = new App(page);
    const rows = [["Script before the first paint, kB gzipped", whole(shellBytes() / 1000)]];

    await page.goto("./");
    await page.getByRole("table", { name: "Methods" }).waitFor();
    await settle(app);
    for (const slider of ["Compression", "Partitions"]) {
      const presses = await timeSlider(app, slider);
      for (const [index, part] of ["table", "chart"].entries()) {
        const times = presses.map((press) => press[index]);
        rows.push([
          `The tour's ${slider} slider, from key to painted ${part}: median / worst, ms`,
          `${whole(median(times))} / ${whole(Math.max(...times))}`,
        ]);
      }
    }

    const shape = { rows: 1e7 * scale, groups: 100, keys: "text", values: "continuous" } as const;
    await app.openEmpty();
    await app.addCell("SQL", `CREATE TABLE data AS ${generatedSql(shape)}`);
    await settle(app);
    const cell = await app.addCell("SQL", "SELECT 1");
    await settle(app);
    const whileFolding = await longestTask(page, async () => {
      await app.run(cell, statements.foldbook());
      await settle(app);
    });
    const whileScrolling = await longestTask(page, async () => {
      await app.run(cell, `FROM data LIMIT ${1e6 * scale}`);
      await settle(app);
      await cell.getByRole("grid").hover();
      for (const pixels of [120, 2000, 400_000]) {
        for (let turn = 0; turn < 30; turn++) await page.mouse.wheel(0, pixels);
      }
      await settle(app);
    });
    rows.push(
      [`Longest task while ${whole(shape.rows)} rows fold, ms`, whileFolding],
      [`Longest task while ${whole(1e6 * scale)} rows show and scroll, ms`, whileScrolling],
    );
    printTable("The page", ["Measure", "Figure"], rows);
  } finally {
    await close();
  }
}

/** The page names its entry script, and preloads all that this imports at once. */
function shellBytes() {
  const scripts = readFileSync(`${folder}/index.html`, "utf8").match(/assets\/[^"]+\.js/g);
  return scripts.reduce((sum, path) => sum + gzipSync(readFileSync(`${folder}/${path}`)).length, 0);
}

async function settle({ page }: App) {
  await page.waitForTimeout(500);
  await page.getByRole("button", { name: "Stop", exact: true, disabled: true }).waitFor();
  await page.waitForTimeout(1000);
}

/** Every press goes to a value that the slider has not had, so no answer can be remembered. */
async function timeSlider(app: App, name: string) {
  const cell = app.cell("Compare cell");
  await cell.getByRole("slider", { name }).focus();
  const parts = [
    await cell.getByRole("table", { name: "Methods" }).elementHandle(),
    await cell.getByRole("figure", { name: "error across the percentiles" }).elementHandle(),
  ];
  const times = [];
  for (let press = 0; press < 5; press++) {
    await app.page.evaluate(watchRedraws, parts);
    await app.page.keyboard.press("ArrowLeft");
    await settle(app);
    const redraws = await app.page.evaluate(() => globalThis.redraws);
    if (redraws.some(Number.isNaN)) throw new Error(`The ${name} slider drew no new numbers.`);
    times.push(redraws);
  }
  for (let press = 0; press < 5; press++) await app.page.keyboard.press("ArrowRight");
  await settle(app);
  return times;
}

/**
 * For each element, the time from the next key to the paint after the last change of its numbers or
 * marks. Dimming the old picture while a query runs is no such change.
 */
function watchRedraws(elements: Element[]) {
  const redraws = (globalThis.redraws = elements.map(() => NaN));
  const changes = { subtree: true, characterData: true, childList: true, attributes: true };
  globalThis.observers?.forEach((observer) => observer.disconnect());
  let pressed = NaN;
  addEventListener("keydown", (key) => (pressed = key.timeStamp), { once: true, capture: true });
  globalThis.observers = elements.map((element, index) => {
    // Not a named function: tsx would wrap it in a call that the page does not have.
    const [contents] = [
      () =>
        [
          element.textContent,
          ...[...element.querySelectorAll("[d]")].map((path) => path.getAttribute("d")),
        ].join(),
    ];
    let shown = contents();
    const observer = new MutationObserver(() => {
      const before = shown;
      shown = contents();
      if (shown === before) return;
      requestAnimationFrame(() => setTimeout(() => (redraws[index] = performance.now() - pressed)));
    });
    observer.observe(element, changes);
    return observer;
  });
}

function watchLongTasks() {
  globalThis.longTasks = [];
  new PerformanceObserver((list) =>
    globalThis.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: "longtask" });
}

/** The browser reports only tasks of 50 ms or more. */
async function longestTask(page: Page, action: () => Promise<void>) {
  await page.evaluate("longTasks.length = 0");
  await action();
  const longest = await page.evaluate<number>("Math.max(0, ...longTasks)");
  return longest === 0 ? "under 50" : whole(longest);
}
