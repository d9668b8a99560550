import { expect, test } from "./support/app.ts";
import { expectAccessible } from "./support/axe.ts";

const source = `import { aggregator } from "foldbook";
export const mean = aggregator({
  zero: () => ({ sum: 0, n: 0 }),
  reduce(b, x: number) { b.sum += x; b.n++; return b; },
  merge: (a, b) => ({ sum: a.sum + b.sum, n: a.n + b.n }),
  finish: (b) => b.sum / b.n,
});`;

test("a typed-in aggregator is stepped through every phase", async ({ app, page }) => {
  await app.openEmpty();
  await app.addData("pay.csv", "team,salary\nred,10\nblue,5\nred,20\nblue,7\nred,60\nblue,9\n");
  await expect(app.cell("Group by cell")).toBeVisible();
  await expect(await app.addCell("Function", source)).toContainText("keeps all 6 laws");
  const cell = await app.addCell("Lifecycle");
  const said = cell.getByRole("status");
  const step = cell.getByRole("region", { name: "This step" });
  const marked = cell.getByRole("region", { name: "Source" }).locator("[aria-current]");
  const jumpTo = (name: string) =>
    cell.getByRole("group", { name: "Phases" }).getByRole("button", { name }).click();
  await expect(said).toHaveText("mean has to turn 6 rows into one answer for each of 2 groups.");

  await cell.getByRole("button", { name: "Next step" }).click();
  await expect(said).toContainText("dealt into 3 partitions");
  const phases = [
    ["zero gives partition 1", "{sum: 0, n: 0}", "zero:"],
    ["reduce folds 10", "{sum: 0, n: 0}row10after{sum: 10, n: 1}", "reduce(b"],
    ["encodes its buffer for “red” as 12 bytes", "12 bytes"],
    ["The 3 buffers for “red”, 36 bytes", "from P3{sum: 60, n: 1}"],
    ["merge combines", "merged{sum: 30, n: 2}", "merge:"],
    ["into the answer: 30", "{sum: 90, n: 3}", "finish:"],
  ];
  for (const [sentence, buffers, method] of phases) {
    await page.keyboard.press("Shift+ArrowRight");
    await expect(said).toContainText(sentence);
    await expect(step).toContainText(buffers);
    await expect(marked).toContainText(method ? [method] : []);
  }
  await page.keyboard.press("ArrowRight");
  await expect(said).toContainText("into the answer: 7");
  await expect(
    cell.getByRole("table", { name: "Counters" }).getByRole("row", { name: "so far" }),
  ).toHaveText("so far664272 B");
  await expectAccessible(page);

  await test.step("an earlier step is still true, and its change is marked", async () => {
    await jumpTo("reduce");
    await expect(step.locator("mark")).toHaveText(["10", "1"]);
    await cell.getByRole("button", { name: "Previous step" }).click();
    await expect(said).toContainText("zero gives partition 3");
  });

  await test.step("other partitions leave a lawful answer where it is", async () => {
    await cell.getByLabel("Partitions").selectOption("5");
    const answers = cell.getByRole("table", { name: "Answers" });
    await expect(answers.getByRole("row")).toHaveText([
      /in 5 partitions/,
      "red3030same",
      "blue77same",
    ]);
  });

  await test.step("it scrubs, and plays to the end", async () => {
    await cell.getByRole("slider", { name: "Step" }).press("Home");
    await expect(said).toContainText("has to turn");
    await jumpTo("merge");
    await cell.getByLabel("Speed").selectOption("8×");
    await cell.getByRole("button", { name: "Play" }).click();
    await expect(said).toContainText("into the answer: 7");
    await expect(cell.getByRole("button", { name: "Play" })).toBeVisible();
  });

  await test.step("with reduced motion, nothing moves", async () => {
    const moving = () =>
      cell
        .getByRole("group", { name: "Stage" })
        .evaluate((stage) => stage.getAnimations({ subtree: true }).length);
    await page.emulateMedia({ reducedMotion: "reduce" });
    await cell.getByLabel("Speed").selectOption("1×");
    await jumpTo("rows");
    await jumpTo("shuffle");
    expect(await moving()).toBe(0);
  });
});

test("a lesson's exercise is failed, solved, and restored", async ({ app, page }) => {
  await app.openEmpty();
  await page.getByRole("tab", { name: "Lessons" }).click();
  await page.getByRole("link", { name: "Why merge matters" }).click();
  const exercise = app.cell("Exercise cell");
  const answers = app.cell("Lifecycle cell").getByRole("table", { name: "Answers" });
  await expect(exercise).toContainText("Not solved yet");
  await expect(exercise).toContainText("and should be 40");
  await expect(answers).toContainText("differs");

  await exercise.getByRole("button", { name: "Hint" }).click();
  await expect(exercise).toContainText("should count three times");
  await exercise.getByRole("button", { name: "Solution" }).click();
  await expectAccessible(page);
  await exercise.getByRole("button", { name: "Use this solution" }).click();
  await expect(exercise.getByText("Solved", { exact: true })).toBeVisible();
  await expect(answers).toContainText("same");

  await page.getByRole("button", { name: "Restore the original" }).click();
  await expect(exercise).toContainText("Not solved yet");
});

test("lesson 6's counter-example of many rows opens with its buffer in view", async ({
  app,
  page,
}) => {
  await page.goto("./#lesson=buffers-and-encoders");
  await app.cell("Exercise cell").getByRole("button", { name: "Watch it fail" }).click();
  const stage = app.cell("Lifecycle cell").nth(1).getByRole("group", { name: "Stage" });
  await expect(stage.locator("text").filter({ hasText: "all: 256}" })).toBeInViewport({ ratio: 1 });
  await expect(stage).toContainText(/rows \d+–256 of 256/);
});
