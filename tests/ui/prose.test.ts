import { describe, expect, test } from "vitest";
import { typeset } from "../../src/ui/formulas/typeset.ts";
import { manualPages, manualPlace } from "../../src/ui/manual/pages.ts";
import { hasFormulas, headingId, renderMarkdown } from "../../src/ui/markdown.ts";
import { cutText } from "../../src/values/cut-text.ts";
import { clipToWidth, displayWidth } from "../../src/values/display-width.ts";

const inBrackets = (source) =>
  renderMarkdown(source, {
    typeset: (tex, isDisplayed) => (isDisplayed ? `[[${tex.trim()}]]` : `[${tex}]`),
  }).replace(/<\/?p>|\n$/g, "");

describe("formulas", () => {
  test.each([
    ["The mean is $\\bar x = s_1 / n_1$.", "The mean is [\\bar x = s_1 / n_1]."],
    ["$a*b$ and $c*d$, the $p$th of $2 + x$", "[a*b] and [c*d], the [p]th of [2 + x]"],
    ["均值$x$是", "均值[x]是"],
    ["$$ x^2 $$", "[[x^2]]"],
    ["So\n$$\na\n+ b\n$$", "So\n[[a\n+ b]]"],
    ["It costs $5, and $x$ is free.", "It costs $5, and [x] is free."],
  ])("%j has them", (source, html) => expect(inBrackets(source)).toBe(html));

  test.each([
    "$5 and $10",
    "$5-$10, or $5/$10",
    "5$ and 10$",
    "US$5 or CA$ 7",
    "$5 here and 4$ there",
    "$HOME/$USER",
    "from $$ to $$$",
    "\\$x\\$",
    "`$x$`",
    "$1 or `a$`",
    "售价$5，或$10。",
  ])("%j has none", (source) => expect(hasFormulas(source)).toBe(false));

  test("they can neither link, load nor inject", () => {
    const source = "$\\href{javascript:x}{a}$ $\\includegraphics{a.png}$ $<img src=x>\\oops{$";
    expect(renderMarkdown(source, { typeset })).not.toMatch(/<(a|img) /);
    expect(renderMarkdown(source)).not.toMatch(/<(a|img) /);
  });
});

describe("Chinese and Japanese", () => {
  test.each([
    ["**注意：**合并", "<strong>注意：</strong>合并"],
    ["これは**「結合」**です", "これは<strong>「結合」</strong>です"],
    ["*（重要）*です", "<em>（重要）</em>です"],
    ["合并\n缓冲区", "合并缓冲区"],
    ["two\nlines", "two\nlines"],
  ])("%j", (source, html) => expect(inBrackets(source)).toBe(html));

  test("text is measured and cut by whole letters", () => {
    expect(["東京", "ｶﾅ", "é", "👩‍💻", "a한"].map(displayWidth)).toEqual([4, 2, 1, 2, 3]);
    expect([4, 5, 6].map((width) => clipToWidth("北京市", width))).toEqual([
      "北…",
      "北京…",
      "北京市",
    ]);
    expect([1, 3].map((most) => cutText("𠮷野家", most))).toEqual(["𠮷…", "𠮷野家"]);
  });
});

test.each(manualPages)("every link in the manual's $file leads to a page and a heading", (page) => {
  const broken = [];
  const hasHeading = ({ source }, id) => renderMarkdown(source).includes(`id="${id}"`);
  const html = renderMarkdown(page.source, {
    resolveLink(href) {
      const place = manualPlace(href);
      const isWhole = place && (!place.heading || hasHeading(place.page, headingId(place.heading)));
      if (!isWhole && !href.startsWith("../")) broken.push(href);
      return undefined;
    },
  });
  for (const [, id] of html.matchAll(/href="#(heading-[^"]*)"/g))
    if (!hasHeading(page, id)) broken.push(id);
  expect(broken).toEqual([]);
});
