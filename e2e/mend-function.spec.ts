import { expect, test } from "./support/app.ts";
import { expectAccessible } from "./support/axe.ts";

const tally = (name: string, step = "return n + 100;") => `import { aggregator } from "foldbook";
export const ${name} = aggregator({
  zero: () => 0,
  reduce(n, x: number) { ${step} },
  merge: (a, b) => a + b,
  finish: (n) => n,
});`;

test("a function is debugged, duplicated and renamed, and its callers never change sides", async ({
  app,
  page,
}) => {
  await app.openNotebook(
    `\`\`\`ts cell=function\n${tally("geoMean")}\n\`\`\`\n\`\`\`sql cell=sql\nSELECT geoMean(x) FROM (VALUES (2), (8)) t(x)\n\`\`\``,
  );
  const [cell, sql] = [app.cell("Function cell").first(), app.cell("SQL cell")];

  await app.run(cell, tally("geoMean", 'console.log("<b>got</b>", x); for (;;);'));
  await expect(cell.getByRole("list", { name: "Printed in the last query" })).toContainText(
    "<b>got</b> 2",
  );
  await expectAccessible(page);
  await app.run(cell, tally("geoMean", "return n + x;"));
  await app.expectRows(sql, [["10"]]);
  await expect(cell.getByRole("list", { name: /^Printed/ })).toHaveCount(0);

  await cell.getByRole("button", { name: "Duplicate cell" }).click();
  const copy = app.cell("Function cell").last();
  await expect(copy.getByRole("alert")).toContainText("geoMean is already exported by cell 1");
  await app.expectRows(sql, [["10"]]);
  await copy.getByRole("button", { name: "Delete cell" }).click();

  await app.run(cell, tally("renamed"));
  await expect(sql.getByRole("alert")).toContainText("geoMean was your own function");
  await app.reload();
  await sql.getByRole("button", { name: "Use DuckDB's" }).click();
  await app.expectRows(sql, [["4"]]);
  await page.getByRole("button", { name: "Undo" }).first().click();
  await expect(sql.getByRole("alert")).toContainText("geoMean was your own function");
});
