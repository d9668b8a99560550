/** Text that was copied from a terminal or a web page, with what those add to it. */

// eslint-disable-next-line no-control-regex -- a colour code starts with Escape
const colourCode = /\x1b\[[\d;]*[mK]/g;

/** Without colour codes. A line that has only no-break spaces gets plain ones. */
export function asPlainText(text: string): string {
  return text
    .replace(colourCode, "")
    .replace(/^[^ \t\r\n]+$/gm, (line) => line.replaceAll("\u00a0", " "));
}
