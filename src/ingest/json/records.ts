import { type CellBatch, Grid } from "../cells/grid.ts";
import { batchCells } from "../limits.ts";
import { checkColumnCount, checkSparseKeys } from "../refusal.ts";
import {
  closeBrace,
  closeBracket,
  type JsonScanner,
  openBrace,
  openBracket,
  quote,
} from "./scanner.ts";

const encoder = new TextEncoder();
const lowerN = 110;

/** An object with more keys than this is a look-up table, not a record. */
const mostNestedKeys = 200;

/** A place in the records, such as `user.name`. */
class Path {
  /** Its column, once it has held anything but an object. */
  field = -1;
  /** Its objects are kept whole, as JSON text. */
  whole = false;
  readonly children = new Map<string, Path>();
  /** The members of the object last met here, which the next one usually repeats. */
  readonly usual: { key: Uint8Array; path: Path }[] = [];

  constructor(readonly name?: string) {}

  child(key: string): Path {
    let path = this.children.get(key);
    if (!path) {
      path = new Path(this.name === undefined ? key : `${this.name}.${key}`);
      this.children.set(key, path);
    }
    return path;
  }
}

/** Turns JSON records into rows. A nested object becomes columns: `user.name`, `user.age`. */
export class Records {
  readonly names: string[] = [];
  count = 0;
  /** The first column that came from a nested object. */
  nested?: string;
  #valueCount = 0;
  readonly #root = new Path();
  /** The columns of records that are arrays. */
  #positions?: Path[];
  #scanner!: JsonScanner;
  #grid!: Grid;
  /** The start and end of each field of the record being read. */
  readonly #spans: number[] = [];
  /** Its fields whose strings have escapes. */
  #escaped: number[] = [];

  /** With `namesFirst`, a first record that is an array of strings names the columns. */
  constructor(private readonly namesFirst: boolean) {}

  /** Starts a batch, whose cells will be ranges of the scanner's bytes. */
  start(scanner: JsonScanner): void {
    this.#scanner = scanner;
    this.#grid = new Grid(scanner.bytes, this.#grid);
  }

  get batchRows(): number {
    return this.#grid.rowCount;
  }

  /** Each row has a cell for every key so far, so short records can fill a batch quickly. */
  get isFull(): boolean {
    return this.#grid.cellCount >= batchCells;
  }

  batch(): CellBatch {
    return { grid: this.#grid, rows: this.#grid.allRows(), names: [...this.names] };
  }

  /** Keeps whole, from the start, the objects that this sample showed to be look-up tables. */
  learnFrom(sample: Records): void {
    const visit = (seen: Path, path: Path): void => {
      for (const [key, child] of seen.children) {
        if (child.children.size > mostNestedKeys) path.child(key).whole = true;
        else if (child.children.size > 0) visit(child, path.child(key));
      }
    };
    visit(sample.#root, this.#root);
  }

  nameColumns(names: string[]): void {
    this.#positions = names.map((name) => new Path(name));
  }

  /** Reads the record at the scanner, but does not add it yet: `keep` does. */
  read(): void {
    const scanner = this.#scanner;
    const byte = scanner.peek();
    this.clear();
    if (byte === openBrace) this.#object(this.#root);
    else if (byte === openBracket) this.#array();
    else this.readField("value");
  }

  clear(): void {
    this.#spans.fill(-1);
    this.#escaped.length = 0;
  }

  /** Reads the value at the scanner as one field of the record. */
  readField(key: string): void {
    this.#value(this.#root.child(key));
  }

  keep(line: number): void {
    const [grid, spans, scanner] = [this.#grid, this.#spans, this.#scanner];
    checkColumnCount(this.names.length);
    checkSparseKeys(this.names.length, this.count, this.#valueCount);
    // A string is never longer without its escapes, so it fits where it was.
    for (const field of this.#escaped) {
      const [start, end] = [spans[2 * field], spans[2 * field + 1]];
      const text = scanner.stringAt(start - 1, end + 1);
      spans[2 * field + 1] =
        start + encoder.encodeInto(text, grid.bytes.subarray(start, end)).written;
    }
    if (this.count++ === 0 && this.#takeNames()) return;
    for (let at = 0; at < spans.length; at += 2)
      grid.addCell(Math.max(0, spans[at]), spans[at + 1]);
    grid.endRow(line);
  }

  #takeNames(): boolean {
    const [spans, { bytes }] = [this.#spans, this.#scanner];
    const unnamed = this.names.length > 0 && !this.names.some(Boolean);
    const allText = this.names.every((_, field) => bytes[spans[2 * field] - 1] === quote);
    if (!this.namesFirst || !this.#positions || !unnamed || !allText) return false;
    for (const field of this.names.keys()) {
      this.names[field] = new TextDecoder().decode(
        bytes.subarray(spans[2 * field], spans[2 * field + 1]),
      );
    }
    return true;
  }

  #object(parent: Path): void {
    const scanner = this.#scanner;
    let index = 0;
    for (let more = scanner.enter(closeBrace); more; more = scanner.next(closeBrace), index++) {
      scanner.peek();
      const start = scanner.at;
      const end = scanner.key();
      let member = parent.usual[index];
      if (!member || !isAt(member.key, scanner.bytes, start, end)) {
        const path = parent.child(scanner.stringAt(start, end));
        member = parent.usual[index] = { key: scanner.bytes.slice(start, end), path };
      }
      this.#value(member.path);
      if (parent !== this.#root && member.path.field >= 0) this.nested ??= member.path.name;
    }
  }

  #array(): void {
    const scanner = this.#scanner;
    const positions = (this.#positions ??= []);
    let index = 0;
    for (let more = scanner.enter(closeBracket); more; more = scanner.next(closeBracket)) {
      const path = (positions[index++] ??= new Path(""));
      path.whole = true;
      this.#value(path);
    }
  }

  #value(path: Path): void {
    const scanner = this.#scanner;
    const byte = scanner.peek();
    if (byte === openBrace && !path.whole) return this.#object(path);
    const start = scanner.at;
    scanner.skipValue();
    if (path.field < 0) {
      path.field = this.names.push(path.name ?? "") - 1;
      this.#spans.push(-1, -1);
    }
    const { field } = path;
    this.#valueCount++;
    // Of a repeated key, the last value counts.
    if (this.#spans[2 * field] >= 0)
      this.#escaped = this.#escaped.filter((other) => other !== field);
    const quotes = byte === quote ? 1 : 0;
    this.#spans[2 * field] = start + quotes;
    this.#spans[2 * field + 1] = byte === lowerN ? -1 : scanner.at - quotes;
    if (byte === openBracket) this.#grid.nativeLists.add(field);
    else if (byte !== quote && byte !== lowerN) this.#grid.nativeDecimals.add(field);
    else if (byte === quote && scanner.escaped) this.#escaped.push(field);
  }
}

function isAt(key: Uint8Array, bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start !== key.length) return false;
  for (let at = 0; at < key.length; at++) if (bytes[start + at] !== key[at]) return false;
  return true;
}
