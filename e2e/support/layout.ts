import { expect, type Page } from "@playwright/test";

/** Fails if anything is off the side of the screen or cut short, unless a swipe brings it into view. */
export async function expectToFit(page: Page) {
  await expect.poll(() => page.evaluate(misfits, page.viewportSize()!.width)).toEqual([]);
}

/** A phone widens its layout to hold what overflows, so the page is told how wide the screen is. */
function misfits(screenWidth: number) {
  const found = new Set<string>();
  if (document.documentElement.scrollWidth > screenWidth) found.add("The page is too wide");
  const scrollers = "[role=grid], [aria-label=Stage], table, svg, .cm-editor";
  for (const element of document.querySelectorAll<HTMLElement>("body *")) {
    const box = element.getBoundingClientRect();
    if (box.width <= 1 || !element.checkVisibility({ visibilityProperty: true })) continue;
    const name = `${element.tagName} ${(element.ariaLabel ?? element.textContent).slice(0, 50)}`;
    const { overflowX, textOverflow } = getComputedStyle(element);
    const isTooWide = element.scrollWidth > element.clientWidth + 1;
    // A tap shows a grid's text in full, and a field's.
    const showsOnTap = element.closest("[role=grid], input, select");
    if (isTooWide && textOverflow === "ellipsis" && !showsOnTap) found.add(`Cut short: ${name}`);
    if (element.matches("textarea") && element.scrollHeight > element.clientHeight + 1)
      found.add(`Cut short: ${name}`);
    if (element.closest(scrollers)) continue;
    if (box.left < -1 || box.right > screenWidth + 1) found.add(`Off the screen: ${name}`);
    const holdsIn = element.matches("[data-cell], header, aside *, [role=dialog] > *, button");
    if (isTooWide && holdsIn && overflowX !== "hidden") found.add(`Overflows: ${name}`);
  }
  return [...found];
}
