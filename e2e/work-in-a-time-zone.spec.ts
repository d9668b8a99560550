import { expect, test } from "./support/app.ts";

const cells = `
\`\`\`sql cell=sql {"name":"log"}
SELECT TIMESTAMP '2026-10-24 20:00' + to_minutes(i * 10) AS ts, 100 + i % 17 AS ms FROM range(60) r(i)
\`\`\`

\`\`\`yaml cell=group-by
{ name: hours, table: log, keys: [{ column: ts, unit: hour }], value: ms, filters: [{ column: ts, test: ">=", value: "2026-10-24 20:00" }] }
\`\`\`
`;

test("the notebook's zone moves tables and charts, is kept, and can be undone", async ({
  app,
  page,
}) => {
  await app.openNotebook(cells);
  const zone = page.getByLabel("Time zone of the notebook");
  const firstTime = () =>
    expect.poll(async () => (await app.rows(app.cell("SQL cell log")))[0]?.[0]);
  const choose = async (name: string) => {
    await zone.fill(name);
    await zone.press("Enter");
  };
  await firstTime().toBe("2026-10-24 20:00");

  await choose("Berlin");
  await expect(
    page.getByRole("alert").filter({ hasText: "“Berlin” is not a time zone" }),
  ).toBeVisible();
  await choose("europe/berlin");
  await firstTime().toBe("2026-10-24 22:00");
  await expect(
    app.cell("Group by cell").getByText("ts_hour (Europe/Berlin)").first(),
  ).toBeVisible();
  await choose("Asia/Kathmandu");
  await firstTime().toBe("2026-10-25 01:45");
  await zone.blur();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(zone).toHaveValue("Europe/Berlin");
  await app.reload();
  await firstTime().toBe("2026-10-24 22:00");
});
