import { readFile } from "node:fs/promises";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "./support/app.ts";
import { smallCsv, sqlCell } from "./support/samples.ts";

const functions = `\`\`\`ts cell=function
import { udf } from "foldbook";
export const twice = udf((x: number) => [x, x]);
\`\`\`
`;

async function openExport(page) {
  await page.getByRole("button", { name: "Share and export" }).click();
  await page.getByRole("menuitem", { name: "Export for Spark" }).click();
  return page.getByRole("dialog", { name: "Export for Spark" });
}

test("the export says what goes to Spark and what stays, and downloads the job", async ({
  app,
  page,
}) => {
  await app.openNotebook(
    functions +
      sqlCell("pairs", "SELECT twice(2) AS pair") +
      sqlCell("lottery", "SELECT random()") +
      "```yaml cell=compare\n```\n```yaml cell=lifecycle\n```\n",
  );
  await app.addData("times.csv", smallCsv.replaceAll("red", "confidential"));
  await expect(app.cell("times_groups").getByRole("figure")).toBeVisible();

  const dialog = await openExport(page);
  const items = (name) => dialog.getByRole("region", { name }).getByRole("listitem");
  await expect(items("Results")).toHaveText(["pairs", "times_groups"]);
  await expect(items("Functions")).toHaveText(["twice"]);
  await expect(items("Left out")).toHaveText([
    /^lottery: “random\(\)” calls random/,
    /^Compare \(cell 4\)/,
    /^Lifecycle \(cell 5\)/,
  ]);
  await expect(dialog.getByRole("region", { name: "Commands" })).toContainText(
    "--data times=times.csv",
  );

  const { name, bytes } = await app.download(() =>
    dialog.getByRole("button", { name: "Download the job" }).click(),
  );
  expect(name).toBe("Test for Spark.zip");
  const files = unzipSync(bytes);
  expect(Object.keys(files)).toEqual(
    expect.arrayContaining([
      "README.md",
      "jar/pom.xml",
      "jar/src/main/scala/foldbook/spark/Bundle.scala",
    ]),
  );
  expect(strFromU8(files["job.py"])).toContain("tdigest_build(");
  expect(strFromU8(files["functions.js"])).toContain('"sparkType": "ARRAY<DOUBLE>"');
  for (const file of Object.values(files)) expect(strFromU8(file)).not.toContain("confidential");
});

test("code that has not run is run first, and exported as it now stands", async ({ app, page }) => {
  await app.openNotebook(sqlCell("answer", "SELECT 1"));
  await app.cell("answer").locator("[contenteditable=true]").click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.insertText(" + random()");

  const dialog = await openExport(page);
  await expect(dialog).toContainText("Some code has not run yet");
  await dialog.getByRole("button", { name: "Run all" }).click();
  await expect(dialog.getByRole("region", { name: "Left out" })).toContainText("answer");
  await expect(dialog).toContainText("the job would write nothing");
});

test("digests that Spark wrote are merged, charted and inspected", async ({ app }) => {
  await app.openEmpty();
  await app.addData(
    "saved.parquet",
    await readFile("tests/ingest/fixtures/spark/spark.snappy.parquet"),
  );
  const groups = app.cell("saved_groups");
  await expect(groups.getByRole("figure").first()).toContainText("median (p50)");
  // The file's digests hold 10 and 20, 30 and 40, and nothing.
  await expect(groups).toContainText("25 exactly");
});
