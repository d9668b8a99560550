import { formatBytes } from "../../values/format/units.ts";
import { blocks, concat } from "../bytes/blocks.ts";
import { chunkSize } from "../bytes/source.ts";
import { utf8Chunks } from "../bytes/utf8.ts";
import { type CellBatch, textOf } from "../cells/grid.ts";
import { RowWriter } from "../cells/row-writer.ts";
import type { ReadContext } from "../context.ts";
import { limits } from "../limits.ts";
import { Refusal } from "../refusal.ts";
import { LeftOutLines } from "./left-out-lines.ts";
import { Line } from "./line.ts";
import { asPlainText } from "./terminal-text.ts";

/** What a line turned out to be. A `directive` belongs to the layout, but is no row. */
export type LineKind = "row" | "directive" | "misfit";

export interface LineParser {
  /** Writes a row's fields. It never sees a blank line. */
  read(line: Line): LineKind;
  /** Adds any notices of its own, after the last line. */
  report?(): void;
}

/** More than a layout was recognised by. */
const [sampleLines, sampleBytes] = [500, 1 << 16];

/**
 * Reads a file that has at most one row on each line, and accounts for every line that does not
 * fit. `open` is given some of the file's first lines, to learn the details of its layout from.
 */
export async function* readLines(
  context: ReadContext,
  open: (rows: RowWriter, sample: string[]) => LineParser,
): AsyncGenerator<CellBatch & { last: boolean }> {
  const rows = new RowWriter(context);
  const misfits = new LeftOutLines();
  let parser: LineParser | undefined;
  let needsCleaning: boolean | undefined;
  let [rest, number, rowCount] = [new Uint8Array(), 0, 0];

  for await (const block of blocks(utf8Chunks(context), chunkSize / 2)) {
    let bytes = rest.length > 0 ? concat([rest, block.bytes]) : block.bytes;
    // Cleaning makes a string of each block, so it is only for a file whose start needs it.
    needsCleaning ??= !isPlain(textOf(bytes, 0, Math.min(bytes.length, 1 << 16)));
    if (needsCleaning)
      bytes = new TextEncoder().encode(asPlainText(textOf(bytes, 0, bytes.length)));
    const line = new Line(bytes, number, block.last);
    parser ??= open(rows, sampleOf(new Line(bytes, 0, block.last)));
    rows.start(bytes);
    while (line.advance()) {
      if (isBlank(line)) continue;
      const kind = parser.read(line);
      if (kind !== "row") {
        rows.discard();
        if (kind === "misfit" && !isWrapping(line)) misfits.add(line.number, () => line.text());
        continue;
      }
      rows.keep(line.number);
      rowCount++;
      if (!rows.isFull) continue;
      if (context.preview) break;
      yield { ...rows.batch(), last: false };
      rows.start(bytes);
    }

    // A preview ends with its first batch, so its notices must be there by then.
    if (block.last || context.preview) {
      const noun = context.detected.layout;
      if (rowCount === 0 && (misfits.count > 0 || rows.names.length === 0)) {
        const where = block.last ? "" : " near its start";
        const examples = misfits.count > 0 ? `: ${misfits.list()}` : "";
        throw new Refusal(`has no line${where} that gives a row when read as ${noun}${examples}.`);
      }
      misfits.reportMisfits(context);
      parser.report?.();
      return yield { ...rows.batch(), last: true };
    }
    yield { ...rows.batch(), last: false };
    [rest, number] = [bytes.subarray(line.next), line.number];
    if (rest.length > limits.rowBytes) {
      throw new Refusal(
        `has a line longer than the limit of ${formatBytes(limits.rowBytes)}: line ${number + 1}.`,
      );
    }
  }
}

/** Whether at least half of the lines pass the test. The others will be counted as misfits. */
export function mostLines(lines: string[], fits: (line: string) => boolean): boolean {
  return lines.filter(fits).length >= lines.length / 2;
}

/** A first line of plain names is a table's header, whatever its cells hold. */
export function startsWithHeader([first]: string[]): boolean {
  return /^["\p{L}_@][\p{L}\d_@."]*([,;\t|][\p{L}\d_@." -]*)*$/u.test(first);
}

const isPlain = (text: string): boolean => asPlainText(text) === text;

function sampleOf(line: Line): string[] {
  const sample: string[] = [];
  while ((sample.length < sampleLines || line.next < sampleBytes) && line.advance()) {
    if (!isBlank(line) && !isWrapping(line)) sample.push(line.text());
  }
  return sample;
}

function isBlank({ bytes, start, end }: Line): boolean {
  // Spaces, tabs, and the Ctrl-Z that DOS programs end a file with.
  while (start < end && bytes[start] <= 32) start++;
  return start === end;
}

/** The code fence around text that was copied from a chat. */
const isWrapping = (line: Line): boolean =>
  line.end - line.start < 20 && line.text().startsWith("```");
