import { lettersOf } from "../../values/display-width.ts";

/** The size of every text inside a chart, in pixels. */
export const chartFontSize = 11.5;

/** Widths in ems, a little above Inter's, so that layout needs no browser to measure with. */
const classes: [RegExp, number][] = [
  [/[ ijlI.,:;'|!·]/, 0.3],
  [/[ftr()[\]/]/, 0.4],
  [/[mwMW@%…]/, 0.95],
  [/[A-Z]/, 0.73],
  [/[a-z]/, 0.59],
  [/[\u{2e80}-\u{10ffff}]/u, 1.1],
];

export function textWidth(text: string): number {
  let ems = 0;
  for (const letter of text) ems += classes.find(([pattern]) => pattern.test(letter))?.[1] ?? 0.66;
  return ems * chartFontSize;
}

export function widestText(texts: string[]): number {
  return Math.ceil(Math.max(0, ...texts.map(textWidth)));
}

/** Shortens text in its middle, since long names tend to differ at their ends. */
export function fitText(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  const letters = lettersOf(text);
  for (let kept = Math.min(letters.length - 1, Math.floor(width / 3)); kept > 1; kept--) {
    const tail = Math.floor(kept * 0.4);
    const short = [...letters.slice(0, kept - tail), "…", ...letters.slice(letters.length - tail)];
    if (textWidth(short.join("")) <= width) return short.join("");
  }
  return "…";
}
