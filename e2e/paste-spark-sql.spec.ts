import { expect, test } from "./support/app.ts";

test("JSON and Spark's spellings run, with notices, errors and completion", async ({
  app,
  page,
}) => {
  await app.openEmpty();
  const cell = await app.addCell(
    "SQL",
    `SELECT body->>'user' AS who, collect_list(tag)[1] AS tag
FROM VALUES ('{"user": "小明", "tags": ["a", "b"]}') AS t(body)
LATERAL VIEW explode(body->>'$.tags[*]') e AS tag GROUP BY who`,
  );
  const notice = "array(7, 8)[1] is 7 here and 8 there";
  await app.expectRows(cell, [["小明", "a"]]);
  await expect(cell.getByText(notice)).toBeVisible();
  await app.reload();
  await expect(cell.getByText(notice)).toBeVisible();
  const report = await app.openReport();
  await expect(report.getByText(notice)).toBeVisible();
  await report.close();

  await app.run(cell, "SELECT count（*） FROM range(3)");
  await expect(cell.getByRole("alert")).toContainText("（ is a full-width opening bracket");
  await expect(cell.getByText(notice)).toBeHidden();

  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("SELECT json_ar");
  await expect(page.getByRole("option", { name: /json_array_length/ })).toBeVisible();
  await page.keyboard.type("ray_length('[]'), from_ut");
  await expect(page.getByRole("option", { name: /from_utc_timestamp.*time, zone/ })).toBeVisible();
});
