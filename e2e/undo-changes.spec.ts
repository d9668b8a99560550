import fc from "fast-check";
import { expect, test } from "./support/app.ts";
import { smallCsv, sqlCell } from "./support/samples.ts";

const undo = (page) => page.keyboard.press("ControlOrMeta+z");
const redo = (page) => page.keyboard.press("ControlOrMeta+Shift+z");
const editorOf = (cell) => cell.getByRole("textbox", { name: "SQL" });

test("Turn into SQL is undone and redone, with what was typed since", async ({ app, page }) => {
  await app.openEmpty();
  await app.addData("times.csv", smallCsv);
  await page.getByRole("button", { name: "Show SQL" }).click();
  await page.getByRole("button", { name: "Turn into a SQL cell" }).click();
  await app.run(app.cell("SQL cell"), "SELECT 42");
  await app.expectRows(app.cell("SQL cell"), [["42"]]);
  await undo(page);
  await expect(editorOf(app.cell("SQL cell"))).toContainText("GROUP BY");
  await undo(page);
  await expect(app.cell("Group by cell").getByRole("figure")).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
  await redo(page);
  await redo(page);
  await expect(editorOf(app.cell("SQL cell"))).toHaveText("SELECT 42");
});

test("Ctrl+Z takes back the last change, wherever the keyboard is", async ({ app, page }) => {
  await app.openNotebook(sqlCell("a", "SELECT 1") + sqlCell("b", "SELECT 2"));
  const title = page.getByLabel("Notebook title");
  await title.fill("Renamed");
  await app.run(app.cell("cell a"), "SELECT 11");
  for (const place of [app.cell("cell a"), editorOf(app.cell("cell a")), title]) {
    await app.cell("cell b").getByRole("button", { name: "Delete cell" }).click();
    await place.focus();
    await undo(page);
    await expect(app.cell("cell b")).toBeVisible();
    await expect(editorOf(app.cell("cell a"))).toHaveText("SELECT 11");
    await expect(title).toHaveValue("Renamed");
  }

  // A search has an undo of its own, which ends with its own text.
  const search = app.cell("cell a").getByRole("searchbox");
  await search.pressSequentially("1");
  for (let i = 0; i < 4; i++) await undo(page);
  await expect(search).toHaveValue("");
  await expect(editorOf(app.cell("cell a"))).toHaveText("SELECT 11");
  await expect(title).toHaveValue("Renamed");
});

test("undoing after a table was removed and added anew goes back one step at a time", async ({
  app,
  page,
}) => {
  await app.openNotebook(sqlCell("total", "SELECT sum(x) FROM t"));
  await app.addData("t.csv", "x\n1\n");
  await expect(app.cell("t_groups")).toBeVisible();
  await page.getByRole("button", { name: "Remove t", exact: true }).click();
  await app.addData("t.csv", "x\n2\n");
  await expect(app.cell("t_groups_2")).toBeVisible();
  await page.keyboard.press("z");
  await expect(app.cell("cell total").getByRole("alert")).toContainText("does not exist");
  await page.keyboard.press("Shift+z");
  await app.expectRows(app.cell("cell total"), [["2"]]);
  await page.keyboard.type("zz");
  await app.expectRows(app.cell("cell total"), [["1"]]);
});

test("what is typed after B goes into the new cell, even before its editor has loaded", async ({
  app,
  page,
}) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.route("**/code-mirror-*.js", (route) => held.then(() => route.continue()));
  await app.openEmpty();
  await page.keyboard.type("bSELECT 'add a zebra");
  release();
  await expect(editorOf(app.cell("cell query"))).toBeFocused();
  await page.keyboard.insertText("s'");
  await page.keyboard.press("Shift+Enter");
  await app.expectRows(app.cell("SQL cell"), [["add a zebras"]]);
});

test("seeded edits, undos, redos and reloads leave what a model says", async ({ app, page }) => {
  const names = [
    "add",
    "add",
    "type",
    "delete",
    "move",
    "title",
    "undo",
    "undo",
    "undo",
    "redo",
    "redo",
    "reload",
  ];
  const steps = fc.sample(fc.tuple(fc.constantFrom(...names), fc.nat(999)), {
    seed: 7,
    numRuns: 45,
  });
  await app.openNotebook(sqlCell("q", "SELECT 0"));
  const cells = page.locator("[data-cell]");
  let [states, now] = [[{ title: "Test", sources: ["SELECT 0"] }], 0];
  for (const [name, n] of steps) {
    const { title, sources } = states[now];
    const at = n % sources.length;
    const push = (change) => (states = [...states.slice(0, ++now), { title, sources, ...change }]);
    const press = (label) => cells.nth(at).getByRole("button", { name: label }).click();
    if (name === "add") {
      await press("Duplicate cell");
      push({ sources: sources.toSpliced(at, 0, sources[at]) });
    } else if (name === "delete" && sources.length > 1) {
      await press("Delete cell");
      push({ sources: sources.toSpliced(at, 1) });
    } else if (name === "move" && at > 0) {
      await press("Move cell up");
      push({ sources: sources.toSpliced(at - 1, 2, sources[at], sources[at - 1]) });
    } else if (name === "type" || name === "title") {
      if (name === "type") await app.run(cells.nth(at), `SELECT ${n}`);
      else await page.getByLabel("Notebook title").fill(`Title ${n}`);
      push(
        name === "type" ? { sources: sources.with(at, `SELECT ${n}`) } : { title: `Title ${n}` },
      );
      // Typing that follows at once would count as the same change.
      await page.waitForTimeout(800);
    } else if (name === "undo" || name === "redo") {
      await (name === "undo" ? undo : redo)(page);
      now = name === "undo" ? Math.max(0, now - 1) : Math.min(states.length - 1, now + 1);
    } else if (name === "reload") {
      await app.reload();
      [states, now] = [[states[now]], 0];
    }
    await expect(editorOf(cells)).toHaveText(states[now].sources);
    await expect(page.getByLabel("Notebook title")).toHaveValue(states[now].title);
  }
});
