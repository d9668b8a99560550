import { eastAsianWidth } from "get-east-asian-width";

const graphemes = new Intl.Segmenter("en");

function isAscii(text: string): boolean {
  return /^[ -~]*$/.test(text);
}

/** What a reader sees as single letters: an accent stays with its letter, and an emoji whole. */
export function lettersOf(text: string): string[] {
  return isAscii(text) ? [...text] : Array.from(graphemes.segment(text), (it) => it.segment);
}

/** The columns that monospaced text takes. Chinese, Japanese, Korean and emoji take two a letter. */
export function displayWidth(text: string): number {
  if (isAscii(text)) return text.length;
  let width = 0;
  for (const letter of lettersOf(text))
    width += /\p{Emoji_Presentation}|\uFE0F/u.test(letter)
      ? 2
      : eastAsianWidth(letter.codePointAt(0)!);
  return width;
}

/** The text if it fits so many columns, and otherwise its start and an ellipsis. */
export function clipToWidth(text: string, columns: number): string {
  if (displayWidth(text) <= columns) return text;
  let room = columns - 1;
  return `${lettersOf(text)
    .filter((letter) => (room -= displayWidth(letter)) >= 0)
    .join("")}…`;
}
