import MarkdownIt from "markdown-it";

/** No raw HTML and no images: a notebook's text can neither run script nor load anything. */
const markdown = new MarkdownIt({ html: false, linkify: true }).disable("image");

markdown.renderer.rules.link_open = (tokens, index, options, _env, renderer) => {
  const link = tokens[index];
  if (!String(link.attrGet("href")).startsWith("#")) {
    link.attrSet("target", "_blank");
    link.attrSet("rel", "noopener noreferrer");
  }
  return renderer.renderToken(tokens, index, options);
};

/** HTML that is safe to put into a page, whoever wrote the source. */
export function renderMarkdown(source: string): string {
  return markdown.render(source);
}
