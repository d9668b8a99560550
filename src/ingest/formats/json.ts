import { formatBytes } from "../../values/format/units.ts";
import { blocks, concat } from "../bytes/blocks.ts";
import { chunkSize } from "../bytes/source.ts";
import { utf8Chunks } from "../bytes/utf8.ts";
import type { CellBatch } from "../cells/grid.ts";
import type { ReadContext } from "../context.ts";
import { readDocument } from "../json/document.ts";
import { layoutRows } from "../json/layouts/list.ts";
import { Outline } from "../json/outline.ts";
import { RecordSequence } from "../json/record-sequence.ts";
import { Records } from "../json/records.ts";
import { JsonScanner } from "../json/scanner.ts";
import { limits } from "../limits.ts";
import { Refusal } from "../refusal.ts";
import type { CellFormat } from "./format.ts";

/** A JSON array, JSON Lines, or an object with rows inside. */
export const jsonFormat: CellFormat = { readCells: readJson };

async function* readJson(context: ReadContext): AsyncGenerator<CellBatch> {
  const records = new Records(context.options.headerRow !== 0);
  let sequence: RecordSequence | undefined;
  let [waiting, waitingBytes, wanted]: [Uint8Array[], number, number] = [[], 0, 0];
  let line = 1;

  for await (const block of blocks(utf8Chunks(context), chunkSize / 2)) {
    waiting.push(block.bytes);
    // A record longer than a block is tried again only when twice as much of it is here.
    if ((waitingBytes += block.bytes.length) < wanted && !block.last) continue;
    const scanner = new JsonScanner(concat(waiting), line, block.last);
    if (!sequence) {
      sequence = new RecordSequence(scanner);
      context.detected.format = sequence.inArray ? "json" : "json-lines";
    }
    if (records.count === 0 && sequence.isDocument(scanner)) {
      context.detected.format = "json";
      const outline = new Outline(scanner);
      const laidOut = layoutRows(outline, context);
      if (laidOut) return yield* laidOut;
      if (!sequence.inArray) {
        yield* readDocument(outline, records, context);
        break;
      }
      scanner.moveTo(outline.root);
      sequence.readAsItems();
    }
    if (records.count === 0) records.learnFrom(sequence.sample(scanner));
    do {
      sequence.read(scanner, records);
      if (records.batchRows > 0 || block.last) yield records.batch();
    } while (records.isFull);

    waiting = [scanner.bytes.subarray(scanner.at)];
    [waitingBytes, line] = [waiting[0].length, scanner.line];
    wanted = Math.min(2 * waitingBytes, limits.jsonRecordBytes + 1);
    if (waitingBytes > limits.jsonRecordBytes) {
      throw new Refusal(
        `has a record longer than the limit of ${formatBytes(limits.jsonRecordBytes)}, from ` +
          `line ${line} on. Save its rows as JSON Lines, or as one array.`,
      );
    }
  }
  sequence?.report(context, records);
}
