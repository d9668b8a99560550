import { Grid } from "../cells/grid.ts";
import type { GridBlock } from "../cells/table-body.ts";
import { LookAlikes } from "../columns/look-alikes.ts";
import { batchCells, limits } from "../limits.ts";
import { Tally } from "../notices.ts";
import { cellTooLong, checkColumnCount } from "../refusal.ts";
import type { NumberFormat } from "./number-format.ts";
import { type SheetCell, SheetCells } from "./sheet-cells.ts";
import type { Workbook } from "./workbook.ts";
import { parseXml, unescapeText } from "./xml.ts";

/** A sheet may claim any size, so a wider claim than this is not believed. */
const widestClaim = 100;

/** Gathers a sheet's rows, with each cell as a CSV file would have it. */
export class SheetRows {
  /** Give it the sheet's XML. */
  readonly listener = new SheetCells((cell) => this.#add(cell));
  /** Formulas that were saved without a result. */
  readonly uncomputed = new Tally<string>();
  /** Formulas whose 0 may be a result, or may stand for none. */
  readonly doubtful = new Tally<string>();
  /** Such as `#DIV/0! in C7`. */
  readonly errors = new Tally<string>();
  readonly #strings: string[];
  readonly #formats: NumberFormat[];
  #rows: { number: number; cells: string[] }[] = [];
  #width = 0;
  readonly #withDecimals = new Set<number>();
  readonly #lookAlikes = new Map<number, LookAlikes>();
  #withResults?: Set<number>;
  #lastWritten = 0;

  constructor(
    private readonly workbook: Workbook,
    private readonly xml: Uint8Array,
  ) {
    this.#strings = workbook.sharedStrings();
    this.#formats = workbook.formats();
  }

  /**
   * The rows since the last call, all of one width. A row without cells stands for a gap. Until the
   * `last` call, the latest row may lack cells, and is kept back.
   */
  *takeGrids(last: boolean): Generator<GridBlock> {
    const { claimedWidth } = this.listener;
    const width = Math.max(this.#width, claimedWidth <= widestClaim ? claimedWidth : 0);
    const most = Math.ceil(batchCells / Math.max(1, width));
    // The last grid is a long one, so that it holds the whole foot of the table.
    while (this.#rows.length > 2 * most) yield { grid: this.#takeGrid(most, width), last: false };
    yield { grid: this.#takeGrid(this.#rows.length - Number(!last), width), last };
  }

  #takeGrid(rowCount: number, width: number): Grid {
    const grid = new Grid();
    for (const { number, cells } of this.#rows.splice(0, rowCount)) {
      if (number > this.#lastWritten + 1) grid.endRow(number - 1);
      for (let field = 0; field < width; field++) grid.addText(cells[field] ?? null);
      grid.endRow((this.#lastWritten = number));
    }
    for (const field of this.#withDecimals) grid.nativeDecimals.add(field);
    grid.lookAlikes = this.#lookAlikes;
    return grid;
  }

  #add(cell: SheetCell): void {
    const { row, field } = cell;
    const text = this.#textOf(cell).trim();
    if (text === "") return;
    checkColumnCount(field + 1);
    if (text.length > limits.rowBytes) throw cellTooLong(`on row ${row}`);
    if (this.#rows.at(-1)?.number !== row) this.#rows.push({ number: row, cells: [] });
    this.#rows[this.#rows.length - 1].cells[field] = text;
    this.#width = Math.max(this.#width, field + 1);
  }

  #textOf(cell: SheetCell): string {
    const { field, address, type, style, value, formula } = cell;
    if (formula && this.#isUncomputed(cell)) {
      this.uncomputed.add(address);
      return "";
    }
    if (value === "") return "";
    if (type === "e") {
      this.errors.add(`${value} in ${address}`);
      // #N/A is a mark of a missing value, in any file.
      return value === "#N/A" ? value : "";
    }
    if (type === "s") return this.#noteText(field, this.#strings[Number(value)] ?? "");
    if (type === "str") return this.#noteText(field, unescapeText(value));
    if (type === "inlineStr") return this.#noteText(field, value);
    if (type === "b") return String(value === "1");
    // Some writers store more digits than the number has in Excel.
    if (type !== "n" || /^\d{16,}$/.test(value)) return value;
    const text = (this.#formats[style] ?? String)(Number(value));
    if (text.includes(".")) this.#withDecimals.add(field);
    return text;
  }

  #noteText(field: number, text: string): string {
    if (!this.#lookAlikes.has(field)) this.#lookAlikes.set(field, new LookAlikes());
    this.#lookAlikes.get(field)!.add(text.trim());
    return text;
  }

  /** Libraries store 0 for a formula whose result they were not given. */
  #isUncomputed({ field, address, type, value }: SheetCell): boolean {
    if (value === "") return type !== "str" && type !== "inlineStr";
    if (value !== "0" || type === "b" || type === "s") return false;
    if (!this.workbook.needsCalculation) return false;
    if (!(this.#withResults ??= fieldsWithResults(this.xml)).has(field)) return true;
    this.doubtful.add(address);
    return false;
  }
}

/** The columns where some formula has a result other than 0. */
function fieldsWithResults(xml: Uint8Array): Set<number> {
  const fields = new Set<number>();
  const onCell = ({ field, formula, value }: SheetCell): void => {
    if (formula && value !== "" && value !== "0") fields.add(field);
  };
  parseXml(xml, new SheetCells(onCell));
  return fields;
}
