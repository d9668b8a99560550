import { formatBytes } from "../../values/format/units.ts";
import { blocks } from "../bytes/blocks.ts";
import { chunkSize } from "../bytes/source.ts";
import { utf8Chunks } from "../bytes/utf8.ts";
import { detectDelimiter } from "../cells/delimiter.ts";
import { type Grid, textOf } from "../cells/grid.ts";
import { isWrittenAsOurs } from "../cells/own-csv.ts";
import { splitRows } from "../cells/split-rows.ts";
import { type GridBlock, tableBody } from "../cells/table-body.ts";
import type { ReadContext } from "../context.ts";
import { limits } from "../limits.ts";
import { places, Tally, warning } from "../notices.ts";
import { Refusal } from "../refusal.ts";
import type { CellFormat } from "./format.ts";

/** No byte of UTF-8 has this value. */
const noDelimiter = 0xff;
const carriageReturn = 13;

/** CSV, TSV and other delimited text. */
export const delimitedFormat: CellFormat = {
  readCells: (context, sumsOf) => tableBody(delimitedGrids(context), context, sumsOf),
};

/** The rows of delimited text, a block at a time. */
export async function* delimitedGrids(context: ReadContext): AsyncGenerator<GridBlock> {
  const { options, detected, notices } = context;
  const strayQuotes = new Tally<number>();
  let delimiter: number | undefined;
  let rest = new Uint8Array();
  let line = 1;
  // A block is done with when the next is asked for, so its memory is used again.
  let buffer = new Uint8Array();
  let spent: Grid | undefined;

  for await (const block of blocks(utf8Chunks(context), chunkSize / 2)) {
    const length = rest.length + block.bytes.length;
    if (length > buffer.length) buffer = new Uint8Array(2 * length);
    buffer.set(rest);
    buffer.set(block.bytes, rest.length);
    let bytes = buffer.subarray(0, length);
    const first = delimiter === undefined;
    if (delimiter === undefined) {
      const declared = /^"?sep=([^\r\n])"?[,;\t]*(\r\n?|\n)/i.exec(textOf(bytes, 0, 200));
      if (declared) [bytes, line] = [bytes.subarray(declared[0].length), 2];
      detected.delimiter = options.delimiter ?? declared?.[1] ?? detectDelimiter(bytes, block.last);
      delimiter = delimiterByte(detected.delimiter);
    }
    const split = splitRows(bytes, delimiter, line, block.last, spent);
    spent = split.grid;
    // Spaces are taken for a delimiter only where they cut the lines evenly.
    const isSettled =
      options.delimiter || options.headerRow !== undefined || detected.delimiter === " ";
    if (first && !isSettled) refuseProse(split.grid);
    if (first) context.isWrittenAsOurs = isWrittenAsOurs(split.grid, detected.delimiter);
    if (context.isWrittenAsOurs) split.grid.makeEmptyText(split.emptyQuotes);
    if (split.hasOddQuotes) detected.irregularity ??= 'has quotes written as \\" or ="…"';
    for (const stray of new Set(split.strayQuotes)) strayQuotes.add(stray);
    [rest, line] = [bytes.subarray(split.consumed), split.nextLine];
    if (rest.length - Number(rest.at(-1) === carriageReturn) > limits.rowBytes) {
      throw new Refusal(
        `has a row longer than the limit of ${formatBytes(limits.rowBytes)} for a row or a cell, ` +
          `from line ${line} on. Look there for a quote that is never closed.`,
      );
    }
    yield { grid: split.grid, last: block.last };
  }

  if (strayQuotes.count === 0) return;
  notices.push(
    warning(
      `${places("line", strayQuotes)} ${strayQuotes.oneOrMany("has", "have")} a quote that opens a ` +
        "field but does not close it, so the quote was read as part of the value. " +
        "The line may be cut short.",
    ),
  );
}

function delimiterByte(delimiter: string | undefined): number {
  if (delimiter === undefined) return noDelimiter;
  if (/^[^\P{ASCII}"\r\n]$/u.test(delimiter)) return delimiter.charCodeAt(0);
  throw new Refusal(
    `cannot be split at ${JSON.stringify(delimiter)}. ` +
      "A delimiter is one ASCII character, other than a quote or a line break.",
  );
}

/** Commas in sentences make fields too, but not evenly, and not under short names. */
function refuseProse(grid: Grid): void {
  const rows: string[][] = [];
  for (let row = 0; row < grid.rowCount && rows.length < 50; row++) {
    if (grid.extent(row) > 0) rows.push(grid.texts(row));
  }
  const isSentence = (cells: string[]): boolean =>
    cells.join(" ").split(/\s+/).length > 3 * cells.length &&
    cells.every((cell) => /\p{L}{2}/u.test(cell));
  if (rows.length > 0 && rows.every((cells) => /^[,;\t|]*$/.test(cells.join("")))) {
    throw new Refusal("is empty: none of its cells holds anything.");
  }
  const sentences = rows.filter(isSentence).length;
  const even = rows.every((cells) => cells.length > 1 && cells.length === rows[0].length);
  const named = rows.length > 1 && /^[\p{L}\d_]+$/u.test(rows[0].join(""));
  if (rows.length === 0 || sentences < 0.6 * rows.length || named || (even && rows.length > 1))
    return;
  throw new Refusal(
    "holds lines of text, not a table: no delimiter cuts them into columns. " +
      "If it is a table, choose its delimiter or its header row. If it is a log, give its pattern.",
  );
}
