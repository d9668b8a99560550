import { formulaCss } from "./typeset.ts";

export { typeset } from "./typeset.ts";

const fonts = import.meta.glob<string>("../../../node_modules/katex/dist/fonts/*.woff2", {
  query: "?inline",
  import: "default",
  eager: true,
  exhaustive: true,
});

/** The styles of formulas with their fonts inside, since a report needs no other file. */
export const css = formulaCss(fonts);
