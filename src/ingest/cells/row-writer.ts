import { distinctNames } from "../../values/unique-name.ts";
import { concat } from "../bytes/blocks.ts";
import type { ReadContext } from "../context.ts";
import { batchCells } from "../limits.ts";
import { checkColumnCount } from "../refusal.ts";
import type { ColumnOptions } from "../request.ts";
import { type CellBatch, Grid } from "./grid.ts";

/**
 * Builds rows whose fields come in any order, and whose columns become known on the way. A cell is
 * a range of the file's bytes where it can be, and otherwise text of its own.
 */
export class RowWriter {
  readonly names: string[] = [];
  /** The file says that "." is its decimal mark, whatever the cells look like. */
  pointIsDecimal = true;
  /** The file tells empty text from NULL. */
  hasEmptyText = false;
  readonly #declared: ReadContext["declared"];
  readonly #fields = new Map<string, number>();
  #grid = new Grid();
  /** The cells that are not in the file's bytes. They will follow those. */
  #texts = new Grid();
  /** The start and end of each field of the row being built. */
  #spans = new Int32Array(64);
  #width = 0;

  constructor({ declared }: ReadContext) {
    this.#declared = declared;
  }

  /** The field of that name, which is added if it is new. */
  field(name: string, declared?: ColumnOptions): number {
    let field = this.#fields.get(name);
    if (field === undefined) this.#fields.set(name, (field = this.addField(name, declared)));
    return field;
  }

  /** A field of its own, even if another has the same name. */
  addField(name: string, declared?: ColumnOptions): number {
    checkColumnCount(this.names.push(name));
    if (declared) this.#declared.set(distinctNames(this.names).at(-1)!, declared);
    return this.names.length - 1;
  }

  /** Starts a batch, whose cells are ranges of these bytes. */
  start(bytes: Uint8Array): void {
    this.#grid = new Grid(bytes, this.#grid);
    this.#texts = new Grid(this.#texts.bytes, this.#texts);
  }

  /** An empty range is NULL. */
  set(field: number, start: number, end: number): void {
    if (end > start) this.#place(field, start, end);
  }

  #place(field: number, start: number, end: number): void {
    if (field >= this.#width) this.#reach(field);
    this.#spans[2 * field] = start;
    this.#spans[2 * field + 1] = end;
  }

  /** Empty text is NULL too, unless the file `hasEmptyText`. */
  setText(field: number, text: string | undefined): void {
    if (text === undefined || (text === "" && !this.hasEmptyText)) return;
    const [texts, offset] = [this.#texts, this.#grid.bytes.length];
    const at = 2 * texts.cellCount;
    texts.addText(text);
    this.#place(field, offset + texts.spans[at], offset + texts.spans[at + 1]);
  }

  /** Gives the row a cell in every column, where its last ones would be left off for being NULL. */
  widen(): void {
    this.#reach(this.names.length - 1);
  }

  #reach(field: number): void {
    if (2 * field >= this.#spans.length) {
      const larger = new Int32Array(4 * field);
      larger.set(this.#spans);
      this.#spans = larger;
    }
    while (this.#width <= field) {
      this.#spans[2 * this.#width] = 0;
      this.#spans[2 * this.#width++ + 1] = -1;
    }
  }

  /** Adds the row that was built, and starts the next. */
  keep(line: number): void {
    const grid = this.#grid;
    const spans = this.#spans;
    for (let at = 0; at < 2 * this.#width; at += 2) grid.addCell(spans[at], spans[at + 1]);
    grid.endRow(line);
    this.#width = 0;
  }

  discard(): void {
    this.#width = 0;
  }

  /** The batch should be taken now, so that many columns do not take much memory. */
  get isFull(): boolean {
    return this.#grid.rowCount * this.names.length > batchCells;
  }

  /** The rows since `start`, which must be called again before any more are built. */
  batch(): CellBatch {
    const [grid, texts] = [this.#grid, this.#texts];
    if (texts.cellCount > 0) {
      const written = texts.spans[2 * texts.cellCount - 1];
      grid.bytes = concat([grid.bytes, texts.bytes.subarray(0, written)]);
    }
    if (this.pointIsDecimal) for (const field of this.names.keys()) grid.nativeDecimals.add(field);
    return { grid, rows: grid.allRows(), names: [...this.names] };
  }
}
