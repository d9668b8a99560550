import { colors } from "./colors.ts";
import type { Figure, Mark, Point } from "./figure.ts";
import { swatchMark, textMark } from "./marks.ts";
import { chartFontSize, textWidth } from "./text-width.ts";

export interface ImageLayout {
  width: number;
  height: number;
  /** The title, the scope, the legend and the note. */
  caption: Mark[];
  /** Where the figure's top left corner goes. */
  origin: Point;
}

const margin = 20;
const lineHeight = 18;
const titleLook = { fill: colors.text, fontSize: 14, fontWeight: 600 };

/** A page lays out a figure's title, legend and note as text. An image has to place them itself. */
export function imageLayout(
  { title, legend, note = "", width, height }: Figure,
  scope = "",
): ImageLayout {
  const caption: Mark[] = [];
  let y = margin;
  for (const text of wrap(title, (width * chartFontSize) / titleLook.fontSize / 1.05)) {
    caption.push(textMark(text, [margin, y + 7], titleLook));
    y += lineHeight + 4;
  }
  for (const text of wrap(scope, width)) {
    caption.push(textMark(text, [margin, y + 7], { fill: colors.text }));
    y += lineHeight;
  }

  let x = 0;
  for (const item of legend) {
    const itemWidth = 21 + textWidth(item.label);
    if (x > 0 && x + itemWidth > width) [x, y] = [0, y + lineHeight];
    caption.push(swatchMark(item, [margin + x + 8, y + 7]));
    for (const [line, text] of wrap(item.label, width - 21).entries()) {
      if (line > 0) y += lineHeight;
      caption.push(textMark(text, [margin + x + 21, y + 7]));
    }
    x += itemWidth + 14;
  }
  if (legend.length > 0) y += lineHeight + 4;

  const origin: Point = [margin, y];
  y += height + 6;
  for (const text of wrap(note, width)) {
    caption.push(textMark(text, [margin, y + 7]));
    y += lineHeight;
  }
  return { width: width + 2 * margin, height: Math.ceil(y + margin - 6), caption, origin };
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  // Chinese and Japanese may break after any letter, but not before a closing mark.
  const words =
    /(?:[\u{2e80}-\u{10ffff}][、。，．：；！？）」』】ー]*|[^\s\u{2e80}-\u{10ffff}]{1,40})\s*/gu;
  for (const word of text.match(words) ?? []) {
    if (lines.length > 0 && textWidth(lines.at(-1) + word) <= width) lines.push(lines.pop() + word);
    else lines.push(word);
  }
  return lines.map((line) => line.trim());
}
