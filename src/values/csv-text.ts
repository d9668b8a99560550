/** How our CSV writes text. The export and the reader share it, so that a file comes back the same. */

const formulaStart = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠].)/s;
const negativeNumber = /^-\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/**
 * Whether it gets an apostrophe in front, which keeps a spreadsheet from running it. So does text
 * that only looks guarded, or it could not be told from text that is.
 */
export function needsGuard(text: string): boolean {
  return formulaStart.test(text) && !negativeNumber.test(text);
}

export function isGuarded(text: string): boolean {
  return text.startsWith("'") && needsGuard(text.slice(1));
}

/** Spreadsheets split at a comma, a semicolon or a tab, according to their locale. */
export function needsQuotes(text: string): boolean {
  return /^$|^\s|\s$|[",;\t\r\n]/.test(text);
}
