import { expect, test } from "./support/app.ts";

const total = (factor: number) => `import { aggregator } from "foldbook";
export const total = aggregator({ zero: () => 0, reduce: (sum, x: number) => sum + ${factor} * x, merge: (a, b) => a + b, finish: (sum) => sum });`;
const sql = (name: string, source: string) =>
  `\`\`\`sql cell=sql {"name":"${name}"}\n${source}\n\`\`\`\n\n`;

test("a macro written once serves a view with a moving frame, through every change", async ({
  app,
}) => {
  await app.openNotebook(
    sql("answer", "FROM rolling ORDER BY i") +
      sql(
        "views",
        "CREATE VIEW rolling AS SELECT i, score(i) OVER (ORDER BY i ROWS 1 PRECEDING) AS s FROM range(1, 4) r(i)",
      ) +
      sql("macros", "CREATE MACRO score(x) AS total(x) + 100") +
      `\`\`\`ts cell=function\n${total(1)}\n\`\`\`\n`,
  );
  const answer = app.cell("SQL cell answer");
  const expectScores = (...scores: number[]) =>
    app.expectRows(
      answer,
      scores.map((score, i) => [String(i + 1), String(score)]),
    );
  await expectScores(101, 103, 105);

  await app.run(app.cell("Function cell"), total(10));
  await expectScores(110, 130, 150);
  await app.run(app.cell("SQL cell macros"), "CREATE MACRO score(x) AS total(x) + 200");
  await expectScores(210, 230, 250);
  await app.reload();
  await expectScores(210, 230, 250);

  await test.step("deep SQL runs within the limit, and is refused in words beyond it", async () => {
    const nested = (depth: number) =>
      `SELECT total(${"(".repeat(depth)}2${")".repeat(depth)}) AS t`;
    await app.run(
      answer,
      `SELECT total(${Array(990).fill("i").join(" + ")}) / 100 AS t FROM range(2) r(i)`,
    );
    await app.expectRows(answer, [["99"]]);
    await app.run(answer, nested(490));
    await app.expectRows(answer, [["20"]]);
    await app.run(answer, nested(20_000));
    await expect(answer).toContainText("nested too deeply. The limit is 1,000 levels");
  });
});
