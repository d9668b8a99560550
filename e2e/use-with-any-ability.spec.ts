import { fixture } from "../tests/support/notebook.ts";
import { expect, test } from "./support/app.ts";
import { expectAccessible } from "./support/axe.ts";

const races =
  "team;day;minutes\nred;13.01.2024;10,0\nred;14.01.2024;20,0\nblue;13.01.2024;30,0\nblue;14.01.2024;40,0\n";

/** The sample of the notebook format has a cell of every kind. */
async function openEveryKind(app) {
  await app.page.goto(`./#share=${fixture("format-1.link").trim()}`);
  await expect(app.page.getByText("needs races.csv").first()).toBeVisible();
  await app.addData("races.csv", races);
  await app.page.getByRole("button", { name: "Run this notebook" }).click();
  await app.expectRows(app.cell("SQL cell medians"), [
    ["blue", "35"],
    ["red", "15"],
  ]);
  await app.cell("Group by cell").getByRole("gridcell", { name: "blue" }).click();
  await expect(app.page.getByRole("figure", { name: /Partitions/ })).toBeVisible();
  await app.settled();
  await expect(app.page.getByRole("progressbar")).toHaveCount(0);
  await expect(app.page.getByRole("alert")).toHaveCount(0);
}

test("axe finds nothing serious in any cell kind, panel or dialog", async ({ app, page }) => {
  await openEveryKind(app);
  await page.emulateMedia({ colorScheme: "dark", reducedMotion: "reduce" });
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: "light" });
  await expectAccessible(page);

  await app.openEmpty();
  for (const name of ["Functions", "Notebooks", "Lessons"]) {
    await page.getByRole("tab", { name }).click();
    await expect(page.getByRole("progressbar")).toHaveCount(0);
    await expectAccessible(page);
  }
  for (const key of ["ControlOrMeta+k", "?"]) {
    await page.keyboard.press(key);
    await expect(page.getByRole("dialog")).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.press("Escape");
  }
});

test("at 800 px nothing sticks out, and Tab alone passes through every cell", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 800, height: 900 });
  await openEveryKind(app);
  const overflowing = () =>
    page
      .locator("html, header, [data-cell]")
      .evaluateAll((all) =>
        all.filter((e) => e.scrollWidth > e.clientWidth + 1).map((e) => e.ariaLabel ?? e.tagName),
      );
  await expect.poll(overflowing).toEqual([]);

  const cells = await page
    .locator("[data-cell]")
    .evaluateAll((all) => all.map((e) => e.dataset.cell));
  const reached = new Set();
  await page.getByLabel("Notebook title").focus();
  for (let presses = 0; presses < 400 && reached.size < cells.length; presses++) {
    await page.keyboard.press("Tab");
    const id = await page.evaluate(() => document.activeElement.dataset.cell);
    if (id) reached.add(id);
  }
  expect([...reached]).toEqual(cells);
});
