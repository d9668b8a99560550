// Loading this module gives the page the styles of formulas. Their fonts come as they are used.
import { formulaCss } from "./typeset.ts";

export { typeset } from "./typeset.ts";

const fonts = import.meta.glob<string>("../../../node_modules/katex/dist/fonts/*.woff2", {
  query: "?url",
  import: "default",
  eager: true,
  exhaustive: true,
});

document.head.appendChild(document.createElement("style")).textContent = formulaCss(fonts);
