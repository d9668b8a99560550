import { placeNoun, type ReadContext } from "../context.ts";
import { info, places, quoted, Tally, warning } from "../notices.ts";
import { cellKind } from "./cell-kind.ts";
import { type CellBatch, type Grid, textOf } from "./grid.ts";
import type { Header } from "./header.ts";

const subtotalLabel = /^(sub-?total|(grand )?total|aggregated)$/i;
const [lowerA, lowerD, lowerL] = [97, 100, 108];

/** DOS programs end a file with Ctrl-Z, and a table copied from a chat ends with its code fence. */
const isEndMark = (text: string): boolean => text === "\x1a" || text === "```";

/** Lets through the rows that fit under a header, and keeps account of those that do not. */
export class RowSieve {
  readonly width: number;
  readonly isFramed: boolean;
  rowCount = 0;
  readonly #header: Header;
  readonly #firstName: Uint8Array;
  /** Load testers put their "Aggregated" in a column of names that is not the first. */
  readonly #nameField: number;
  readonly #tooLong = new Tally<number>();
  #firstTooLong?: string[];
  readonly #short = new Tally<number>();
  readonly #endsInDelimiter = new Tally<number>();
  readonly #empty = new Tally<number>();
  readonly #repeatedHeader = new Tally<number>();
  readonly #subtotals = new Tally<number>();
  #lastShortLine = 0;
  #lastLine = 0;

  constructor(header: Header) {
    this.#header = header;
    this.width = header.names.length;
    this.isFramed = header.isFramed ?? false;
    this.#firstName = new TextEncoder().encode(header.cells?.[0]);
    this.#nameField = header.names.includes("Requests/s") ? header.names.indexOf("Name") : -1;
  }

  /** The rows from `from` up to `to` that are data. */
  batch(grid: Grid, from: number, to: number): CellBatch {
    const rows = new Int32Array(Math.max(0, to - from));
    let count = 0;
    for (let row = from; row < to; row++) {
      if (this.#passes(grid, row, to - from > 1)) rows[count++] = row;
    }
    this.rowCount += count;
    if (count > 0) this.#lastLine = grid.lines[rows[count - 1]];
    return { grid, rows: rows.subarray(0, count), names: this.#header.names };
  }

  #passes(grid: Grid, row: number, amidTable: boolean): boolean {
    const width = grid.width(row);
    const extent = grid.extent(row);
    const line = grid.lines[row];
    if (extent === 0 && !this.isFramed && !grid.holdsEmptyText(row)) {
      if (width > 1) this.#empty.add(line);
      return false;
    }
    if (extent > this.width) {
      this.#tooLong.add(line);
      this.#firstTooLong ??= grid.texts(row).slice(0, 30);
      return false;
    }
    const { bytes, spans } = grid;
    const start = spans[2 * grid.firstCells[row]];
    const end = Math.max(start, spans[2 * grid.firstCells[row] + 1]);
    if (this.#startsLikeHeader(bytes, start, end) && this.#isHeader(grid, row)) {
      this.#repeatedHeader.add(line);
      return false;
    }
    if (width === 1 && end - start <= 3 && isEndMark(textOf(bytes, start, end))) return false;
    if (width < this.width) this.#short.add((this.#lastShortLine = line));
    if (width > this.width) this.#endsInDelimiter.add(line);
    const label =
      2 * (grid.firstCells[row] + (this.#nameField < width ? Math.max(0, this.#nameField) : 0));
    if (amidTable && isSubtotal(bytes, spans[label], spans[label + 1])) this.#subtotals.add(line);
    return true;
  }

  /** Joined files may bring their byte-order marks along, so only the cell's end is compared. */
  #startsLikeHeader(bytes: Uint8Array, start: number, end: number): boolean {
    const name = this.#firstName;
    if (end - start !== name.length && (end - start !== name.length + 3 || bytes[start] !== 0xef)) {
      return false;
    }
    for (let at = 1; at <= name.length; at++) {
      if (bytes[end - at] !== name[name.length - at]) return false;
    }
    return true;
  }

  #isHeader(grid: Grid, row: number): boolean {
    const { cells } = this.#header;
    if (!cells || cells.length < 2 || grid.width(row) !== cells.length) return false;
    const same = grid.texts(row).every((cell, field) => field === 0 || cell === cells[field]);
    return same && cells.some((cell) => cellKind(cell) === "text");
  }

  report(context: ReadContext): void {
    const { notices, detected } = context;
    const say = (level: typeof info, lines: Tally<number>, one: string, many: string): void => {
      if (lines.count === 0) return;
      notices.push(level(`${places(placeNoun(detected), lines)} ${lines.oneOrMany(one, many)}`));
    };
    context.leftOut += this.#tooLong.count + this.#repeatedHeader.count + this.#empty.count;

    const sample = this.#firstTooLong?.join(detected.delimiter ?? ", ") ?? "";
    const advice = `${quoted(sample)}. Put quotes around a value that holds the delimiter.`;
    const tooMany = `too many fields (the table has ${this.width}) and`;
    say(
      warning,
      this.#tooLong,
      `has ${tooMany} was left out: ${advice}`,
      `have ${tooMany} were left out, first ${advice}`,
    );

    const short = `fewer fields than the ${this.width} columns. The missing ones are NULL.`;
    if (this.#short.count === 1 && this.#lastShortLine === this.#lastLine) {
      say(warning, this.#short, `is the last and may be cut short: it has ${short}`, "");
    } else say(info, this.#short, `has ${short}`, `have ${short}`);

    if (this.#endsInDelimiter.count < this.rowCount / 2) {
      const extra =
        "an extra field, which is empty. Check that no value slipped into the next column.";
      say(warning, this.#endsInDelimiter, `has ${extra}`, `have ${extra}`);
    }
    const kept =
      "labelled as a total inside the table, and kept as data. Filter out any that sums up other rows.";
    if (this.#subtotals.count < this.rowCount) {
      say(
        context.options.keepFooter ? info : warning,
        this.#subtotals,
        `is ${kept}`,
        `are ${kept}`,
      );
    }
    say(
      info,
      this.#repeatedHeader,
      "repeats the header and was left out.",
      "repeat the header and were left out.",
    );
    say(
      info,
      this.#empty,
      "has only empty cells and was left out.",
      "have only empty cells and were left out.",
    );
  }
}

/** A look at the first and last letters spares most rows the making of a string. */
function isSubtotal(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start < 5) return false;
  const last = bytes[end - 1] | 0x20;
  const mayBe =
    (last === lowerL && (bytes[end - 2] | 0x20) === lowerA) ||
    (last === lowerD && (bytes[start] | 0x20) === lowerA);
  return mayBe && subtotalLabel.test(textOf(bytes, start, end));
}
