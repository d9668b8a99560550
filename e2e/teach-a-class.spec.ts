import { gunzipSync } from "node:zlib";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "./support/app.ts";
import { expectAccessible } from "./support/axe.ts";

const solution = "SELECT max(pay) - min(pay) AS gap FROM staff";

test("a teacher sets an exercise, hands it out without its solution, and marks it", async ({
  app,
  page,
}) => {
  const share = async (name: string | RegExp) => {
    await page.getByRole("button", { name: "Share and export" }).click();
    await page.getByRole("menuitem", { name }).click();
  };
  const dialog = page.getByRole("dialog");
  await app.openNotebook(
    '```sql cell=sql {"name":"staff"}\nFROM (VALUES (3000), (4500), (3500), (4000)) AS t(pay)\n```',
  );
  await app.addCell("Exercise");
  const exercise = app.cell("Exercise cell");
  const press = (name: string) => exercise.getByRole("button", { name }).click();
  const verdict = exercise.getByRole("status");
  await exercise.getByLabel("Title").fill("Pay gap");
  await exercise.getByRole("textbox", { name: "Starting code" }).fill("SELECT 0 AS gap");
  await exercise.getByRole("textbox", { name: "Solution" }).fill(solution);
  await expectAccessible(page);
  await press("Try it as a student");
  await expect(exercise).toContainText("gap is 0, and should be 1500.");

  await test.step("Solved goes when the answer is edited", async () => {
    await app.run(exercise, solution);
    await expect(verdict).toHaveText("Solved");
    await page.keyboard.type(" ");
    await expect(verdict).toHaveText("Not checked");
    await app.reload();
    await expect(verdict).toHaveText("Solved");
  });
  const teachers = page.url();

  const submissions = [];
  await test.step("no form of the copy has the solution", async () => {
    await share("Copy without solutions");
    await dialog.getByRole("button", { name: "Open the copy" }).click();
    await expect(verdict).toHaveText("Not solved yet");
    await expect(exercise.getByRole("button", { name: /Solution|Edit exercise/ })).toHaveCount(0);
    const file = await app.download(() => share("Download the notebook file"));
    const report = await app.download(() => share(/^Export a report/));
    await share("Download a bundle");
    const bundle = await app.download(() =>
      dialog.getByRole("button", { name: /^Download \(/ }).click(),
    );
    await share("Share a link");
    await expect(dialog.getByLabel("Link")).toHaveValue(/share=/);
    const packed = (await dialog.getByLabel("Link").inputValue()).split("share=1.")[1];
    await page.keyboard.press("Escape");
    for (const text of [
      String(file.bytes),
      String(report.bytes),
      strFromU8(unzipSync(bundle.bytes)["notebook.md"]),
      String(gunzipSync(Buffer.from(packed, "base64url"))),
    ]) {
      expect(text).toContain("SELECT 0 AS gap");
      expect(text).not.toContain("max(pay)");
    }

    await app.run(exercise, "SELECT 1500");
    await expect(exercise).toContainText("not on other rows");
    const answered = (source) =>
      String(file.bytes).replace("source: SELECT 0 AS gap", `source: ${source}`);
    submissions.push(
      ["1 甲.md", answered(solution)],
      ["2.md", answered("SELECT 1500")],
      ["3.md", "?"],
    );
  });

  await test.step("dropped submissions are marked", async () => {
    await page.goto(teachers);
    await expect(verdict).toHaveText("Solved");
    await share("Mark submissions");
    await expect(dialog).toContainText("1 exercise");
    const dataTransfer = await page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of files) transfer.items.add(new File([text], name));
      return transfer;
    }, submissions);
    await dialog.dispatchEvent("drop", { dataTransfer });
    await expect(dialog.getByRole("row")).toHaveCount(4);
    await expectAccessible(page);
    const { bytes } = await app.download(() =>
      dialog.getByRole("button", { name: "Save as CSV" }).click(),
    );
    expect(String(bytes).trim().split("\n")).toEqual([
      "file,exercise,solved,reason",
      '1 甲.md,Pay gap,true,""',
      expect.stringMatching(/^2\.md,Pay gap,false,.*not on other rows/),
      expect.stringMatching(/^3\.md,Pay gap,false,.*not a Foldbook notebook/),
    ]);
  });
});

test("a lecture has formulas and Chinese, is presented, and has the manual at hand", async ({
  app,
  page,
}) => {
  await app.openNotebook(`**注意：**合并 costs $5 and $10, and $\\bar x = \\frac{s}{n}$.

\`\`\`sql cell=sql {"name":"pay"}
FROM (VALUES ('北京', 1), ('とうきょう', 2), ('北京', 3)) AS t(city, x)
\`\`\`

\`\`\`yaml cell=lifecycle
{ function: myAverage, arguments: [x], table: pay, keys: [city], partitions: 2 }
\`\`\``);
  const [text, sql, lifecycle] = ["Text cell", "SQL cell", "Lifecycle cell"].map((it) =>
    app.cell(it),
  );
  await expect(text.locator("strong")).toHaveText("注意：");
  await expect(text).toContainText("costs $5 and $10");
  await expect(text.locator("math mfrac")).toHaveCount(1);
  const stage = lifecycle.getByRole("group", { name: "Stage" });
  await expect(
    stage
      .locator("text")
      .filter({ hasText: /^とうきょう$/ })
      .first(),
  ).toBeVisible();
  await expect(stage).not.toContainText("…");

  await test.step("the report has the formula and its fonts", async () => {
    await page.getByRole("button", { name: "Share and export" }).click();
    const { bytes } = await app.download(() =>
      page.getByRole("menuitem", { name: /^Export a report/ }).click(),
    );
    expect(String(bytes)).toContain("<mfrac>");
    expect(String(bytes)).toMatch(/font-family:"?KaTeX_Main[^}]*src:url\("data:font\/woff2/);
    expect(String(bytes)).not.toContain("url(fonts/");
  });

  await test.step("presenting leaves editors and the player their keys", async () => {
    await page.getByRole("button", { name: "Share and export" }).click();
    await page.getByRole("menuitem", { name: "Present" }).click();
    const place = page.getByRole("navigation", { name: "Presenting" }).getByRole("status");
    const press = async (key: string, then: string) => {
      await page.keyboard.press(key);
      await expect(place).toHaveText(then);
    };
    await expect(text).toBeFocused();
    await expect(page.locator("[data-cell]")).toHaveCount(1);
    await press("b", "1 of 3");
    await press("ArrowRight", "2 of 3");
    await sql.getByRole("textbox", { name: "SQL" }).click();
    await press("ArrowLeft", "2 of 3");
    await press("Escape", "2 of 3");
    await press("ArrowRight", "3 of 3");
    await lifecycle.getByRole("button", { name: "Next step" }).click();
    await press("ArrowRight", "3 of 3");
    await press("ArrowLeft", "3 of 3");
    await expect(lifecycle).toContainText("Step 2 of");
    await expectAccessible(page);
    await press("Escape", "3 of 3");
    await page.keyboard.press("Escape");
    await expect(page.locator("[data-cell]")).toHaveCount(3);
    await expect(lifecycle).toBeFocused();
  });

  await test.step("the manual's links lead from page to page", async () => {
    const address = page.url();
    await page.getByRole("button", { name: "Manual" }).click();
    const manual = page.getByRole("dialog", { name: "Manual" });
    await manual.getByRole("navigation").getByRole("link", { name: "The command line" }).click();
    await manual
      .getByRole("article")
      .getByRole("link", { name: "bundle", exact: true })
      .first()
      .click();
    await expect(manual.getByRole("heading", { name: "Bundles" })).toBeInViewport();
    await expectAccessible(page);
    expect(page.url()).toBe(address);
  });
});
