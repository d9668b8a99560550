/** Reading back CSV that we wrote, or that is written just as ours is. */
import { isGuarded, needsGuard, needsQuotes } from "../../values/csv-text.ts";
import type { Detected } from "../request.ts";
import { type Cells, type Grid, textOf } from "./grid.ts";

const [quote, apostrophe] = [34, 39];
const sampleCells = 2000;

/**
 * Whether a file starts as ours do, with quotes and guards only where they are needed. Then `""` is
 * empty text. A writer that quotes all its text means NULL by it.
 */
export function isWrittenAsOurs({ bytes, spans, cellCount }: Grid, delimiter = ","): boolean {
  if (delimiter !== "," && delimiter !== "\t") return false;
  for (let cell = 0; cell < Math.min(cellCount, sampleCells); cell++) {
    const [start, end] = [spans[2 * cell], spans[2 * cell + 1]];
    const isQuoted = bytes[start - 1] === quote;
    if (end <= start || (!isQuoted && bytes[start] !== apostrophe)) continue;
    const text = textOf(bytes, start, end);
    if (isQuoted && !needsQuotes(text)) return false;
    if (text.startsWith("'") && needsGuard(text) && !isGuarded(text)) return false;
  }
  return true;
}

const guarded = "has apostrophes that guard text against spreadsheets";

export function restoreNames(names: string[], detected: Detected): string[] {
  if (names.some(isGuarded)) detected.irregularity ??= guarded;
  return names.map((name) => (isGuarded(name) ? name.slice(1) : name));
}

/** Takes the guards off a text column's cells, and notes what other readers would miss. */
export function restoreText({ bytes, starts, ends }: Cells, detected: Detected): void {
  for (let row = 0; row < starts.length; row++) {
    if (ends[row] === starts[row]) detected.irregularity ??= "tells empty text from NULL";
    if (bytes[starts[row]] !== apostrophe || ends[row] <= starts[row]) continue;
    if (!isGuarded(textOf(bytes, starts[row], ends[row]))) continue;
    starts[row]++;
    detected.irregularity ??= guarded;
  }
}
