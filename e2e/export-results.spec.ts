import { parquetReadObjects } from "hyparquet";
import { chartKindNames } from "../src/results/chart/kinds.ts";
import { expect, test } from "./support/app.ts";
import { sqlCell } from "./support/samples.ts";

const rowCount = 25_000;
const nameOf = (i) => (i === 0 ? "=1+1" : `row, ${i}`);
const rows = sqlCell(
  "numbers",
  `SELECT i::INTEGER AS i, if(i = 0, '=1+1', 'row, ' || i) AS name, i / 8 AS eighth FROM range(${rowCount}) t(i)`,
);
const grouped = `${sqlCell("times", "FROM (VALUES ('<b>red</b>', 10), ('<b>red</b>', 20), ('blue', 30), ('blue', 40)) t(team, minutes)")}
\`\`\`yaml cell=group-by
{ name: teams, table: times, keys: [{ column: team }], value: minutes }
\`\`\`

\`\`\`yaml cell=compare
{ table: times, keys: [{ column: team }], value: minutes, budget: {} }
\`\`\`
`;

function chooser(app) {
  return async (button, item) => {
    await button.click();
    await app.page.getByRole("menuitem", { name: item }).click();
  };
}

test("a whole result is saved and copied, not only the rows on screen", async ({
  app,
  page,
  context,
}) => {
  await app.openNotebook(rows);
  const choose = (item) => chooser(app)(page.getByRole("button", { name: "Export result" }), item);
  const saved = async (item) => (await app.download(() => choose(item))).bytes;
  const expected = Array.from({ length: rowCount }, (_, i) => ({
    i,
    name: nameOf(i),
    eighth: i / 8,
  }));
  const lines = (delimiter) =>
    [
      ["i", "name", "eighth"],
      ...expected.map(({ i, name, eighth }) => [i, i === 0 ? "'=1+1" : `"${name}"`, eighth]),
    ]
      .map((fields) => `${fields.join(delimiter)}\n`)
      .join("");

  expect(String(await saved("Save as CSV"))).toBe(`\uFEFF${lines(",")}`);
  expect(JSON.stringify(JSON.parse(String(await saved("Save as JSON"))))).toBe(
    JSON.stringify(expected),
  );
  const file = new Uint8Array(await saved("Save as Parquet")).buffer;
  expect(JSON.stringify(await parquetReadObjects({ file }))).toBe(JSON.stringify(expected));

  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await choose("Copy for a spreadsheet");
  await expect(page.getByText("Copied 25,000 rows.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(lines("\t"));

  await page.getByLabel("Search rows").fill("row, 2499");
  await expect(page.getByText("11 of 25,000 rows")).toBeVisible();
  expect(JSON.parse(String(await saved("Save matches as JSON")))).toEqual([
    expected[2499],
    ...expected.slice(24_990),
  ]);
});

test("long decimals are shown, found and exported whole, in the order on screen", async ({
  app,
  page,
  context,
}) => {
  const sql = `SELECT name AS "é, name", amount, third FROM (VALUES ('a', 12345678901234567.892, 4000 / 3),
    ('b', 12345678901234567.891, 5000 / 3), ('c', 1.5, 1 / 3), ('d', 12345678901234567.893, 2 / 3)) t(name, amount, third)`;
  await app.openNotebook(sqlCell("money", sql));
  const cell = app.cell("SQL cell money");
  const choose = (item) => chooser(app)(cell.getByRole("button", { name: "Export result" }), item);
  const saved = async (item) => (await app.download(() => choose(item))).bytes;
  const amountsIn = (bytes) => String(bytes).match(/(?<=^\w,)[\d.]+/gm);
  const long = (last) => `12345678901234567.89${last}`;

  await cell.getByLabel("Search rows").fill("1,666.67");
  await app.expectRows(cell, [["b", "12,345,678,901,234,567.891", "1,666.67"]]);
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await cell.getByRole("gridcell", { name: "567.891" }).click();
  await page.keyboard.press("ControlOrMeta+c");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(long(1));

  await cell.getByLabel("Search rows").fill("234,567.89");
  await cell.getByRole("button", { name: "amount" }).click();
  await expect
    .poll(async () => (await app.rows(cell)).map(([name]) => name))
    .toEqual(["d", "a", "b"]);
  expect(amountsIn(await saved("Save matches as CSV"))).toEqual([3, 2, 1].map(long));
  const all = await saved("Save as CSV");
  expect(amountsIn(all)).toEqual([...[3, 2, 1].map(long), "1.5"]);
  expect([...all.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);

  await app.addData("back.csv", all);
  const back = await app.addCell("SQL", `SELECT string_agg("é, name", '') FROM back`);
  await app.expectRows(back, [["dabc"]]);
});

test("charts and the report stand by themselves, and markup in the data stays text", async ({
  app,
  page,
  context,
}) => {
  await app.openNotebook(grouped);
  const choose = chooser(app);
  const chartMenu = app.cell("Group by cell").getByRole("button", { name: "Save chart" });
  const svg = await app.download(() => choose(chartMenu, "Save as SVG"));
  const png = await app.download(() => choose(chartMenu, "Save as PNG"));
  const report = await app.download(() =>
    choose(page.getByRole("button", { name: "Share and export" }), /Export a report/),
  );
  expect([svg.name, png.name, report.name]).toEqual([
    "minutes by team.svg",
    "minutes by team.png",
    "Test.html",
  ]);

  const reader = await context.newPage();
  const requests = [];
  reader.on(
    "request",
    (request) => request.url().startsWith("data:") || requests.push(request.url()),
  );
  await reader.goto(`data:image/svg+xml;base64,${svg.bytes.toString("base64")}`);
  const words = await reader.locator("text").allTextContents();
  expect(words).toEqual(
    expect.arrayContaining(["minutes by team", "<b>red</b>", "blue", "median (p50)", "minutes"]),
  );
  expect(String(svg.bytes)).not.toContain("var(--");
  const svgWidth = Number(await reader.locator("svg").first().getAttribute("width"));

  await reader.goto("about:blank");
  const picture = await reader.evaluate(async (base64) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
    await image.decode();
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    const { data } = canvas.getImageData(0, 0, image.width, image.height);
    const bluePixels = data.filter((red, at) => at % 4 === 0 && data[at + 2] > red + 100).length;
    return { width: image.width, bluePixels };
  }, png.bytes.toString("base64"));
  expect(picture.width).toBe(2 * svgWidth);
  expect(picture.bluePixels).toBeGreaterThan(5000);

  await reader.setContent(String(report.bytes));
  const table = reader.getByRole("group", { name: "minutes by team" });
  await expect(table.getByRole("row", { name: "<b>red</b>" }).getByRole("cell")).toContainText([
    "2",
    "15.0",
    "19.0",
    "19.9",
  ]);
  await expect(reader.getByRole("img", { name: "minutes by team" })).toContainText("<b>red</b>");
  await expect(reader.getByRole("img", { name: "Size against error" })).toBeVisible();
  await expect(reader.getByText("Compression 5 is the smallest")).toBeVisible();
  await expect(reader.locator("script, b")).toHaveCount(0);
  expect(requests).toEqual([]);
});

/** Each shape and text of a drawing, with its place and the colours that it ends up in. */
function marksIn(figure) {
  return figure.locator("[data-drawing] :is(path, rect, text)").evaluateAll((marks) =>
    marks.map((mark) => {
      const { fill, stroke, opacity } = getComputedStyle(mark);
      const place = ["d", "x", "y", "width", "height"].map((name) => mark.getAttribute(name));
      return [mark.tagName, mark.textContent, ...place, fill, stroke, opacity];
    }),
  );
}

test("the screen, a saved image and the report draw the same marks", async ({
  app,
  page,
  context,
}) => {
  const sql = `SELECT DATE '2024-01-01' + i::INTEGER AS day, nullif(i, 4) - 5 AS p50, i * i AS p99
    FROM range(12) t(i)`;
  await app.openNotebook(sqlCell("hours", sql));
  const [cell, choose, reader] = [
    app.cell("SQL cell hours"),
    chooser(app),
    await context.newPage(),
  ];
  await cell.getByRole("button", { name: "Chart", exact: true }).click();
  const figure = cell.getByRole("figure");
  await figure.evaluate((frame) => (frame.style.width = "880px"));
  await expect(figure.getByRole("application")).toHaveAttribute("width", "880");

  let before = await marksIn(figure);
  for (const kind of chartKindNames) {
    await cell.getByLabel("Chart kind").selectOption(kind);
    await expect.poll(() => marksIn(figure)).not.toEqual(before);
    const svg = await app.download(() =>
      choose(figure.getByRole("button", { name: "Save chart" }), "Save as SVG"),
    );
    const report = await app.download(() =>
      choose(page.getByRole("button", { name: "Share and export" }), /Export a report/),
    );
    const onScreen = (before = await marksIn(figure));
    expect(onScreen.length).toBeGreaterThan(10);
    await reader.goto(`data:image/svg+xml;base64,${svg.bytes.toString("base64")}`);
    expect(await marksIn(reader)).toEqual(onScreen);
    await reader.goto("about:blank");
    await reader.setContent(String(report.bytes));
    expect(await marksIn(reader)).toEqual(onScreen);
  }
});
