const longestMarker = 6;
const space = 32;

/** Up to six bytes as one number, in any letter case. */
function keyOf(bytes: Uint8Array, start: number, end: number): number {
  let key = 0;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    key = key * 256 + (byte >= 65 && byte <= 90 ? byte + 32 : byte);
  }
  return key;
}

/** The usual ways to write that a value is unknown. Letter case does not count. */
export const missingMarkers = [
  ...["NA", "N/A", "#N/A", "n.a.", "<NA>", "null", "(null)", "None", "NaN", "NaT", "\\N"],
  ...["-", "--", "–", "—", "$-", "$ -"],
];

const markers = new Set(
  missingMarkers
    .map((marker) => new TextEncoder().encode(marker))
    .map((bytes) => keyOf(bytes, 0, bytes.length)),
);

const rareMarkers = new Set([
  ...[":", ".", "..", "...", "…", "?", "---", "*", "(none)", "(empty)", "(blank)", "#null!"],
  ...["nil", "<nil>", "missing", "undefined", "unknown", "no data", "n/d", "n.d.", "k.a.", "n.v."],
]);

/** Whether it is a mark that only an interpretation takes for a missing value. */
export function isRarelyMissing(text: string): boolean {
  return rareMarkers.has(text.toLowerCase());
}

/** Whether a cell is one of the usual ways to write that a value is unknown. */
export function isMissing(bytes: Uint8Array, start: number, end: number): boolean {
  while (start < end && bytes[start] === space) start++;
  while (start < end && bytes[end - 1] === space) end--;
  return end - start <= longestMarker && markers.has(keyOf(bytes, start, end));
}
