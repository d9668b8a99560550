import { expectAccessible } from "./support/axe.ts";
import { expect, test } from "./support/app.ts";

const data = "team,salary\nred,3000\nred,3500\nblue,4000\n";

const payroll = (finish: string, merge = "a + b") => `import { aggregator } from "foldbook";
export const payroll = aggregator({
  zero: () => 0,
  reduce: (sum, salary: number) => sum + salary,
  merge: (a, b) => ${merge},
  finish: (sum) => ${finish},
});`;

test("a typed aggregator works in SQL and in Group by, and an edit changes both", async ({
  app,
  page,
}) => {
  await app.openEmpty();
  await app.addData("staff.csv", data);
  const groupBy = app.cell("Group by cell");
  await expect(groupBy).toBeVisible();
  const cell = await app.addCell("Function", payroll("sum"));
  await expect(cell).toContainText("keeps all 6 laws");

  const sql = await app.addCell(
    "SQL",
    "SELECT team, PAYROLL(salary) FROM staff GROUP BY 1 ORDER BY 1",
  );
  await groupBy.getByRole("button", { name: "Add aggregate" }).click();
  await page.getByRole("menuitem", { name: "payroll" }).click();
  async function expectBoth(blue: string, red: string) {
    await app.expectRows(sql, [
      ["blue", blue],
      ["red", red],
    ]);
    await expect
      .poll(() => app.rows(groupBy))
      .toEqual([expect.arrayContaining(["blue", blue]), expect.arrayContaining(["red", red])]);
  }
  await expectBoth("4,000", "6,500");
  await app.run(cell, payroll("sum / 100"));
  await expectBoth("40", "65");

  await test.step("a throw is told where it was called, and underlined where it was written", async () => {
    await app.run(cell, payroll('(sum > 5000 ? BigInt("much") : sum)'));
    await expect(sql.getByRole("alert")).toContainText(
      "payroll failed in finish (line 6; group team = red)",
    );
    await expect(cell.locator(".cm-lintRange-error")).toHaveText(/^finish: /);
  });

  await test.step("a broken law is shown on a chosen column, and opens in a Lifecycle cell", async () => {
    await app.run(cell, payroll("sum", "Math.max(a, b)"));
    await expect(cell).toContainText("breaks");
    await cell.getByLabel("Inputs").selectOption("staff");
    const law = cell.getByRole("listitem").filter({ hasText: "any split equals one pass" });
    await expect(law).toContainText(/One pass over \[\d{4}, \d{4}\]/);
    await expectAccessible(page);
    await law.getByRole("button", { name: "Watch it fail" }).click();
    await expect(app.cell("Lifecycle cell").getByRole("table", { name: "Answers" })).toContainText(
      "differs",
    );
  });

  await test.step("a check that never ends gives way to the next query", async () => {
    await app.run(
      cell,
      `${payroll("sum")}\nexport const spin = aggregator({ ...payroll, merge() { for (;;); } });`,
    );
    await expect(cell.getByRole("region", { name: "Laws of payroll" })).toContainText("keeps");
    await app.run(sql, "SELECT payroll(salary) FROM staff");
    await app.expectRows(sql, [["10,500"]]);
    await expect(cell).toContainText("Is there an endless loop?");
  });
});

test("the editors complete, explain and find type errors", async ({ app, page }) => {
  const compilers: string[] = [];
  page.on("worker", (worker) => worker.url().startsWith("http") && compilers.push(worker.url()));
  await app.openNotebook(
    `\`\`\`ts cell=function\n${payroll("sum.total")}\n\`\`\`\n\`\`\`sql cell=sql {"name":"staff"}\nSELECT 1 AS "base pay"\n\`\`\``,
  );
  const cell = app.cell("Function cell");
  const editor = cell.getByRole("textbox", { name: "TypeScript" });
  await expect(editor).toBeVisible();
  expect(compilers, "the compiler waits until it is needed").toEqual([]);

  await editor.click();
  await cell.locator(".cm-lintRange-error").getByText("total").hover();
  await expect(page.getByText("Property 'total' does not exist on type 'number'")).toBeVisible();

  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("\npayroll.toC");
  await expect(page.getByRole("option", { name: "toColumn" })).toBeVisible();
  await expect(page.getByText("This aggregate over whole rows")).toBeVisible();
  await page.getByRole("option", { name: "toColumn" }).click();
  await expect(editor).toContainText("payroll.toColumn");
  await editor
    .locator(".cm-line")
    .nth(1)
    .hover({ position: { x: 200, y: 10 } });
  await expect(page.locator(".cm-tooltip-hover")).toContainText("Defines an aggregate function");

  const sql = await app.addCell("SQL");
  await sql.getByRole("textbox", { name: "SQL" }).click();
  for (const [typed, option] of [
    ["SELECT payr", "payroll"],
    ["(base", "base pay"],
    [") FROM sta", "staff"],
  ]) {
    await page.keyboard.type(typed);
    await page.getByRole("listbox").getByRole("option", { name: option }).first().click();
  }
  await expect(sql.getByRole("textbox", { name: "SQL" })).toHaveText(
    'SELECT payroll("base pay") FROM staff',
  );
});

test("a gallery function is chosen, read and replaced by an edited copy", async ({ app, page }) => {
  await app.openEmpty();
  await app.addData("staff.csv", data);
  const groupBy = app.cell("Group by cell");
  await groupBy.getByRole("button", { name: "Add aggregate" }).click();
  await page.getByRole("menuitem", { name: "myAverage" }).click();
  await groupBy.getByRole("button", { name: "Source of myAverage" }).click();
  await expect(page.getByRole("dialog")).toContainText("buffer.sum += x");
  await page.getByRole("button", { name: "Edit a copy" }).click();

  const copy = app.cell("Function cell");
  await expect(copy).toContainText("keeps all 6 laws");
  const lines = await copy.locator(".cm-line").allTextContents();
  await app.run(copy, lines.join("\n").replace("sum / count", "-sum / count"));
  await expect(groupBy.getByRole("gridcell", { name: "-3,250" })).toBeVisible();

  await page.getByRole("tab", { name: "Functions" }).click();
  await expect(page.getByRole("list", { name: "Yours" })).toContainText("myAverage(x)");
  for (const name of ["mySum", "mySum_2"]) {
    await page.getByRole("button", { name: "Write a function" }).click();
    await expect(page.getByRole("list", { name: "Yours" })).toContainText(`${name}(x)`);
  }
  await page.getByRole("button", { name: /^topK/ }).click();
  await expect(page.getByRole("dialog").getByRole("textbox")).toContainText("largestOf");
  await expectAccessible(page);
  await page.getByRole("dialog").getByRole("button", { name: "Watch it work" }).click();
  await expect(app.cell("Lifecycle cell")).toContainText("topK has to turn 3 rows");
});
