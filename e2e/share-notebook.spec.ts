import { App, expect, test } from "./support/app.ts";
import { smallCsv, sqlCell } from "./support/samples.ts";

async function chooseFromShare(page, item) {
  await page.getByRole("button", { name: "Share and export" }).click();
  await page.getByRole("menuitem", { name: item }).click();
}

async function openFile(page, name, text) {
  await page.getByRole("tab", { name: "Notebooks" }).click();
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: "Open a notebook file" }).click(),
  ]);
  await chooser.setFiles({ name, mimeType: "text/markdown", buffer: Buffer.from(text) });
}

test("a link carries cells and no data, opens paused, and its markup stays text", async ({
  app,
  page,
  browser,
  baseURL,
}) => {
  const markup = "<img src=/probe onerror=document.title='hacked'>";
  const csv = smallCsv.replace("team", markup).replaceAll("red", "confidential");
  await app.openNotebook(
    `${markup} <script>document.title='hacked'</script> ![x](${baseURL}probe) [link](javascript:alert(1))`,
  );
  await app.addData("times.csv", csv);
  await expect(app.cell("times_groups").getByRole("figure")).toBeVisible();
  await chooseFromShare(page, "Share a link");
  const field = page.getByRole("textbox", { name: "Link" });
  await expect(field).toHaveValue(/#share=1\./);
  const link = await field.inputValue();
  const packed = new Blob([Buffer.from(link.split("#share=1.")[1], "base64url")]);
  expect(
    await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).text(),
  ).not.toContain("confidential");

  const reader = new App(await browser.newPage());
  const requested = [];
  reader.page.on("request", (request) => requested.push(request.url()));
  await reader.page.goto(link);
  await expect(reader.page.getByText("nothing has run yet")).toBeVisible();
  await expect(reader.page.getByText("needs times.csv").first()).toBeVisible();
  await expect(reader.cell("Text cell")).toContainText(`${markup} <script>`);
  await expect(reader.page.locator("main :is(img, script, a[href^=javascript])")).toHaveCount(0);

  await reader.addData("times.csv", csv);
  await expect(reader.page.getByText("Saved", { exact: true })).toBeVisible();
  await reader.page.reload();
  await expect(reader.cell("times_groups")).toContainText("Paused");
  await reader.page.getByRole("button", { name: "Run this notebook" }).click();
  await expect(reader.page.getByRole("columnheader").first()).toContainText(markup);
  await expect(reader.page).toHaveTitle(/^Test/);
  expect(requested.filter((url) => url.endsWith("/probe"))).toEqual([]);
  await reader.page.close();
});

test("the notebook file is saved, and opens paused", async ({ app, page }) => {
  await app.openNotebook(sqlCell("answer", "SELECT 42"));
  const { name, bytes } = await app.download(() =>
    chooseFromShare(page, "Download the notebook file"),
  );
  expect(name).toBe("Test.md");
  await openFile(page, name, bytes.toString().replace("42", "43"));
  await expect(app.cell("cell answer")).toContainText(/Paused[^]*SELECT 43/);
  await page.getByRole("button", { name: "Run this notebook" }).click();
  await app.expectRows(app.cell("cell answer"), [["43"]]);
});

test("a damaged or newer file, or a cut link, is refused and changes nothing", async ({
  app,
  page,
}) => {
  await app.openNotebook(sqlCell("answer", "SELECT 42"));
  await openFile(page, "cut.md", "---\nfoldbook: 1\n---\n```sql cell=sql\nSELECT");
  await expect(page.getByRole("alert")).toContainText(
    "cut.md was not opened. The cell at line 4 never ends",
  );
  await openFile(page, "new.md", "---\nfoldbook: 2\n---\n");
  await expect(page.getByRole("alert")).toContainText("newer Foldbook");
  await page.goto("./#share=1.H4sIAAAA");
  await expect(page.getByRole("alert")).toContainText("link is damaged");
  await app.expectRows(app.cell("cell answer"), [["42"]]);
});

test("a refusal goes with the next change, and a link that is too large is called so", async ({
  app,
  page,
}) => {
  await app.openNotebook(sqlCell("answer", "SELECT 42"));
  await app.visitNotebook("x".repeat(10_000_001));
  await expect(page.getByRole("alert")).toContainText("up to 10 MB, and this one is larger");
  await app.run(app.cell("cell answer"), "SELECT 43");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("Run cell in a paused notebook runs that cell and what it needs, and no other", async ({
  app,
  page,
}) => {
  const twice = "```ts cell=function\nexport function twice(x: number) { return 2 * x; }\n```\n";
  await app.visitNotebook(
    sqlCell("a", "SELECT 21 AS n") +
      twice +
      sqlCell("b", "SELECT twice(n) FROM a") +
      sqlCell("c", "FROM b") +
      sqlCell("d", "SELECT 1"),
  );
  await app.cell("cell b").getByRole("button", { name: "Run cell" }).click();
  await app.expectRows(app.cell("cell b"), [["42"]]);
  await app.settled();
  for (const name of ["cell c", "cell d"]) await expect(app.cell(name)).toContainText("Paused");
  await page.getByRole("button", { name: "Run this notebook" }).click();
  await app.expectRows(app.cell("cell c"), [["42"]]);
});
