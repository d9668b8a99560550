import type { LookAlikes } from "../columns/look-alikes.ts";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export function textOf(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > 32) return decoder.decode(bytes.subarray(start, end));
  // For a short ASCII cell, a call into the decoder costs several times this loop.
  let text = "";
  for (let at = start; at < end; at++) {
    if (bytes[at] >= 0x80) return decoder.decode(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}

/** One column's cells, as ranges of UTF-8. A NULL ends before it starts; "" ends where it starts. */
export interface Cells {
  bytes: Uint8Array;
  starts: Int32Array;
  ends: Int32Array;
}

/** Rows of any length, whose cells are ranges of UTF-8. No string is made until one is asked for. */
export class Grid {
  bytes: Uint8Array;
  rowCount = 0;
  cellCount = 0;
  /** The start and end of each cell. */
  spans: Int32Array;
  /** Row r holds the cells from `firstCells[r]` up to `firstCells[r + 1]`. */
  firstCells: Int32Array;
  /** Where each row starts in the file, from 1. */
  lines: Int32Array;
  /** Columns where the file itself says that "." is the decimal mark, as JSON does. */
  readonly nativeDecimals = new Set<number>();
  /** Columns that hold JSON arrays. */
  readonly nativeLists = new Set<number>();
  /** By field, where the file itself says which cells are text, as a workbook does. */
  lookAlikes?: Map<number, LookAlikes>;
  /** The memory behind what `column` last gave for each field. */
  readonly #ranges: Map<number, Int32Array>;
  #written = 0;
  #hasEmptyText = false;

  /** Takes over the memory of a grid that is `spent`. */
  constructor(bytes: Uint8Array = new Uint8Array(1 << 16), spent?: Grid) {
    this.bytes = bytes;
    this.#ranges = spent ? spent.#ranges : new Map<number, Int32Array>();
    const size = Math.min(bytes.length, 1 << 21);
    this.spans = spent?.spans ?? new Int32Array(16 + (size >> 1));
    this.firstCells = spent?.firstCells ?? new Int32Array(16 + (size >> 4));
    this.lines = spent?.lines ?? new Int32Array(this.firstCells.length);
  }

  addCell(start: number, end: number): void {
    const at = 2 * this.cellCount++;
    if (at + 2 > this.spans.length) this.spans = doubled(this.spans);
    this.spans[at] = start;
    this.spans[at + 1] = end;
  }

  /** Adds a cell to a grid that was made without bytes. */
  addText(text: string | null): void {
    if (text === null) return this.addCell(0, -1);
    const start = this.#written;
    if (start + 3 * text.length > this.bytes.length) {
      const larger = new Uint8Array(2 * start + 3 * text.length);
      larger.set(this.bytes.subarray(0, start));
      this.bytes = larger;
    }
    let length = 0;
    for (let code; length < text.length && (code = text.charCodeAt(length)) < 0x80; length++) {
      this.bytes[start + length] = code;
    }
    if (length < text.length) length = encoder.encodeInto(text, this.bytes.subarray(start)).written;
    this.addCell(start, (this.#written += length));
  }

  endRow(line: number): void {
    if (this.rowCount + 2 > this.firstCells.length) {
      this.firstCells = doubled(this.firstCells);
      this.lines = doubled(this.lines);
    }
    this.lines[this.rowCount++] = line;
    this.firstCells[this.rowCount] = this.cellCount;
  }

  /** Turns these cells from NULL into empty text. */
  makeEmptyText(cells: number[]): void {
    this.#hasEmptyText = cells.length > 0;
    for (const cell of cells) this.spans[2 * cell + 1] = this.spans[2 * cell];
  }

  holdsEmptyText(row: number): boolean {
    if (!this.#hasEmptyText) return false;
    for (let cell = this.firstCells[row]; cell < this.firstCells[row + 1]; cell++) {
      if (this.spans[2 * cell + 1] === this.spans[2 * cell]) return true;
    }
    return false;
  }

  allRows(): Int32Array {
    return new Int32Array(this.rowCount).map((_, row) => row);
  }

  width(row: number): number {
    return this.firstCells[row + 1] - this.firstCells[row];
  }

  /** The row's width without its empty last cells. */
  extent(row: number): number {
    const first = this.firstCells[row];
    let cell = this.firstCells[row + 1];
    while (cell > first && this.spans[2 * cell - 1] <= this.spans[2 * cell - 2]) cell--;
    return cell - first;
  }

  texts(row: number): string[] {
    return Array.from({ length: this.width(row) }, (_, field) => {
      const at = 2 * (this.firstCells[row] + field);
      return textOf(this.bytes, this.spans[at], this.spans[at + 1]);
    });
  }

  /** One field of the given rows. It is NULL where a row is too short, and for field -1. */
  column(field: number, rows: Int32Array): Cells {
    const { spans, firstCells } = this;
    let ranges = this.#ranges.get(field);
    if (!ranges || ranges.length < 2 * rows.length) {
      this.#ranges.set(field, (ranges = new Int32Array(3 * rows.length)));
    }
    const starts = ranges.subarray(0, rows.length).fill(0);
    const ends = ranges.subarray(rows.length, 2 * rows.length).fill(-1);
    for (let index = 0; field >= 0 && index < rows.length; index++) {
      const cell = firstCells[rows[index]] + field;
      if (cell >= firstCells[rows[index] + 1]) continue;
      starts[index] = spans[2 * cell];
      ends[index] = spans[2 * cell + 1];
    }
    return { bytes: this.bytes, starts, ends };
  }
}

/** One column of strings as cells. */
export function cellsOf(texts: (string | null | undefined)[]): Cells {
  const grid = new Grid();
  for (const text of texts) {
    grid.addText(text ?? null);
    grid.endRow(0);
  }
  return grid.column(0, grid.allRows());
}

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}

/** The rows of a grid that are data, and not a header or a footer. */
export interface CellBatch {
  grid: Grid;
  rows: Int32Array;
  /** The name of each field. Empty where the file gives none. */
  names: string[];
}

/** The sums so far of a file's field, one for each way that its numbers can still be read. */
export type SumsOf = (field: number) => { decimalMark: "." | ","; sum: number }[];
