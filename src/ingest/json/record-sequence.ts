import { textOf } from "../cells/grid.ts";
import type { ReadContext } from "../context.ts";
import { info, places, quoted, Tally, warning } from "../notices.ts";
import { Refusal } from "../refusal.ts";
import { Records } from "./records.ts";
import {
  closeBracket,
  comma,
  JsonFault,
  JsonScanner,
  openBrace,
  openBracket,
  type Place,
} from "./scanner.ts";

const lineFeed = 10;
const sampleBytes = 1 << 17;
/** How the arrays start that may have a service's layout, and so are looked at whole. */
const answerStart = /^\[\s*(\[\s*\{\s*"(field|value)"|\{\s*"columns")/;

/** Follows a file's records from block to block: the items of an array, or one after another. */
export class RecordSequence {
  readonly inArray: boolean;
  /** Between the brackets of the array. */
  #open = false;
  /** A record has run over several lines, so a broken one has no known end. */
  #indented = false;
  /** A lone object is not a row until another one follows it. */
  #mayBeDocument: boolean;
  readonly #brokenLines = new Tally<number>();
  #firstFault?: string;
  #cutShortAt?: number;

  constructor(scanner: JsonScanner) {
    const first = scanner.peekRecord();
    const { bytes, at } = scanner;
    this.inArray = first === openBracket && !startsWithLineOfCells(scanner);
    this.#mayBeDocument = this.inArray
      ? answerStart.test(textOf(bytes, at, Math.min(bytes.length, at + 100)))
      : first === openBrace;
  }

  /** An array that was looked at whole is to be read item by item after all. */
  readAsItems(): void {
    this.#mayBeDocument = false;
  }

  /** Whether the scanner holds a whole file that is one object, or an array like an answer. */
  isDocument(scanner: JsonScanner): boolean {
    if (!this.#mayBeDocument) return false;
    const start = scanner.place;
    const fault = faultOf(() => scanner.skipValue());
    this.#mayBeDocument = fault ? fault.cutShort && !scanner.last : scanner.peekRecord() < 0;
    scanner.moveTo(start);
    return this.#mayBeDocument && scanner.last;
  }

  /** The records among the scanner's first bytes. */
  sample({ bytes, at, line }: JsonScanner): Records {
    const scanner = new JsonScanner(bytes.subarray(at, at + sampleBytes), line, false);
    const records = new Records(false);
    records.start(scanner);
    if (this.inArray && !this.#open) scanner.skip(openBracket);
    while (!faultOf(() => records.read())) scanner.skip(comma);
    return records;
  }

  /** Reads whole records until the batch is full, and leaves the scanner at the next. */
  read(scanner: JsonScanner, records: Records): void {
    records.start(scanner);
    while (!this.#mayBeDocument && this.#findRecord(scanner)) {
      const start = scanner.place;
      const fault = faultOf(() => {
        if (!this.inArray && scanner.peek() !== openBrace && scanner.peek() !== openBracket) {
          throw scanner.fault("an opening brace");
        }
        records.read();
      });
      if (fault) {
        if (!this.#passFault(fault, scanner, start)) return;
        continue;
      }
      this.#indented ||= scanner.line > start.line;
      records.keep(start.line);
      if (records.isFull) return;
    }
    if (scanner.last && this.#open) this.#cutShortAt ??= scanner.line;
  }

  /** Passes the commas and brackets between records. */
  #findRecord(scanner: JsonScanner): boolean {
    while (scanner.peekRecord() >= 0) {
      if (this.inArray && scanner.skip(this.#open ? closeBracket : openBracket)) {
        this.#open = !this.#open;
      } else if (!scanner.skip(comma)) return true;
    }
    return false;
  }

  /** Gives false if no more can be read from this block. */
  #passFault(fault: JsonFault, scanner: JsonScanner, start: Place): boolean {
    const lineEnd = scanner.bytes.indexOf(lineFeed, start.at);
    const oneToALine = !this.inArray && !this.#indented && startsRecord(scanner.bytes, lineEnd + 1);
    if (!scanner.last && (fault.cutShort || (!this.inArray && lineEnd < 0))) {
      scanner.moveTo(start);
      return false;
    }
    if (oneToALine || (!this.inArray && lineEnd < 0 && !fault.cutShort)) {
      this.#brokenLines.add(start.line);
      this.#firstFault ??= fault.message;
      scanner.moveTo({ at: lineEnd < 0 ? scanner.bytes.length : lineEnd, line: start.line });
      return true;
    }
    if (!fault.cutShort) {
      throw new Refusal(`is not valid JSON: on line ${scanner.line}, ${fault.message}.`);
    }
    this.#cutShortAt = start.line;
    return false;
  }

  report(context: ReadContext, records: Records): void {
    const [broken, cutShortAt] = [this.#brokenLines, this.#cutShortAt];
    if (records.count === 0 && broken.count > 0) {
      throw new Refusal(`is not valid JSON: on line ${broken.examples[0]}, ${this.#firstFault}.`);
    }
    if (records.count === 0 && cutShortAt) {
      throw new Refusal("is JSON that is cut short. Save or download it again.");
    }
    if (records.names.length === 0) throw new Refusal("is empty: its JSON holds no values.");

    context.leftOut += broken.count;
    if (broken.count > 0) {
      context.notices.push(
        warning(
          `${places("line", broken)} ${broken.oneOrMany("is", "are")} not valid JSON and ` +
            `${broken.oneOrMany("was left out:", "were left out. In the first,")} ${this.#firstFault}.`,
        ),
      );
    }
    if (cutShortAt) {
      context.leftOut += Number(!this.inArray);
      context.notices.push(
        warning(`The file is cut short on line ${cutShortAt}. Only the whole records were read.`),
      );
    }
    if (records.nested) {
      context.notices.push(
        info(`Nested objects became columns, such as ${quoted(records.nested)}.`),
      );
    }
  }
}

function faultOf(work: () => void): JsonFault | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof JsonFault) return error;
    throw error;
  }
}

/** In indented JSON, the line after an opening brace starts with a space or a name. */
function startsRecord(bytes: Uint8Array, at: number): boolean {
  return at > 0 && (at === bytes.length || !' \t"'.includes(String.fromCharCode(bytes[at])));
}

/** JSON Lines may have an array of cells on each line. */
function startsWithLineOfCells({ bytes, at }: JsonScanner): boolean {
  const scanner = new JsonScanner(bytes.subarray(at, at + sampleBytes), 1, true);
  const ofObjects = new JsonScanner(scanner.bytes.subarray(1), 1, true).peek() === openBrace;
  if (ofObjects || faultOf(() => scanner.skipValue()) || scanner.line > 1) return false;
  return scanner.peek() === openBracket;
}
