/** Prints how quickly the built app answers in Chromium: Compare's sliders and a long table. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "@playwright/test";
import { App } from "../../e2e/support/app.ts";
import { browserOptions } from "../../e2e/support/browser.ts";
import { sqlCell } from "../support/notebook.ts";

const port = Number(process.env.FOLDBOOK_TEST_PORT ?? 4317);
const flights = "data: [{table: flights, files: [flights.csv.gz], sample: true}]";
const busiest = "SELECT origin FROM flights GROUP BY origin ORDER BY count(*) DESC LIMIT 12";
const compareCell = `${sqlCell("busy", `FROM flights WHERE origin IN (${busiest})`)}
\`\`\`yaml cell=compare
{ table: busy, keys: [{ column: origin }], value: delay }
\`\`\``;
const longCell = sqlCell(
  "long",
  `SELECT i, 'row ' || hash(i) AS name, sqrt(i) AS root, DATE '2000-01-01' + (i % 9000)::INTEGER AS day
   FROM range(1000000) t(i)`,
);

const server = spawn(process.execPath, ["dist/cli/foldbook.js", "--port", `${port}`, "--no-open"]);
await once(server.stdout, "data");
const browser = await chromium.launch(browserOptions());

async function open(cells: string, header?: string) {
  const page = await browser.newPage({
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 1200 },
    serviceWorkers: "block",
  });
  const app = new App(page);
  app.settled = () => page.getByRole("button", { name: "Stop", disabled: true }).waitFor();
  await app.openNotebook(cells, header);
  return app;
}

function printRow(what: string, times: number[]) {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  console.log(
    `| ${what} | ${times.length} | ${sorted[times.length >> 1] ?? "–"} | ${sorted.at(-1) ?? "–"} |`,
  );
}

/** From a key's event to the frame after the findings change, for settings that are all new. */
async function slide(app: App, name: string, keys: string[]) {
  const times = [];
  const slider = app.page.getByRole("slider", { name });
  await slider.focus();
  for (const key of keys) {
    const timing = await app.page.getByText(/values in \d+ groups/).evaluateHandle((line) => {
      let start = 0;
      addEventListener("keydown", (event) => (start = event.timeStamp), {
        once: true,
        capture: true,
      });
      const redrawn = new Promise<number>((resolve) =>
        new MutationObserver(() =>
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start))),
        ).observe(line, { characterData: true, childList: true, subtree: true }),
      );
      return { redrawn };
    });
    await app.page.keyboard.press(key);
    times.push(await timing.evaluate(({ redrawn }) => redrawn));
    await app.page.waitForTimeout(200);
  }
  printRow(`${name} slider, key to redraw`, times);
}

/** Chromium reports only the tasks over 50 ms. */
async function scroll({ page }: App) {
  const grid = page.getByRole("grid");
  await grid.getByRole("gridcell", { name: "2000-01-01" }).waitFor();
  const tasks = await page.evaluateHandle(() => {
    const durations: number[] = [];
    new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map((e) => e.duration)),
    ).observe({
      type: "longtask",
    });
    return durations;
  });
  for (const sorted of [false, true]) {
    if (sorted) await grid.getByRole("button", { name: "name" }).click();
    await grid.hover();
    for (let turn = 0; turn < 100; turn++) await page.mouse.wheel(0, 400);
    for (let leap = 1; leap <= 40; leap++) {
      await grid.evaluate((box, share) => (box.scrollTop = box.scrollHeight * share), leap / 40);
      await page.waitForTimeout(30);
    }
  }
  printRow("Tasks over 50 ms while a million rows scroll and sort", await tasks.jsonValue());
}

try {
  console.log("| what | count | median ms | longest ms |\n| --- | ---: | ---: | ---: |");
  const comparing = await open(compareCell, flights);
  await comparing.page.getByRole("table", { name: "Methods" }).waitFor();
  await slide(comparing, "Compression", new Array(9).fill("ArrowRight"));
  for (let step = 0; step < 9; step++) await comparing.page.keyboard.press("ArrowLeft");
  await comparing.page.getByText("at compression 100 ").waitFor();
  await slide(comparing, "Partitions", new Array(6).fill("ArrowRight"));
  await comparing.page.close();
  await scroll(await open(longCell));
} finally {
  await browser.close();
  server.kill();
}
