import MarkdownIt from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import { formulaSyntax, type Typeset } from "./formulas/syntax.ts";
import { parseAddress } from "./workspace/address.ts";

export interface MarkdownOptions {
  /** Without it, formulas show as they were typed. */
  typeset?: Typeset;
  /** Gives the address of a link that has no scheme and is no fragment, or none to drop the link. */
  resolveLink?: (href: string) => string | undefined;
}

/** No raw HTML and no images: a notebook's text can neither run script nor load anything. */
const markdown = new MarkdownIt({ html: false, linkify: true })
  .disable("image")
  // CommonMark takes `**注意：**合并` for plain text, since no space follows the punctuation.
  .use(cjkFriendly)
  .use(formulaSyntax);

markdown.renderer.rules.link_open = (tokens, index, options, env, renderer) => {
  const { resolveLink } = env as MarkdownOptions;
  const link = tokens[index];
  const href = String(link.attrGet("href"));
  if (href.startsWith("#")) {
    if (!parseAddress(href))
      link.attrSet("href", `#${headingId(markdown.normalizeLinkText(href))}`);
  } else if (resolveLink && !/^\w+:/.test(href)) {
    const resolved = resolveLink(href);
    link.attrs = resolved === undefined ? null : [["href", resolved]];
  } else {
    link.attrSet("target", "_blank");
    link.attrSet("rel", "noopener noreferrer");
  }
  return renderer.renderToken(tokens, index, options);
};

const unspaced = /[\p{sc=Han}\u3000-\u30ff\uff00-\uffef]/u;

// Chinese and Japanese have no spaces between words, so a line break must not become one.
markdown.renderer.rules.softbreak = (tokens, index) => {
  const before = tokens.findLast(({ content }, at) => at < index && content)?.content ?? "";
  const after = tokens.find(({ content }, at) => at > index && content)?.content ?? "";
  return [[...before].at(-1), [...after][0]].every((it) => unspaced.test(it ?? "")) ? "" : "\n";
};

markdown.renderer.rules.heading_open = (tokens, index, options, _env, renderer) => {
  tokens[index].attrSet("id", headingId(tokens[index + 1].content));
  return renderer.renderToken(tokens, index, options);
};

/** As on GitHub, `#my-notes` leads to "My notes". The prefix keeps clear of the app's own ids. */
export function headingId(text: string): string {
  return `heading-${text
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, "")
    .trim()
    .replace(/\s/g, "-")}`;
}

/** HTML that is safe to put into a page, whoever wrote the source. */
export function renderMarkdown(source: string, options: MarkdownOptions = {}): string {
  return markdown.render(source, { ...options });
}

export function hasFormulas(source: string): boolean {
  return (
    source.includes("$") &&
    markdown
      .parse(source, {})
      .some((token) => [token, ...(token.children ?? [])].some(({ type }) => type === "formula"))
  );
}
