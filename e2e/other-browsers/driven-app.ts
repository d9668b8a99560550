import { expect } from "@playwright/test";
import { By, Key, type WebDriver } from "selenium-webdriver";

/** The selector of a cell, by the start of its label. */
export const cell = (label: string) => `main section[aria-label^="${label}"]`;

/** The app, as a user works it through WebDriver, which by itself waits for nothing. */
export class DrivenApp {
  readonly driver: WebDriver;

  constructor(driver: WebDriver) {
    this.driver = driver;
  }

  /** Waits until the navigation has put a new page of the app in place of the present one. */
  async load(navigate: () => Promise<void>) {
    await this.driver.executeScript("document.documentElement.dataset.left = true");
    await navigate();
    await expect(async () => {
      expect(await this.texts("html:not([data-left]) main")).toHaveLength(1);
    }).toPass();
  }

  /** The text of each element that matches. */
  texts(selector: string) {
    return this.driver.executeScript<string[]>(
      (all: string) => [...document.querySelectorAll(all)].map((e) => e.textContent),
      selector,
    );
  }

  async expectText(selector: string, text: string) {
    await expect.poll(async () => (await this.texts(selector)).join("\n")).toContain(text);
  }

  /** The first columns of the rows that a cell's result table shows. */
  async expectRows(cell: string, rows: string[][]) {
    const shown = () =>
      this.driver.executeScript<string[][]>(
        (all: string, columns: number) =>
          [...document.querySelectorAll(all)].map((row) =>
            [...row.children].slice(0, columns).map((e) => e.textContent),
          ),
        `${cell} [role=grid] tbody tr`,
        rows[0].length,
      );
    await expect.poll(shown).toEqual(rows);
  }

  /** Tries until the element is there, nothing covers it, and nothing that loads will move it. */
  async click(selector: string) {
    await expect(async () => {
      expect(await this.texts("[role=progressbar], [aria-busy=true]")).toEqual([]);
      const element = await this.driver.findElement(By.css(selector));
      expect(await this.driver.executeAsyncScript(staysInView, element)).toBe(true);
      await element.click();
    }).toPass();
  }

  async pressWithControl(key: string) {
    await this.driver.actions().keyDown(Key.CONTROL).sendKeys(key).keyUp(Key.CONTROL).perform();
  }

  /** Replaces the text of a field or an editor. */
  async type(selector: string, text: string) {
    await expect(async () => {
      await this.click(selector);
      expect(await this.texts(`${selector}:focus`)).toHaveLength(1);
    }).toPass();
    await this.pressWithControl("a");
    await this.driver.actions().sendKeys(text).perform();
  }

  /** Replaces a cell's code and runs it. */
  async run(cell: string, source: string) {
    await this.type(`${cell} [contenteditable=true]`, source);
    await this.pressWithControl(Key.ENTER);
  }

  async addData(path: string) {
    await this.driver.findElement(By.css('input[aria-label="Add data"]')).sendKeys(path);
  }

  /** Waits until nothing runs, and expects no error on the page. */
  async settled() {
    await this.expectText("header button:disabled", "Stop");
    await expect.poll(() => this.texts("[data-cell][aria-busy=true]")).toEqual([]);
    expect(await this.texts("[role=alert]")).toEqual([]);
  }
}

/** Scrolls to an element, and tells whether it is still in that place two frames later. */
function staysInView(element: Element, done: (stays: boolean) => void) {
  element.scrollIntoView({ block: "center" });
  const { top } = element.getBoundingClientRect();
  requestAnimationFrame(() =>
    requestAnimationFrame(() => done(element.getBoundingClientRect().top === top)),
  );
}
