import { readFile } from "node:fs/promises";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };

/** The app, as a user works it. */
export class App {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  /** Opens a new, empty notebook, without running the tour first. */
  async openEmpty() {
    await this.openNotebook("");
  }

  /** Opens and runs a notebook with these cells, written as in a notebook file. */
  async openNotebook(cells: string, header = "title: Test") {
    await this.visitNotebook(cells, header);
    await this.page.getByRole("button", { name: "Run this notebook" }).click();
    await this.settled();
  }

  /** Follows a link to a notebook, which opens paused. */
  async visitNotebook(cells: string, header = "title: Test") {
    await this.page.goto(
      `./#share=1.${await pack(`---\nfoldbook: 1\n${header}\n---\n\n${cells}`)}`,
    );
  }

  /** Reloads once all has run and is saved. */
  async reload() {
    await this.settled();
    await expect(this.page.getByText("Saved", { exact: true })).toBeVisible();
    await this.page.reload();
  }

  async addData(name: string, content: string | Buffer) {
    const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
    await this.page.getByLabel("Add data").setInputFiles(file);
  }

  /** Cells by the start of their label, such as "SQL cell totals" or "Group by cell". */
  cell(label: string | RegExp) {
    return this.page.getByRole("main").getByRole("region", { name: label });
  }

  /** Adds a cell at the end. With `source`, types that into it and runs it. */
  async addCell(kind: string, source?: string) {
    const cells = this.page.locator("[data-cell]");
    const count = await cells.count();
    await this.page.getByRole("button", { name: `Add ${kind} cell` }).click();
    const id = await cells.nth(count).getAttribute("data-cell");
    const cell = this.page.locator(`[data-cell="${id}"]`);
    if (source !== undefined) await this.run(cell, source);
    return cell;
  }

  /** Replaces a cell's code and runs it, without waiting for the result. */
  async run(cell: Locator, source: string) {
    await cell.locator("[contenteditable=true]").first().click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(source);
    await this.page.keyboard.press("ControlOrMeta+Enter");
  }

  /** The text of the rows that a cell's result table shows. */
  rows(cell: Locator) {
    return cell
      .getByRole("grid")
      .getByRole("row")
      .evaluateAll((rows) =>
        rows
          .map((row) => [...row.querySelectorAll("[role=gridcell]")].map((c) => c.textContent))
          .filter((row) => row.length > 0),
      );
  }

  async expectRows(cell: Locator, rows: unknown[][]) {
    await expect.poll(() => this.rows(cell)).toEqual(rows);
  }

  /** Waits until nothing runs. */
  async settled() {
    await expect(this.page.getByRole("button", { name: "Stop", exact: true })).toBeDisabled();
  }

  /** Exports the report, and opens it in a page of its own. */
  async openReport(item = "Export a report") {
    const { bytes } = await this.download(async () => {
      await this.page.getByRole("button", { name: "Share and export" }).click();
      await this.page.getByRole("menuitem", { name: item }).click();
    });
    const reader = await this.page.context().newPage();
    await reader.setContent(String(bytes));
    return reader;
  }

  /** The file that an action downloads. */
  async download(action: () => Promise<unknown>) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }
}

async function pack(text: string) {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"));
  return Buffer.from(await new Response(stream).arrayBuffer()).toString("base64url");
}

/** Every test also fails on a console error, or a request to another origin, that it did not allow. */
export const test = base.extend<{ app: App; allowedErrors: RegExp | undefined }>({
  allowedErrors: [undefined, { option: true }],
  app: async ({ page, context, baseURL, allowedErrors }, use) => {
    const problems: string[] = [];
    context.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    context.on("weberror", (error) => problems.push(String(error.error())));
    context.on("request", (request) => {
      const url = request.url();
      if (/^https?:/.test(url) && !url.startsWith(baseURL!)) problems.push(`Request to ${url}`);
    });
    await use(new App(page));
    expect(problems.filter((problem) => !allowedErrors?.test(problem))).toEqual([]);
  },
});
