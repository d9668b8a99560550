import { cellKind, commonest } from "./cell-kind.ts";
import { textOf } from "./grid.ts";
import { splitRows } from "./split-rows.ts";

/** In order of preference: a comma turns up inside values more often than the others. */
const candidates = ["\t", "\x01", ";", "|", ","];
const sampleBytes = 1 << 18;
const sampleRows = 200;

/** The delimiter that cuts the first rows most evenly, or undefined for a single column. */
export function detectDelimiter(bytes: Uint8Array, last: boolean): string | undefined {
  const spaced = sample(bytes, " ", last);
  if (isFromR(bytes, spaced)) return " ";
  let best: { delimiter?: string; score: number } = { score: 0 };
  for (const delimiter of candidates) {
    const score = evenness(sample(bytes, delimiter, last), delimiter);
    if (score > best.score) best = { delimiter, score };
  }
  return best.delimiter ?? (isAlignedBySpaces(spaced) ? " " : undefined);
}

interface Row {
  cells: string[];
  /** A quote that does not end at a delimiter speaks against that delimiter. */
  strayQuote: boolean;
}

function sample(bytes: Uint8Array, delimiter: string, last: boolean): Row[] {
  const whole = last && bytes.length <= sampleBytes;
  const split = (isWhole: boolean): Row[] => {
    const head = bytes.slice(0, sampleBytes);
    const { grid, strayQuotes } = splitRows(head, delimiter.charCodeAt(0), 1, isWhole);
    const rows: Row[] = [];
    for (let row = 0; row < grid.rowCount && rows.length < sampleRows; row++) {
      if (grid.extent(row) === 0) continue;
      rows.push({ cells: grid.texts(row), strayQuote: strayQuotes.includes(grid.lines[row]) });
    }
    return rows;
  };
  const rows = split(whole);
  return rows.length > 1 ? rows : split(true);
}

function evenness(rows: Row[], delimiter: string): number {
  const cut = rows.filter(({ cells }) => cells.length > 1);
  if (cut.length === 0) return 0;
  if (cut[0] !== rows[0] && (cut.length < 2 || cut.length < rows.length / 4)) return 0;
  if (delimiter === "," && isOneColumnOfValues(rows)) return 0;
  const width = commonest(cut.map(({ cells }) => cells.length)) ?? 0;
  const even = cut.filter(({ cells }) => cells.length === width);
  const stray = cut.filter(({ strayQuote }) => strayQuote);
  return (cut.length + even.length - 1.5 * stray.length) / rows.length;
}

/** Under a header with no comma, 1,5 and "March 4, 2024" are one value each. */
function isOneColumnOfValues([header, ...rows]: Row[]): boolean {
  const values = rows.filter(({ cells }) => cellKind(cells.join(",")) !== "text");
  const firstIsHeader = rows[0]?.cells.length > 1 && !values.includes(rows[0]);
  return header.cells.length === 1 && !firstIsHeader && values.length >= 0.9 * rows.length;
}

/** `write.table` puts spaces between quoted names, and may start each row with a name of its own. */
function isFromR(bytes: Uint8Array, [header, ...rows]: Row[]): boolean {
  if (!/^"[^"\n]*"( "[^"\n]*")* *[\r\n]/.test(textOf(bytes, 0, Math.min(bytes.length, 1 << 16))))
    return false;
  const width = commonest(rows.map(({ cells }) => cells.findLastIndex(Boolean) + 1)) ?? 0;
  const named = header.cells.findLastIndex(Boolean) + 1;
  if (named > 1) return width === named || width === named + 1;
  return (
    width === 2 && rows.every(({ cells }, row) => cells[0] === `${row + 1}`) && rows.length > 1
  );
}

/** Words have spaces too, so this asks for a number in every row and the same count of fields. */
function isAlignedBySpaces(rows: Row[]): boolean {
  const fields = rows.map(({ cells }) => cells.filter(Boolean));
  const holdsNumber = (cells: string[]): boolean =>
    cells.some((cell) => cellKind(cell) === "number") && cellKind(cells.join(" ")) === "text";
  return (
    fields.length > 2 &&
    (fields.every((cells) => cells.length > 1 && cells.length === fields[0].length) ||
      fields
        .slice(1)
        .every(
          (cells, row) => cells.length === fields[0].length + 1 && cells[0] === `${row + 1}`,
        )) &&
    fields.slice(1).every(holdsNumber)
  );
}
