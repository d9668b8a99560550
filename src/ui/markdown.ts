import MarkdownIt from "markdown-it";
import { parseAddress } from "./workspace/address.ts";

/** No raw HTML and no images: a notebook's text can neither run script nor load anything. */
const markdown = new MarkdownIt({ html: false, linkify: true }).disable("image");

markdown.renderer.rules.link_open = (tokens, index, options, _env, renderer) => {
  const link = tokens[index];
  const href = String(link.attrGet("href"));
  if (href.startsWith("#")) {
    if (!parseAddress(href))
      link.attrSet("href", `#${headingId(markdown.normalizeLinkText(href))}`);
  } else {
    link.attrSet("target", "_blank");
    link.attrSet("rel", "noopener noreferrer");
  }
  return renderer.renderToken(tokens, index, options);
};

markdown.renderer.rules.heading_open = (tokens, index, options, _env, renderer) => {
  tokens[index].attrSet("id", headingId(tokens[index + 1].content));
  return renderer.renderToken(tokens, index, options);
};

/** As on GitHub, `#my-notes` leads to "My notes". The prefix keeps clear of the app's own ids. */
function headingId(text: string): string {
  return `heading-${text
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, "")
    .trim()
    .replace(/\s/g, "-")}`;
}

/** HTML that is safe to put into a page, whoever wrote the source. */
export function renderMarkdown(source: string): string {
  return markdown.render(source);
}
