import { expect, test } from "./support/app.ts";
import { sqlCell } from "./support/samples.ts";

const labels = (page) =>
  page
    .locator("[data-cell]")
    .evaluateAll((cells) => cells.map((cell) => cell.ariaLabel.split(" ").at(-1)));

test("a change runs the cells that depend on it, and no others", async ({ app }) => {
  await app.openNotebook(
    sqlCell("base", "SELECT 2 AS n") +
      sqlCell("twice", "SELECT n * 2 FROM base") +
      sqlCell("dice", "SELECT uuid()::TEXT"),
  );
  await app.expectRows(app.cell("cell twice"), [["4"]]);
  await expect.poll(() => app.rows(app.cell("cell dice"))).toHaveLength(1);
  const thrown = await app.rows(app.cell("cell dice"));

  await app.run(app.cell("cell base"), "SELECT 21 AS n");
  await app.expectRows(app.cell("cell twice"), [["42"]]);
  await app.settled();
  expect(await app.rows(app.cell("cell dice"))).toEqual(thrown);

  await app.run(app.cell("cell base"), "FROM twice");
  await expect(app.cell("cell base").getByRole("alert")).toContainText(
    "cycle: base → twice → base",
  );
  await app.run(app.cell("cell base"), "FROM nowhere");
  await expect(app.cell("cell base").getByRole("alert")).toContainText("nowhere");
  await expect(app.cell("cell twice")).toContainText("needs base");
});

test("cells are moved, duplicated and deleted, and that is undone", async ({ app, page }) => {
  await app.openNotebook(sqlCell("a", "SELECT 1") + sqlCell("b", "SELECT 2"));
  await app.cell("cell b").getByRole("button", { name: "Move cell up" }).click();
  await app.cell("cell a").getByRole("button", { name: "Duplicate cell" }).click();
  await app.cell("cell b").getByRole("button", { name: "Delete cell" }).click();
  expect(await labels(page)).toEqual(["a", "a_2"]);
  await page.getByRole("button", { name: "Undo", exact: true }).click();
  expect(await labels(page)).toEqual(["b", "a", "a_2"]);
  await page.keyboard.type("zz");
  expect(await labels(page)).toEqual(["a", "b"]);
  await app.expectRows(app.cell("cell b"), [["2"]]);
});

test("Jupyter's keys, the palette and the list of shortcuts", async ({ app, page }) => {
  const { keyboard } = page;
  const editor = (name) => app.cell(name).getByRole("textbox", { name: "SQL" });
  await app.openNotebook(sqlCell("first", "SELECT 1"));
  await app.cell("cell first").focus();
  await keyboard.press("b");
  await expect(editor("cell query")).toBeFocused();
  await keyboard.type("SELECT 6 * 7 -- add, buzz");
  await expect(app.cell("cell query")).toContainText("Edited");
  await keyboard.press("Shift+Enter");
  await app.expectRows(app.cell("cell query"), [["42"]]);

  await keyboard.press("a");
  await expect(editor("cell query_2")).toBeFocused();
  await keyboard.press("Escape");
  await keyboard.press("Alt+ArrowUp");
  expect(await labels(page)).toEqual(["query_2", "first", "query"]);
  await keyboard.press("ArrowDown");
  await keyboard.type("dd");
  expect(await labels(page)).toEqual(["query_2", "query"]);
  await keyboard.press("z");
  await keyboard.press("Enter");
  await expect(editor("cell first")).toBeFocused();

  await keyboard.press("ControlOrMeta+k");
  await keyboard.type("add a text");
  await expect(page.getByRole("combobox", { name: "Search commands" })).toHaveValue("add a text");
  await keyboard.press("Enter");
  await expect(page.getByRole("textbox", { name: "Markdown" })).toBeFocused();
  await keyboard.type("## Findings");
  await keyboard.press("ControlOrMeta+Enter");
  await expect(page.getByRole("heading", { name: "Findings" })).toBeVisible();

  await keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard shortcuts" })).toContainText(
    "Delete the cell",
  );
});

test("light and dark follow the system, until one is chosen", async ({ app, page }) => {
  const brightness = () =>
    page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)[0]));
  await app.openEmpty();
  expect(await brightness()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await brightness()).toBeLessThan(50);
  await page.getByRole("button", { name: "Theme" }).click();
  await page.getByRole("menuitem", { name: "Light theme" }).click();
  await page.reload();
  await expect.poll(brightness).toBeGreaterThan(200);
});

test("the sidebar gives way when the window narrows, and comes back", async ({ app, page }) => {
  await app.openEmpty();
  const sidebar = page.getByRole("complementary");
  await page.setViewportSize({ width: 800, height: 900 });
  await expect(sidebar).toBeHidden();
  await page.setViewportSize({ width: 1440, height: 900 });
  await expect(sidebar).toBeVisible();
});

test("types, sequences and variables belong to the cell that makes them", async ({ app, page }) => {
  const make = (cut: number) =>
    `CREATE TYPE mood AS ENUM ('ok'); CREATE SEQUENCE ids; SET VARIABLE cut = ${cut}`;
  const cell = (name: string, sql: string) =>
    `\`\`\`sql cell=sql {"name":"${name}"}\n${sql}\n\`\`\`\n`;
  await app.openNotebook(
    cell("maker", make(5)) +
      cell("reader", "SELECT 'ok'::mood, nextval('ids'), getvariable('cut')"),
  );
  await app.expectRows(app.cell("SQL cell reader"), [["ok", "1", "5"]]);
  await app.run(app.cell("SQL cell maker"), make(7));
  await app.expectRows(app.cell("SQL cell reader"), [["ok", "1", "7"]]);
  await expect(page.getByRole("alert")).toHaveCount(0);

  await app.openNotebook(cell("next", "SELECT getvariable('cut') IS NULL"));
  await app.expectRows(app.cell("SQL cell next"), [["true"]]);
});
