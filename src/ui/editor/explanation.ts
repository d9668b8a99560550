/** What a tooltip says of a name. */
export interface Explanation {
  /** Its type or its parameters. */
  code: string;
  /** Paragraphs, in which `backticks` mark code. */
  text?: string;
  example?: string;
}

export function drawExplanation({ code, text = "", example }: Explanation): HTMLElement {
  const paragraphs = text
    .split(/\n\s*\n/)
    .filter(Boolean)
    .map((paragraph) =>
      element(
        "p",
        ...paragraph.split("`").map((part, i) => (i % 2 ? element("code", part) : part)),
      ),
    );
  const box = element("div", element("pre", code), ...paragraphs);
  if (example) box.append(element("pre", example));
  box.className = "cm-explanation";
  return box;
}

function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}
