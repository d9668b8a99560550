import { limits } from "../limits.ts";
import { Grid } from "./grid.ts";

const [lineFeed, carriageReturn, space, quote, equals, backslash] = [10, 13, 32, 34, 61, 92];

export interface Split {
  grid: Grid;
  /** Where the first incomplete row starts. */
  consumed: number;
  nextLine: number;
  /** Lines with a quote that opens a field and never properly closes it. */
  strayQuotes: number[];
  /** The cells that are written `""`. They are NULL in the grid. */
  emptyQuotes: number[];
  /** It met `\"` or `="007"`, which are not standard CSV. */
  hasOddQuotes: boolean;
}

const [needsMore, unclosed] = [-1, -2];

/**
 * Cuts delimited text into rows and cells, and unescapes quoted cells in place. Unless the bytes
 * are the `last` of their file, an incomplete row is left for the next call. So is one over the limit.
 */
export function splitRows(
  bytes: Uint8Array,
  delimiter: number,
  line: number,
  last: boolean,
  spent?: Grid,
): Split {
  const grid = new Grid(bytes, spent);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const quoted = new QuotedField(bytes, view, delimiter, last);
  const strayQuotes: number[] = [];
  const emptyQuotes: number[] = [];
  let hasOddQuotes = false;
  const length = bytes.length;
  let at = 0;
  let consumed = 0;
  let breaks = 0;

  while (at < length || (last && at > consumed)) {
    while (at < length && bytes[at] === space) at++;
    let start = at;
    const close = at < length && bytes[at] === quote ? quoted.find(at) : unclosed;
    if (close === needsMore) break;
    if (close !== unclosed) {
      if (quoted.escape !== 0) quoted.escaped.push(grid.cellCount, quoted.escape);
      if (quoted.escape === backslash) hasOddQuotes = true;
      if (close === start + 1) emptyQuotes.push(grid.cellCount);
      grid.addCell(start + 1, close > start + 1 ? close : -1);
      breaks += quoted.breaks;
      at = quoted.next;
    } else {
      for (at = skipPlain(view, at, length, delimiter, delimiter); at < length; at++) {
        const byte = bytes[at];
        if (byte === delimiter || byte === lineFeed || byte === carriageReturn) break;
      }
      let end = at;
      while (end > start && bytes[end - 1] === space) end--;
      if (end > start && bytes[start] === quote) strayQuotes.push(line + breaks);
      // ="007" is how exports keep a spreadsheet from dropping the zeros.
      if (end - start > 2 && bytes[start] === equals && bytes[start + 1] === quote) {
        if (bytes.indexOf(quote, start + 2) === end - 1) [start, end] = [start + 2, end - 1];
        hasOddQuotes = true;
      }
      grid.addCell(start, end > start ? end : -1);
    }

    if (at < length && bytes[at] === delimiter) {
      at++;
      continue;
    }
    if (at - consumed > limits.rowBytes) break;
    // A carriage return at the very end may be the first half of a line end.
    if (!last && (at === length || (at + 1 === length && bytes[at] === carriageReturn))) break;
    at += at + 1 < length && bytes[at] === carriageReturn && bytes[at + 1] === lineFeed ? 2 : 1;
    grid.endRow(line);
    line += breaks + 1;
    breaks = 0;
    consumed = at;
  }

  quoted.unescape(grid);
  return {
    grid,
    consumed,
    nextLine: line,
    strayQuotes: strayQuotes.filter((at) => at < line),
    emptyQuotes,
    hasOddQuotes,
  };
}

/**
 * Moves on, four bytes at a time, toward the first that is `a`, `b` or a line end. It may stop
 * short, but never goes past. Subtracting n from each byte of a word borrows where one is below n.
 */
export function skipPlain(
  view: DataView,
  at: number,
  length: number,
  a: number,
  b: number,
): number {
  const ones = 0x01010101;
  for (; at + 4 <= length; at += 4) {
    const word = view.getInt32(at, true);
    const lessA = word ^ Math.imul(a, ones);
    const lessB = word ^ Math.imul(b, ones);
    const borrows =
      ((word - 14 * ones) & ~word) | ((lessA - ones) & ~lessA) | ((lessB - ones) & ~lessB);
    const found = borrows & 0x80808080;
    if (found !== 0) return at + ((31 - Math.clz32(found & -found)) >> 3);
  }
  return at;
}

/** Finds the ends of quoted fields, whose quotes are doubled or, as Spark writes, follow a `\`. */
class QuotedField {
  /** Of the field last found: what follows it, its line breaks, and its escape byte or 0. */
  next = 0;
  breaks = 0;
  escape = 0;
  /** Pairs of a cell and its escape byte. */
  readonly escaped: number[] = [];

  constructor(
    private readonly bytes: Uint8Array,
    private readonly view: DataView,
    private readonly delimiter: number,
    private readonly last: boolean,
  ) {}

  /** The place of the quote that closes the field opened at `open`. */
  find(open: number): number {
    const close = this.#findWith(quote, open);
    return close === unclosed ? this.#findWith(backslash, open) : close;
  }

  #findWith(escape: number, open: number): number {
    const { bytes, delimiter } = this;
    this.breaks = this.escape = 0;
    for (let at = open + 1; at < bytes.length; at++) {
      at = skipPlain(this.view, at, bytes.length - 1, quote, escape);
      const byte = bytes[at];
      const following = at + 1 < bytes.length ? bytes[at + 1] : -1;
      if (byte === escape && (following === quote || following === escape)) {
        this.escape = escape;
        at++;
      } else if (byte === quote) {
        let next = at + 1;
        while (next < bytes.length && bytes[next] === space && delimiter !== space) next++;
        this.next = next;
        if (next === bytes.length) return this.last ? at : needsMore;
        const after = bytes[next];
        return after === delimiter || after === lineFeed || after === carriageReturn
          ? at
          : unclosed;
      } else if (byte === lineFeed || (byte === carriageReturn && following !== lineFeed)) {
        this.breaks++;
      }
    }
    return this.last ? unclosed : needsMore;
  }

  /** Only in whole rows: the bytes of an incomplete one will be split again. */
  unescape({ spans, firstCells, rowCount }: Grid): void {
    const { bytes, escaped } = this;
    for (let index = 0; index < escaped.length; index += 2) {
      const cell = escaped[index];
      const escape = escaped[index + 1];
      if (cell >= firstCells[rowCount]) return;
      const end = spans[2 * cell + 1];
      let to = skipPlain(this.view, spans[2 * cell], end, escape, escape);
      for (let from = to; from < end; from++) {
        const next = from + 1 < end ? bytes[from + 1] : -1;
        if (bytes[from] === escape && (next === quote || next === escape)) from++;
        bytes[to++] = bytes[from];
      }
      spans[2 * cell + 1] = to;
    }
  }
}
