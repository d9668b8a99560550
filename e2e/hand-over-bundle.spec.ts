import { execFileSync } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "./support/app.ts";
import { sqlCell } from "./support/samples.ts";

const stored = "tests/notebook/fixtures/bundle-1.zip";

test("a bundle opens paused with its data, and one made here runs in the command", async ({
  app,
  page,
}, info) => {
  await app.openEmpty();
  await app.addData("class.zip", await readFile(stored));
  await expect(page.getByLabel("Notebook title")).toHaveValue("Bundle, version 1");
  await expect(app.cell("totals")).toContainText("Paused");
  await app.reload();
  await page.getByRole("button", { name: "Run this notebook" }).click();
  await app.expectRows(app.cell("totals"), [["3", "30", "3.75"]]);

  await app.cell("totals").locator("[contenteditable=true]").click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText(", 'typed, not run' AS draft");
  await page.getByRole("button", { name: "Share and export" }).click();
  await page.getByRole("menuitem", { name: "Share a link" }).click();
  await page.getByRole("button", { name: "Send with the data" }).click();
  const dialog = page.getByRole("dialog", { name: "Download a bundle" });
  await expect(dialog.getByRole("listitem")).toHaveCount(3);
  const { name, bytes } = await app.download(() =>
    dialog.getByRole("button", { name: /^Download/ }).click(),
  );
  expect(name).toBe("Bundle, version 1.zip");

  const path = info.outputPath("made.zip");
  await writeFile(path, bytes);
  const printed = execFileSync(process.execPath, ["dist/cli/foldbook.js", "run", path]);
  expect(String(printed)).toMatch(/\n3 +30 +3\.75 +typed, not run/);
});

test("what cannot be packed or opened says why, and the open notebook stays", async ({
  app,
  page,
}) => {
  await app.visitNotebook(
    sqlCell("all", "FROM t"),
    "title: Test\ndata: [{table: t, files: [t.csv]}]",
  );
  await page.getByRole("button", { name: "Share and export" }).click();
  await page.getByRole("menuitem", { name: "Download a bundle" }).click();
  await expect(page.getByRole("dialog")).toContainText("The table t needs t.csv. Add its data");
  await expect(page.getByRole("dialog").getByRole("button", { name: "Download" })).toBeDisabled();
  await page.keyboard.press("Escape");

  await app.addData("cut.zip", (await readFile(stored)).subarray(0, 500));
  await expect(page.getByText(/cut\.zip was not opened.*cut short/)).toBeVisible();
  await expect(page.getByLabel("Notebook title")).toHaveValue("Test");

  await app.openEmpty();
  await app.addData("plain.zip", Buffer.from(zipSync({ "a.csv": strToU8("n\n1\n") })));
  await expect(
    page.getByRole("complementary").getByRole("group", { name: "plain", exact: true }),
  ).toBeVisible();
});
